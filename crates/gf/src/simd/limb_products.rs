//! Carry-less products of single limbs, for the binary fields past 2^64 elements.

use crate::arithmetic::barrett::clmul;

/// As with the other instruction sets, a value exists only where its instructions do.
pub(crate) trait LimbProducts: Copy + Send + Sync + 'static {
    /// Two limbs, which stay in a vector register if there is one.
    type Pair: Copy;

    /// The pair whose high limb is zero.
    fn pair(self, low: u64) -> Self::Pair;
    fn low(self, a: Self::Pair) -> u64;
    /// Moves the high limb down.
    fn high(self, a: Self::Pair) -> Self::Pair;
    fn xor(self, a: Self::Pair, b: Self::Pair) -> Self::Pair;
    /// The product of the low limbs.
    fn product(self, a: Self::Pair, b: Self::Pair) -> Self::Pair;
    /// Runs `job` with the instructions enabled. Only what is inlined into it gains.
    fn enter<T>(self, job: impl FnOnce() -> T) -> T;
}

/// The products of any processor.
#[derive(Clone, Copy)]
pub(crate) struct Software;

impl LimbProducts for Software {
    type Pair = u128;

    #[inline(always)]
    fn pair(self, low: u64) -> u128 {
        low.into()
    }

    #[inline(always)]
    fn low(self, a: u128) -> u64 {
        a as u64
    }

    #[inline(always)]
    fn high(self, a: u128) -> u128 {
        a >> 64
    }

    #[inline(always)]
    fn xor(self, a: u128, b: u128) -> u128 {
        a ^ b
    }

    #[inline(never)]
    fn product(self, a: u128, b: u128) -> u128 {
        clmul(a as u64, b as u64)
    }

    #[inline(always)]
    fn enter<T>(self, job: impl FnOnce() -> T) -> T {
        job()
    }
}
