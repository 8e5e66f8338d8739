//! Timing soft-decision decoding.
//!
//! `gsa-sim` runs its channels and decoders as one, so the frames to be timed are drawn here.

use std::f64::consts::FRAC_1_SQRT_2;
use std::time::{Duration, Instant};

use anyhow::Result;
use gsa::{Code, Factorization, Prefactors, Simd, SoftDecoder, Standard};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rayon::ThreadPool;

use crate::{Sample, thread_pool};

#[derive(Clone, Copy, Debug)]
enum Modulation {
    Bpsk,
    NoncoherentFsk,
}

/// A code on a channel with white Gaussian noise.
#[derive(Clone, Copy, Debug)]
pub struct SoftWorkload {
    /// The name in reports.
    pub name: &'static str,
    /// Eb/N0 in dB.
    pub decibels: f64,
    /// The multiplicity of the most reliable symbol.
    pub max_multiplicity: usize,
    standard: Standard,
    size: (usize, usize),
    modulation: Modulation,
}

impl SoftWorkload {
    /// JT65 on noncoherent 64-FSK, and RS(255,239) on BPSK.
    pub const ALL: [Self; 2] = [
        Self {
            name: "JT65 on 64-FSK",
            decibels: 5.1,
            max_multiplicity: 8,
            standard: Standard::Jt65,
            size: (63, 12),
            modulation: Modulation::NoncoherentFsk,
        },
        Self {
            name: "RS(255,239) on BPSK",
            decibels: 6.3,
            max_multiplicity: 4,
            standard: Standard::Ccsds,
            size: (255, 239),
            modulation: Modulation::Bpsk,
        },
    ];

    /// Noisier channels, on which many frames need the searches beyond them.
    pub const SEARCHED: [Self; 3] = [
        Self { decibels: 5.6, ..Self::ALL[1] },
        Self { name: "RS(255,223) on BPSK", decibels: 5.2, size: (255, 223), ..Self::ALL[1] },
        Self { decibels: 4.6, ..Self::ALL[0] },
    ];

    /// The code, on these kernels.
    pub fn code(self, simd: Simd) -> Result<Code> {
        let (length, dimension) = self.size;
        Ok(Code::preset(self.standard).length(length).dimension(dimension).simd(simd).build()?)
    }

    /// A one-thread trial with this kind of prefactors. All trials meet the same run of frames.
    pub fn trial(self, simd: Simd, prefactors: Prefactors) -> Result<SoftTrial> {
        self.factored_trial(simd, prefactors, Factorization::Auto)
    }

    /// As [`trial`](Self::trial), with a chosen factorization.
    pub fn factored_trial(
        self,
        simd: Simd,
        prefactors: Prefactors,
        factorization: Factorization,
    ) -> Result<SoftTrial> {
        let builder =
            SoftDecoder::builder(&self.code(simd)?).max_multiplicity(self.max_multiplicity);
        self.trial_of(builder.prefactors(prefactors).factorization(factorization).build()?)
    }

    /// A one-thread trial of any decoder of the [`code`](Self::code).
    pub fn trial_of(self, decoder: SoftDecoder) -> Result<SoftTrial> {
        Ok(SoftTrial {
            workload: self,
            decoder,
            pool: thread_pool(1)?,
            rng: StdRng::seed_from_u64(1),
            frames: 0,
            frame_errors: 0,
        })
    }

    /// Bit LLRs for BPSK, and the likelihood of every tone for FSK.
    fn demodulate(&self, sent: &[u8], bits: u32, rng: &mut StdRng) -> Vec<f64> {
        let bit_snr = 10f64.powf(self.decibels / 10.0) * self.size.1 as f64 / self.size.0 as f64;
        // Amplitudes are in units of √N0.
        let mut noise = || rng.sample::<f64, _>(StandardNormal) * FRAC_1_SQRT_2;
        let mut values = Vec::new();
        for &symbol in sent {
            match self.modulation {
                Modulation::Bpsk => values.extend((0..bits).rev().map(|bit| {
                    let amplitude = bit_snr.sqrt();
                    let signal = if symbol >> bit & 1 == 0 { amplitude } else { -amplitude };
                    4.0 * amplitude * (signal + noise())
                })),
                Modulation::NoncoherentFsk => values.extend((0..1 << bits).map(|tone| {
                    let amplitude = (bit_snr * f64::from(bits)).sqrt();
                    let signal = if tone == symbol { amplitude } else { 0.0 };
                    bessel_i0(2.0 * amplitude * (signal + noise()).hypot(noise()))
                })),
            }
        }
        values
    }
}

/// The power series, with enough terms for arguments up to 25.
fn bessel_i0(x: f64) -> f64 {
    (1..=32).rev().fold(1.0, |tail, k| 1.0 + tail * (x * x / f64::from(4 * k * k)))
}

/// A soft decoder with an endless supply of frames for it.
#[derive(Debug)]
pub struct SoftTrial {
    workload: SoftWorkload,
    decoder: SoftDecoder,
    pool: ThreadPool,
    rng: StdRng,
    frames: usize,
    frame_errors: usize,
}

impl SoftTrial {
    /// The time to decode `count` fresh frames.
    pub fn time(&mut self, count: usize) -> Result<Duration> {
        let Self { workload, decoder, pool, rng, frames, frame_errors } = self;
        let decode = |_| {
            let sent = Sample::<u8>::draw(decoder.code(), 0, rng)?.sent;
            let values = workload.demodulate(&sent, decoder.code().field().degree(), rng);
            let start = Instant::now();
            let list = match workload.modulation {
                Modulation::Bpsk => decoder.decode_llrs::<u8>(&values),
                Modulation::NoncoherentFsk => decoder.decode_probabilities(&values),
            }?;
            let elapsed = start.elapsed();
            *frames += 1;
            *frame_errors += usize::from(list.first().is_none_or(|best| best.codeword() != sent));
            Ok(elapsed)
        };
        pool.install(|| (0..count).map(decode).sum())
    }

    /// How many frames so far did not give the sent codeword first, and how many there were.
    pub fn tally(&self) -> (usize, usize) {
        (self.frame_errors, self.frames)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hard_decisions_err_at_the_textbook_rates() {
        let rng = &mut StdRng::seed_from_u64(4);
        let [fsk, bpsk] = SoftWorkload::ALL;

        // Q(√(2·R·Eb/N0)) for a bit.
        let llrs = bpsk.demodulate(&[0; 50_000], 8, rng);
        let rate = llrs.iter().filter(|&&llr| llr < 0.0).count() as f64 / llrs.len() as f64;
        assert!((rate / 0.00234 - 1.0).abs() < 0.1, "{rate}");

        // Σ (−1)^(j+1)·C(63,j)/(j+1)·exp(−j/(j+1)·Es/N0) for a symbol.
        let tones = fsk.demodulate(&[0; 5_000], 6, rng);
        let wrong = tones.chunks(64).filter(|row| row.iter().any(|&tone| tone > row[0]));
        let rate = wrong.count() as f64 / 5_000.0;
        assert!((rate - 0.553).abs() < 0.02, "{rate}");
    }
}
