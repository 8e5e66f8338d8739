//! One step, or two, on a few registers of every row.

use crate::Symbol;
use crate::simd::isa::Registers;
use crate::simd::kernels::times_linear;
use crate::simd::lanes::{Lanes, V};

pub(super) struct Forward<'a, L: Lanes> {
    pub(super) lanes: &'a L,
    pub(super) layout: &'a [L::Elem],
    pub(super) stride: usize,
    pub(super) pivot: usize,
    pub(super) factors: &'a [L::Elem],
    pub(super) scale: L::Elem,
    pub(super) root: L::Elem,
}

impl<L: Lanes> Forward<'_, L> {
    /// Keeps `N` registers of the pivot through all rows, and returns how many columns that covers.
    /// `before` is the pivot's register to their left.
    #[inline(always)]
    pub(super) fn block<const N: usize>(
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

/// Two steps in one pass, which halves the loads and stores. Their scales are in their factors.
pub(super) struct TwoForward<'a, L: Lanes> {
    pub(super) lanes: &'a L,
    pub(super) layout: &'a [L::Elem],
    pub(super) stride: usize,
    pub(super) pivots: [usize; 2],
    pub(super) factors: [&'a [L::Elem]; 2],
    pub(super) roots: [L::Elem; 2],
}

impl<L: Lanes> TwoForward<'_, L> {
    /// As [`Forward::block`].
    #[inline(always)]
    pub(super) fn block<const N: usize>(
        &self,
        values: &mut [L::Elem],
        start: usize,
        before: &mut [V<L>; 2],
    ) -> usize {
        let (lanes, isa, width) = (self.lanes, self.lanes.isa(), N * L::WIDTH);
        let ([first, second], roots) =
            (self.pivots, [isa.splat(self.roots[0]), isa.splat(self.roots[1])]);
        let centres = &self.layout[start..][..width];
        let links = &self.layout[self.stride + start..][..width];
        let mut sources = [[isa.splat(L::Elem::ZERO); N]; 2];
        // The first pivot takes its step, and then the second, so that it can be read.
        let row = &mut values[first * self.stride + start..][..width];
        for j in 0..N {
            let at = j * L::WIDTH;
            sources[0][j] = isa.load(&row[at..]);
            let new = times_linear(
                lanes,
                &mut before[0],
                sources[0][j],
                &centres[at..],
                &links[at..],
                roots[0],
            );
            isa.store(&mut row[at..], new);
        }
        let (row, factor) = (
            &mut values[second * self.stride + start..][..width],
            lanes.prepare(self.factors[0][second]),
        );
        for j in 0..N {
            let at = j * L::WIDTH;
            sources[1][j] = lanes.scale_add(isa.load(&row[at..]), factor, sources[0][j]);
            let new = times_linear(
                lanes,
                &mut before[1],
                sources[1][j],
                &centres[at..],
                &links[at..],
                roots[1],
            );
            isa.store(&mut row[at..], new);
        }
        let (mut rest, seconds) = (&mut *values, &self.factors[1][..self.factors[0].len()]);
        for index in 0..seconds.len() {
            let row;
            (row, rest) = rest.split_at_mut(self.stride);
            let (row, factors) =
                (&mut row[start..][..width], [self.factors[0][index], seconds[index]]);
            if index != second && factors != [L::Elem::ZERO; 2] {
                let factors = [lanes.prepare(factors[0]), lanes.prepare(factors[1])];
                for j in 0..N {
                    let part = &mut row[j * L::WIDTH..];
                    let sum = lanes.scale_add(isa.load(part), factors[0], sources[0][j]);
                    isa.store(part, lanes.scale_add(sum, factors[1], sources[1][j]));
                }
            }
        }
        width
    }
}
