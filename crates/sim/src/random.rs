//! The random numbers behind every frame.
//!
//! A seed must give the same frames in every release and on every platform. So the bits come from
//! ChaCha8, whose stream is fixed, the distributions are derived here rather than by a crate that
//! may change its methods, and logarithms come from `libm` rather than from the system.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

pub(crate) struct Random(ChaCha8Rng);

impl Random {
    /// The stream of one frame. It is keyed by the level's value and not by its place in the
    /// sweep, so a point stays the same when others are added.
    pub fn for_frame(seed: u64, level: f64, frame: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        key[8..16].copy_from_slice(&level.to_le_bytes());
        let mut generator = ChaCha8Rng::from_seed(key);
        generator.set_stream(frame);
        Self(generator)
    }

    /// Uniform on `0..bound`, for `1 <= bound <= 2^64`.
    pub fn below(&mut self, bound: u128) -> u64 {
        let mask = (bound.next_power_of_two() - 1) as u64;
        loop {
            let value = self.0.next_u64() & mask;
            if u128::from(value) < bound {
                return value;
            }
        }
    }

    /// Uniform on the other symbols of a field.
    pub fn other_than(&mut self, symbol: u64, order: u128) -> u64 {
        let other = self.below(order - 1);
        other + u64::from(other >= symbol)
    }

    /// A uniform message of the code.
    pub fn message(&mut self, code: &gsa::Code) -> Vec<u64> {
        let order = code.field().order();
        (0..code.dimension()).map(|_| self.below(order)).collect()
    }

    /// Uniform strictly between 0 and 1.
    pub fn uniform(&mut self) -> f64 {
        ((self.0.next_u64() >> 12) as f64 + 0.5) / (1u64 << 52) as f64
    }

    /// Exponential with mean 1.
    pub fn exponential(&mut self) -> f64 {
        -libm::log(self.uniform())
    }

    /// Two independent standard normal values, by Marsaglia's polar method.
    pub fn normal_pair(&mut self) -> [f64; 2] {
        loop {
            let point = [2.0 * self.uniform() - 1.0, 2.0 * self.uniform() - 1.0];
            let square = point[0] * point[0] + point[1] * point[1];
            if square < 1.0 {
                let scale = (-2.0 * libm::log(square) / square).sqrt();
                return point.map(|coordinate| coordinate * scale);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bits_are_chacha8() {
        // The published ChaCha8 key stream of the zero key and nonce starts with these bytes.
        let first = Random::for_frame(0, 0.0, 0).below(1 << 64);
        assert_eq!(first.to_le_bytes(), [0x3e, 0x00, 0xef, 0x2f, 0x89, 0x5f, 0x40, 0xd6]);
    }

    /// The expected values come from a separate implementation in Python.
    #[test]
    fn the_stream_never_changes() {
        let mut random = Random::for_frame(7, 5.1, 3);
        assert_eq!([(); 4].map(|()| random.below(929)), [788, 692, 596, 25]);
        assert_eq!(random.uniform(), 0.5827188750621796);
        assert_eq!(random.exponential(), 1.504309912812451);
        assert_eq!(random.normal_pair(), [-1.7598754606241804, 1.463910076241699]);
    }
}
