//! A target with portable kernels alone.

use crate::Simd;
use crate::arithmetic::barrett::Barrett;
use crate::simd::limb_products::Software;

pub(crate) fn supports(_: Simd) -> bool {
    false
}

#[derive(Clone, Copy)]
pub(crate) enum Multiplier {}

impl Multiplier {
    pub(crate) fn detect() -> Option<Self> {
        None
    }

    pub(crate) fn mul(self, _: &Barrett, _: u64, _: u64) -> u64 {
        match self {}
    }
}

/// The processor's products of limbs, which here are never to be had.
pub(crate) fn limb_products() -> Option<Software> {
    None
}
