//! The bookkeeping of Kötter's algorithm, which the scalar and the SIMD kernels share.
//!
//! A step is so short that calling three kernels for it would take half its time. So the whole run of
//! steps is one kernel, and so is their replay. `gsa-interp` explains the algorithm.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use crate::algebra::Element;
use crate::matrix::Matrix;

/// A basis on its way through the equations.
#[derive(Debug)]
pub struct Basis<'a, E: Element> {
    /// Each row's value on every equation.
    pub values: &'a mut Matrix<E>,
    /// The centre of each equation, and then its link, as `mul_linear` takes them.
    pub layout: &'a Matrix<E>,
    /// How many of the multiples 1, x, x², … of each row are within the degree bounds.
    pub slack: &'a mut [usize],
}

/// A step's scalar arithmetic: from the pivot's value v and the centre a, it gives −1/v and −a.
pub(crate) type Constants<'a, E> = &'a dyn Fn(E, E) -> (E, E);

/// The pivot is multiplied by `scale`, added to the other rows, and multiplied by x − a.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Step<E> {
    pub(crate) pivot: usize,
    /// The pivot's slack before the step.
    pub(crate) slack: usize,
    pub(crate) scale: E,
}

/// The steps of one run.
#[derive(Debug, Default)]
pub struct StepLog<E> {
    steps: Vec<Step<E>>,
    /// For each step, the multiple of the pivot that each row gained. The pivot's own is −a.
    factors: Vec<E>,
    /// Each row's slack, above bits that make the lowest row win a tie.
    ranks: Vec<u64>,
}

/// A run of steps under way. A step takes the rows' values on an equation as its factors.
pub(crate) struct Run<'a, E> {
    /// All rows, which are zero on the equations so far.
    pub(crate) values: &'a mut [E],
    /// Those of the next steps, and then at least a register of spare entries.
    pub(crate) factors: &'a mut [E],
    stride: usize,
    steps: &'a mut Vec<Step<E>>,
    ranks: &'a mut [u64],
    /// How many bits of a rank break ties.
    bits: u32,
}

impl<E: Element> Run<'_, E> {
    /// Takes a column as the next step's factors, and chooses its pivot: the row with the most
    /// slack among those that are not zero. The step has the scale `one`.
    #[inline(always)]
    pub(crate) fn choose(&mut self, column: usize, one: E) -> Option<Step<E>> {
        // As one loop this stays scalar, and never reads a register from pending scalar stores.
        let (factors, mut at, mut best) = (&mut self.factors[..self.ranks.len()], column, 0);
        for (factor, &rank) in factors.iter_mut().zip(&*self.ranks) {
            (*factor, at) = (self.values[at], at + self.stride);
            best = best.max(select_unpredictable(*factor != E::zero(), rank, 0));
        }
        self.step_of(best, one)
    }

    /// As [`choose`](Self::choose) for the step after the next, whose factors are in place.
    #[inline(always)]
    pub(crate) fn choose_ahead(&mut self, one: E) -> Option<Step<E>> {
        let mut best = 0;
        for (&factor, &rank) in self.factors[self.ranks.len()..].iter().zip(&*self.ranks) {
            best = best.max(select_unpredictable(factor != E::zero(), rank, 0));
        }
        self.step_of(best, one)
    }

    #[inline(always)]
    fn step_of(&mut self, rank: u64, scale: E) -> Option<Step<E>> {
        let ties = (1 << self.bits) - 1;
        let (pivot, slack) = ((ties - (rank & ties)) as usize, (rank >> self.bits) as usize);
        if rank == 0 {
            return None;
        }
        debug_assert!(slack > 0);
        self.ranks[pivot] = rank - (1 << self.bits);
        Some(Step { pivot, slack, scale })
    }

    /// Ends a step once the rows have taken it. `own` is minus its centre.
    #[inline(always)]
    pub(crate) fn log(&mut self, step: Step<E>, own: E) {
        self.factors[step.pivot] = own;
        self.factors = &mut core::mem::take(&mut self.factors)[self.ranks.len()..];
        self.steps.push(step);
        if step.slack == 1 {
            self.values[step.pivot * self.stride..][..self.stride].fill(E::zero());
        }
    }
}

impl<E: Element> StepLog<E> {
    /// Lets `eliminate` take the basis through every equation.
    #[inline(always)]
    pub(crate) fn record(
        &mut self,
        Basis { values, layout, slack }: &mut Basis<'_, E>,
        eliminate: impl FnOnce(Run<'_, E>),
    ) {
        let (rows, columns, stride) = (values.rows(), values.columns(), values.stride());
        assert!(slack.len() == rows && (layout.rows(), layout.columns()) == (2, columns));
        self.steps.clear();
        self.steps.reserve(columns);
        self.factors.resize(columns * rows + Matrix::<E>::LANES, E::zero());
        let bits = usize::BITS - rows.leading_zeros();
        let ties = (1u64 << bits) - 1;
        let rank = |(row, &slack): (usize, &usize)| (slack as u64) << bits | (ties - row as u64);
        self.ranks.clear();
        self.ranks.extend(slack.iter().enumerate().map(rank));
        // A row with no slack is zero, and so is never the pivot.
        (0..rows)
            .filter(|&row| slack[row] == 0)
            .for_each(|row| values.row_mut(row).fill(E::zero()));
        let Self { steps, factors, ranks } = self;
        eliminate(Run { values: values.as_mut_slice(), factors, stride, steps, ranks, bits });
        debug_assert!((0..rows).all(|row| values.row(row).iter().all(|&value| value == E::zero())));
        slack.iter_mut().zip(ranks).for_each(|(slack, rank)| *slack = (*rank >> bits) as usize);
    }

    /// The number of steps.
    pub(crate) fn count(&self) -> usize {
        self.steps.len()
    }

    /// A step, its factors, and how many coefficients it changes in a combination of the basis that
    /// ended with this much slack.
    #[inline(always)]
    pub(crate) fn step(&self, index: usize, slack: usize) -> (Step<E>, &[E], usize) {
        let (step, rows) = (self.steps[index], self.ranks.len());
        // The pivot had the most slack of the rows in its step, which bounds all their degrees.
        (step, &self.factors[index * rows..][..rows], (step.slack + 1).saturating_sub(slack))
    }
}
