//! Kötter's steps and their replay, each as one kernel.
//!
//! The loops use no iterator adaptors, which the compiler may fail to inline into an entry point.

#![allow(clippy::needless_range_loop, reason = "see above")]

use super::isa::Registers;
use super::kernels::times_linear;
use super::lanes::{LONG_SUM_TERMS, Lanes, LongSum, Sweep, V};
use crate::steps::{Basis, Constants, StepLog, StepWork};
use crate::{Matrix, Symbol};

/// Scaling the pivot costs a product for each register, and scaling the factors a stall. The latter
/// wins past this many registers of bytes; a product's cost grows with the square of the width.
const SCALE_FACTORS_FROM: usize = 12;

/// Whether the kernels here suit a field. The others gain little, as their products outweigh a call.
const fn suit<L: Lanes>() -> bool {
    matches!(L::SWEEP, Sweep::KeepPivot) && L::SUMS_AT_ONCE >= 4
}

/// Returns whether it ran.
#[inline(always)]
pub(super) fn record_steps<L: Lanes>(
    lanes: &L,
    constants: Constants<'_, L::Elem>,
    basis: &mut Basis<'_, L::Elem>,
    log: &mut StepLog<L::Elem>,
) -> bool {
    if const { !suit::<L>() } || basis.values.rows() > LONG_SUM_TERMS {
        return false;
    }
    let (isa, rows, stride) = (lanes.isa(), basis.values.rows(), basis.values.stride());
    let (end, layout) =
        (basis.values.columns().next_multiple_of(L::WIDTH), basis.layout.as_slice());
    log.record(
        basis,
        #[inline(always)]
        |value, centre| match lanes.step_constants(value, centre) {
            Some(pair) => pair,
            None => constants(value, centre),
        },
        #[inline(always)]
        |StepWork { values, column, pivot, factors, mut scale }| {
            let mut start = column - column % L::WIDTH;
            if (end - start) / L::WIDTH * size_of::<L::Elem>().pow(2) > SCALE_FACTORS_FROM {
                let factor = lanes.prepare(core::mem::replace(&mut scale, L::Elem::ONE));
                for j in 0..rows.div_ceil(L::WIDTH) {
                    let part = &mut factors[j * L::WIDTH..][..L::WIDTH];
                    isa.store(part, lanes.scale(factor, isa.load(part)));
                }
                factors[pivot] = L::Elem::ZERO;
            }
            let (factors, root) = (&factors[..rows], layout[column]);
            let step = Forward { lanes, layout, stride, pivot, factors, scale, root };
            let mut before = isa.splat(L::Elem::ZERO);
            while start < end {
                start += match (end - start) / L::WIDTH {
                    1 => step.block::<1>(values, start, &mut before),
                    2 => step.block::<2>(values, start, &mut before),
                    5 if const { L::LONG_BLOCKS } => step.block::<5>(values, start, &mut before),
                    6.. if const { L::LONG_BLOCKS } => step.block::<6>(values, start, &mut before),
                    3 | 5 | 6 => step.block::<3>(values, start, &mut before),
                    _ => step.block::<4>(values, start, &mut before),
                };
            }
            scale
        },
    );
    true
}

struct Forward<'a, L: Lanes> {
    lanes: &'a L,
    layout: &'a [L::Elem],
    stride: usize,
    pivot: usize,
    factors: &'a [L::Elem],
    scale: L::Elem,
    root: L::Elem,
}

impl<L: Lanes> Forward<'_, L> {
    /// Keeps `N` registers of the pivot through all rows, and returns how many columns that covers.
    /// `before` is the pivot's register to their left.
    #[inline(always)]
    fn block<const N: usize>(
        &self,
        values: &mut [L::Elem],
        start: usize,
        before: &mut V<L>,
    ) -> usize {
        let (lanes, isa, width) = (self.lanes, self.lanes.isa(), N * L::WIDTH);
        let zero = isa.splat(L::Elem::ZERO);
        let (mut sources, own) = ([zero; N], self.pivot * self.stride + start);
        let row = &values[own..][..width];
        for j in 0..N {
            sources[j] = isa.load(&row[j * L::WIDTH..]);
        }
        if self.scale != L::Elem::ONE {
            let factor = lanes.prepare(self.scale);
            for source in &mut sources {
                *source = lanes.scale(factor, *source);
            }
        }
        // The pivot's own row may be cancelled too, which is cheaper than a branch to skip it.
        let mut rest = &mut *values;
        for &factor in self.factors {
            let row;
            (row, rest) = rest.split_at_mut(self.stride);
            let row = &mut row[start..][..width];
            if factor != L::Elem::ZERO {
                let factor = lanes.prepare(factor);
                for j in 0..N {
                    let part = &mut row[j * L::WIDTH..];
                    isa.store(part, lanes.scale_add(isa.load(part), factor, sources[j]));
                }
            }
        }
        let (row, root) = (&mut values[own..][..width], isa.splat(self.root));
        let centres = &self.layout[start..][..width];
        let links = &self.layout[self.stride + start..][..width];
        for j in 0..N {
            let at = j * L::WIDTH;
            let new = times_linear(lanes, before, sources[j], &centres[at..], &links[at..], root);
            isa.store(&mut row[at..], new);
        }
        width
    }
}

/// Returns whether it ran, which it does where [`record_steps`] does.
#[inline(always)]
pub(super) fn replay_steps<L: Lanes>(
    lanes: &L,
    log: &StepLog<L::Elem>,
    combination: &mut Matrix<L::Elem>,
    slack: usize,
) -> bool {
    if const { !suit::<L>() } || combination.rows() > LONG_SUM_TERMS {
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
    /// Keeps `N` sums in registers through all rows; otherwise as [`Forward::block`].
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
