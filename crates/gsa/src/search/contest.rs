//! The best codeword that the searches on one hard word have found.

use gsa_gf::algebra::Element;

use crate::trust::{Evidence, Stage};

#[derive(Default)]
pub(crate) struct Contest<E: Element> {
    best: Vec<E>,
    evidence: Option<Evidence>,
    is_tied: bool,
}

impl<E: Element> Contest<E> {
    pub(crate) fn clear(&mut self) {
        (self.evidence, self.is_tied) = (None, false);
    }

    /// Enters a codeword whose chance is within the limit.
    pub(super) fn enter(&mut self, codeword: &[E], stage: Stage, chance: f64) {
        // What survives of an overwritten block looks like a burst in a constant one.
        if codeword.iter().all(|&symbol| symbol == codeword[0]) {
            return;
        }
        match self.evidence.map(Evidence::chance) {
            Some(least) if chance > least => {}
            Some(least) if chance == least => self.is_tied |= codeword != self.best,
            _ => {
                codeword.clone_into(&mut self.best);
                (self.evidence, self.is_tied) = (Some(Evidence::new(stage, chance)), false);
            }
        }
    }

    /// The best codeword, unless there is none or two tie.
    pub(crate) fn winner(&self) -> Option<(&[E], Evidence)> {
        self.evidence.filter(|_| !self.is_tied).map(|evidence| (&self.best[..], evidence))
    }
}
