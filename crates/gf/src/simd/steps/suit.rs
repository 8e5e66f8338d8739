use crate::simd::lanes::{LONG_SUM_TERMS, Lanes, Sweep};

/// Whether the kernels here suit a field and a basis. Other fields gain little, as their products
/// outweigh a call.
#[inline(always)]
pub(super) fn suit<L: Lanes>(rows: usize) -> bool {
    let suits_field = const { matches!(L::SWEEP, Sweep::KeepPivot) && L::SUMS_AT_ONCE >= 4 };
    suits_field && rows <= LONG_SUM_TERMS
}
