//! The outcomes of the damaged blocks of one frame, held back while searches may change them.

use std::ops::Range;

use super::repair::Repair;
use crate::Error;

pub(super) struct Damaged {
    /// Its index among all words.
    pub(super) word: usize,
    pub(super) outcome: Result<Repair, Error>,
    span: Range<usize>,
}

#[derive(Default)]
pub(super) struct Outcomes<E> {
    /// By rising index. All other blocks are clean.
    pub(super) blocks: Vec<Damaged>,
    corrections: Vec<(usize, E)>,
}

impl<E: Copy> Outcomes<E> {
    #[inline]
    pub(super) fn push(
        &mut self,
        word: usize,
        outcome: Result<Repair, Error>,
        corrections: &[(usize, E)],
    ) {
        let span = self.store(corrections);
        self.blocks.push(Damaged { word, outcome, span });
    }

    pub(super) fn replace(&mut self, entry: usize, repair: Repair, corrections: &[(usize, E)]) {
        let span = self.store(corrections);
        self.blocks[entry] = Damaged { word: self.blocks[entry].word, outcome: Ok(repair), span };
    }

    #[inline]
    fn store(&mut self, corrections: &[(usize, E)]) -> Range<usize> {
        self.corrections.extend_from_slice(corrections);
        self.corrections.len() - corrections.len()..self.corrections.len()
    }

    /// The value of each wrong or erased symbol of an entry.
    pub(super) fn corrections(&self, entry: usize) -> &[(usize, E)] {
        &self.corrections[self.blocks[entry].span.clone()]
    }

    /// The entries that were searched, and have no trusted answer.
    pub(super) fn failed(&self) -> impl Iterator<Item = usize> {
        (0..self.blocks.len())
            .filter(|&entry| matches!(self.blocks[entry].outcome, Err(Error::NoAnswer(_))))
    }

    /// Hands out every outcome in order, and forgets them.
    #[inline]
    pub(super) fn drain(
        &mut self,
        mut report: impl FnMut(usize, Result<Repair, Error>, &[(usize, E)]),
    ) {
        for Damaged { word, outcome, span } in self.blocks.drain(..) {
            report(word, outcome, &self.corrections[span]);
        }
        self.corrections.clear();
    }
}
