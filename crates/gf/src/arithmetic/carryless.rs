//! GF(2^m) up to m = 64, by carry-less multiplication.

use core::hint::select_unpredictable;

use super::barrett::{Barrett, clmul, sparse_clmul};
use super::scalar::Scalar;
use crate::Simd;
use crate::modulus::Modulus;
use crate::simd::arch::Multiplier;

/// Up to this degree a product is formed sooner bit by bit.
const BIT_BY_BIT_UP_TO: u32 = 20;

#[derive(Clone)]
pub(crate) struct Carryless {
    modulus: Modulus,
    barrett: Barrett,
    hardware: Option<Multiplier>,
}

impl Carryless {
    pub(crate) fn new(modulus: Modulus, simd: Simd) -> Self {
        let hardware = Multiplier::detect().filter(|_| simd != Simd::Portable);
        Self { modulus, barrett: Barrett::new(modulus), hardware }
    }

    pub(crate) fn has_hardware(&self) -> bool {
        self.hardware.is_some()
    }
}

impl Scalar for Carryless {
    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline]
    fn sub(&self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        let a = a << self.barrett.shift;
        if let Some(hardware) = self.hardware {
            return hardware.mul(&self.barrett, a, b);
        }
        let short = self.modulus.degree <= BIT_BY_BIT_UP_TO;
        self.barrett.reduce(if short { sparse_clmul(a, b) } else { clmul(a, b) }, sparse_clmul)
    }

    /// Euclid's algorithm, a term of a quotient at a time. Each pair is a remainder, and the
    /// multiple of `a` that it is.
    fn inv(&self, a: u64) -> u64 {
        let Modulus { degree, units, tail, .. } = self.modulus;
        let mut other = (a & units, 1);
        if other.0 <= 1 {
            return other.0;
        }
        // The first step cancels the leading term of the modulus, which may not fit.
        let gap = degree - other.0.ilog2();
        let mut last = (tail ^ (other.0 << gap & units), 1 << gap);
        while last.0 > 1 {
            let high;
            (high, other) = select_unpredictable(last.0 < other.0, (other, last), (last, other));
            let gap = other.0.leading_zeros() - high.0.leading_zeros();
            last = (high.0 ^ other.0 << gap, high.1 ^ other.1 << gap);
        }
        debug_assert_eq!(last.0, 1, "the modulus is irreducible");
        last.1
    }
}
