//! The logged steps, backwards on one combination of the basis.

use super::suit::suit;
use crate::simd::isa::Registers;
use crate::simd::lanes::{Lanes, LongSum, V};
use crate::steps::StepLog;
use crate::{Matrix, Symbol};

/// Returns whether it ran, which it does where `record_steps` does.
#[inline(always)]
pub(in crate::simd) fn replay_steps<L: Lanes>(
    lanes: &L,
    log: &StepLog<L::Elem>,
    combination: &mut Matrix<L::Elem>,
    slack: usize,
) -> bool {
    if !suit::<L>(combination.rows()) {
        return false;
    }
    let (columns, stride) = (combination.columns(), combination.stride());
    let values = combination.as_mut_slice();
    for index in (0..log.count()).rev() {
        let (step, factors, length) = log.step(index, slack);
        let step = Backward { lanes, stride, pivot: step.pivot, factors, scale: step.scale };
        let (mut start, end) = (0, length.min(columns));
        let mut before = lanes.isa().splat(L::Elem::ZERO);
        while start < end {
            start += match (end - start).div_ceil(L::WIDTH) {
                1 => step.block::<1>(values, start, &mut before),
                2 | 3 => step.block::<2>(values, start, &mut before),
                _ => step.block::<4>(values, start, &mut before),
            };
        }
    }
    true
}

struct Backward<'a, L: Lanes> {
    lanes: &'a L,
    stride: usize,
    pivot: usize,
    factors: &'a [L::Elem],
    scale: L::Elem,
}

impl<L: Lanes> Backward<'_, L> {
    /// Keeps `N` sums in registers through all rows, and returns how many columns that covers.
    /// `before` is the pivot's register to their left.
    #[inline(always)]
    fn block<const N: usize>(
        &self,
        values: &mut [L::Elem],
        start: usize,
        before: &mut V<L>,
    ) -> usize {
        let (lanes, isa, width) = (self.lanes, self.lanes.isa(), N * L::WIDTH);
        let mut sums: [LongSum<L>; N] = [[isa.splat(L::Elem::ZERO); _]; N];
        let mut rest = &*values;
        for &factor in self.factors {
            let row;
            (row, rest) = rest.split_at(self.stride);
            let row = &row[start..][..width];
            for j in 0..N {
                lanes.accumulate(&mut sums[j], factor, isa.load(&row[j * L::WIDTH..]));
            }
        }
        let row = &mut values[self.pivot * self.stride + start..][..width];
        for j in 0..N {
            let (sum, part) = (&sums[j], &mut row[j * L::WIDTH..]);
            let old = isa.load(part);
            let times_x = isa.shift_in::<L::Elem>(core::mem::replace(before, old), old);
            let mut new = lanes.add(lanes.total(sum), times_x);
            if self.scale != L::Elem::ONE {
                new = lanes.scale(lanes.prepare(self.scale), new);
            }
            isa.store(part, new);
        }
        width
    }
}
