//! Choosing each step, and the sweep that suits it.

use super::suit::suit;
use super::sweeps::{Forward, TwoForward};
use crate::Symbol;
use crate::simd::isa::Registers;
use crate::simd::lanes::Lanes;
use crate::steps::{Basis, Constants, Run, Step, StepLog};

/// Scaling the pivot costs a product for each register, and scaling the factors a stall. The latter
/// wins past this many registers of bytes; a product's cost grows with the square of the width.
const SCALE_FACTORS_FROM: usize = 12;

/// Steps go in pairs from this many rows, and until this many registers of each are left.
const PAIRS_FROM: (usize, usize) = (11, 2);

/// Whether a sweep waits for its stores, and has registers to spare. With wider elements or
/// narrower registers it waits for its products, and neither pairs nor long blocks gain.
const fn has_cheap_products<L: Lanes>() -> bool {
    size_of::<L::Elem>() == 1 && L::WIDTH == 64
}

/// Returns whether it ran.
#[inline(always)]
pub(in crate::simd) fn record_steps<L: Lanes>(
    lanes: &L,
    constants: Constants<'_, L::Elem>,
    basis: &mut Basis<'_, L::Elem>,
    log: &mut StepLog<L::Elem>,
) -> bool {
    if !suit::<L>(basis.values.rows()) {
        return false;
    }
    let (rows, columns, stride) =
        (basis.values.rows(), basis.values.columns(), basis.values.stride());
    let (end, layout) = (columns.next_multiple_of(L::WIDTH), basis.layout.as_slice());
    let steps = Steps { lanes, constants, layout, rows, stride, end };
    log.record(
        basis,
        #[inline(always)]
        |mut run| {
            let mut column = 0;
            if const { has_cheap_products::<L>() } && rows >= PAIRS_FROM.0 {
                while column + PAIRS_FROM.1 * L::WIDTH < columns {
                    column += steps.take::<true>(&mut run, column);
                }
            }
            while column < columns {
                column += steps.take::<false>(&mut run, column);
            }
        },
    );
    true
}

/// What all steps of a run share.
struct Steps<'a, L: Lanes> {
    lanes: &'a L,
    constants: Constants<'a, L::Elem>,
    layout: &'a [L::Elem],
    rows: usize,
    stride: usize,
    /// The end of the last register that holds an equation.
    end: usize,
}

impl<L: Lanes> Steps<'_, L> {
    /// Meets the equation of a column, or two, and returns how many.
    #[inline(always)]
    fn take<const PAIRS: bool>(&self, run: &mut Run<'_, L::Elem>, column: usize) -> usize {
        let Self { lanes, layout, rows, stride, end, .. } = *self;
        let Some(mut first) = run.choose(column, L::Elem::ONE) else { return 1 };
        let (value, mut start) = (run.factors[first.pivot], column - column % L::WIDTH);
        let (scale, own) = self.constants(value, column);
        let zero = lanes.isa().splat(L::Elem::ZERO);
        let registers = (end - start) / L::WIDTH;
        if PAIRS || registers * size_of::<L::Elem>().pow(2) > SCALE_FACTORS_FROM {
            self.scale_factors(run.factors, scale);
            if PAIRS
                && first.slack > 1
                && let Some(second) = self.look_ahead(run, first, value, column)
            {
                let (scale, next_own) =
                    self.constants(run.factors[rows + second.pivot], column + 1);
                self.scale_factors(&mut run.factors[rows..], scale);
                (run.factors[first.pivot], run.factors[rows + second.pivot]) =
                    (L::Elem::ZERO, L::Elem::ZERO);
                let (pivots, roots) =
                    ([first.pivot, second.pivot], [layout[column], layout[column + 1]]);
                let (firsts, seconds) = run.factors[..2 * rows].split_at(rows);
                let pair =
                    TwoForward { lanes, layout, stride, pivots, factors: [firsts, seconds], roots };
                let mut before = [zero; 2];
                while start < end {
                    start += match (end - start) / L::WIDTH {
                        1 => pair.block::<1>(run.values, start, &mut before),
                        2 => pair.block::<2>(run.values, start, &mut before),
                        3 | 5 | 6 => pair.block::<3>(run.values, start, &mut before),
                        _ => pair.block::<4>(run.values, start, &mut before),
                    };
                }
                run.log(first, own);
                run.log(second, next_own);
                return 2;
            }
            run.factors[first.pivot] = L::Elem::ZERO;
        } else {
            first.scale = scale;
        }
        let (factors, Step { pivot, scale, .. }) = (&run.factors[..rows], first);
        let step = Forward { lanes, layout, stride, pivot, factors, scale, root: layout[column] };
        let mut before = zero;
        while start < end {
            start += match (end - start) / L::WIDTH {
                1 => step.block::<1>(run.values, start, &mut before),
                2 => step.block::<2>(run.values, start, &mut before),
                5 if const { has_cheap_products::<L>() } => {
                    step.block::<5>(run.values, start, &mut before)
                }
                6.. if const { has_cheap_products::<L>() } => {
                    step.block::<6>(run.values, start, &mut before)
                }
                3 | 5 | 6 => step.block::<3>(run.values, start, &mut before),
                _ => step.block::<4>(run.values, start, &mut before),
            };
        }
        run.log(first, own);
        1
    }

    #[inline(always)]
    fn constants(&self, value: L::Elem, column: usize) -> (L::Elem, L::Elem) {
        match self.lanes.step_constants(value, self.layout[column]) {
            Some(pair) => pair,
            None => (self.constants)(value, self.layout[column]),
        }
    }

    #[inline(always)]
    fn scale_factors(&self, factors: &mut [L::Elem], scale: L::Elem) {
        let (isa, factor) = (self.lanes.isa(), self.lanes.prepare(scale));
        for j in 0..self.rows.div_ceil(L::WIDTH) {
            let part = &mut factors[j * L::WIDTH..][..L::WIDTH];
            isa.store(part, self.lanes.scale(factor, isa.load(part)));
        }
    }

    /// Makes the `first` step on the next column alone, and chooses the step after it from that.
    /// The pivot has the `value` in its own column.
    #[inline(always)]
    fn look_ahead(
        &self,
        run: &mut Run<'_, L::Elem>,
        first: Step<L::Elem>,
        value: L::Elem,
        column: usize,
    ) -> Option<Step<L::Elem>> {
        let Self { lanes, layout, rows, stride, .. } = *self;
        let isa = lanes.isa();
        for row in 0..rows {
            run.factors[rows + row] = run.values[row * stride + column + 1];
        }
        let factor = lanes.prepare(run.factors[rows + first.pivot]);
        // The pivot's own new value has the same form as the others'. Bytes subtract by XOR.
        run.factors[first.pivot] =
            L::Elem::from_u64(layout[column + 1].to_u64() ^ layout[column].to_u64());
        let is_linked = layout[stride + column + 1] != L::Elem::ZERO;
        run.factors[rows + first.pivot] = if is_linked { value } else { L::Elem::ZERO };
        for j in 0..rows.div_ceil(L::WIDTH) {
            let source = isa.load(&run.factors[j * L::WIDTH..][..L::WIDTH]);
            let part = &mut run.factors[rows + j * L::WIDTH..][..L::WIDTH];
            isa.store(part, lanes.scale_add(isa.load(part), factor, source));
        }
        run.choose_ahead(L::Elem::ONE)
    }
}
