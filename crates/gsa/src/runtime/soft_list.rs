//! Lists from soft decoding, and their verdicts.

use std::ops::Deref;

use crate::generic::Candidate;
use crate::trust::{Best, Stage, from_log};
use crate::{Error, Rejection, Verdict};

/// Likelihoods this close, relative to their size, differ only by the order of a sum.
const TIE_TOLERANCE: f64 = 1e-12;

/// A codeword from a [`SoftDecoder`](crate::SoftDecoder).
#[derive(Clone, Debug, PartialEq)]
pub struct SoftCandidate<S> {
    pub(super) candidate: Candidate<S>,
    pub(super) log_likelihood: f64,
    pub(super) score: usize,
    /// What the list is ranked by, least first.
    pub(super) cost: f64,
    pub(super) log_chance: f64,
    pub(super) stage: Stage,
}

impl<S> SoftCandidate<S> {
    /// The k symbols that encode to the codeword.
    pub fn message(&self) -> &[S] {
        self.candidate.message()
    }

    /// The codeword.
    pub fn codeword(&self) -> &[S] {
        self.candidate.codeword()
    }

    /// The number of positions where the codeword differs from the hard decision.
    pub fn distance(&self) -> usize {
        self.candidate.distance()
    }

    /// Those positions, from 0 and rising.
    pub fn error_positions(&self) -> &[usize] {
        self.candidate.error_positions()
    }

    /// The natural logarithm of the product of its symbols' normalised probabilities. It is −∞ if
    /// the input rules one of them out.
    pub fn log_likelihood(&self) -> f64 {
        self.log_likelihood
    }

    /// The sum of its symbols' multiplicities.
    pub fn score(&self) -> usize {
        self.score
    }

    /// A bound on how many codewords would fit the input this well, on average, had the code nothing
    /// to do with it. Scaling all LLRs does not change it. Above 1, the codeword is no evidence.
    pub fn chance(&self) -> f64 {
        from_log(self.log_chance)
    }

    /// Whether a unique decoder could not have returned it from the hard decisions. Positions that
    /// favour no symbol count as erased.
    pub fn is_past_half(&self) -> bool {
        self.stage != Stage::Unique
    }

    /// The stage that found it. Within half the distance that is [`Stage::Unique`].
    pub fn stage(&self) -> Stage {
        self.stage
    }
}

/// The codewords found for a soft word, best first. It dereferences to a slice.
#[derive(Clone, Debug, PartialEq)]
pub struct SoftList<S> {
    candidates: Vec<SoftCandidate<S>>,
    hard_decisions: Vec<S>,
    chance_limit: f64,
}

impl<S: PartialEq> SoftList<S> {
    /// Adds the answer of a search, unless it is listed already.
    pub(super) fn add(&mut self, found: SoftCandidate<S>) {
        if self.iter().all(|listed| listed.codeword() != found.codeword()) {
            self.candidates.push(found);
            self.rank();
        }
    }
}

impl<S> SoftList<S> {
    pub(super) fn new(
        candidates: Vec<SoftCandidate<S>>,
        hard_decisions: Vec<S>,
        chance_limit: f64,
    ) -> Self {
        let mut list = Self { candidates, hard_decisions, chance_limit };
        list.rank();
        list
    }

    pub(super) fn with_only(self, found: Option<SoftCandidate<S>>) -> Self {
        Self { candidates: found.into_iter().collect(), ..self }
    }

    fn rank(&mut self) {
        self.candidates.sort_by(|a, b| {
            let by_likelihood = b.log_likelihood.total_cmp(&a.log_likelihood);
            a.cost.total_cmp(&b.cost).then(by_likelihood).then(b.score.cmp(&a.score))
        });
    }

    /// Drops all codewords but the best, and those that tie with it.
    pub(super) fn keep_best(&mut self) {
        let count = match self.answer() {
            Err(Rejection::Tie { count, .. }) => count,
            _ => 1,
        };
        self.candidates.truncate(count);
    }

    /// The best codeword, if it can be trusted.
    ///
    /// # Errors
    /// The list is empty, the best codewords tie, or the best is past half the distance and chance
    /// or [fill](crate::Rejection::Fill) could explain it.
    pub fn answer(&self) -> Result<&SoftCandidate<S>, Rejection> {
        let first = self.first().ok_or(Rejection::NoCodeword { radius: None })?;
        let ties = |other: &&SoftCandidate<S>| other.cost <= first.cost * (1.0 + TIE_TOLERANCE);
        let best = Best {
            distance: first.distance(),
            // Codewords that the input rules out are still ranked by score, and do not tie.
            count: if first.cost.is_finite() { self.iter().take_while(ties).count() } else { 1 },
            past_half: first.is_past_half(),
            is_fill: first.candidate.is_fill(),
        };
        best.judge(|| first.chance(), self.chance_limit).map(|()| first)
    }

    /// Whether there is an [`answer`](Self::answer), or else the kind of reason.
    pub fn verdict(&self) -> Verdict {
        self.answer().map_or_else(|rejection| rejection.verdict(), |_| Verdict::Ok)
    }

    /// The likeliest symbol of each position, which distances are counted from.
    pub fn hard_decisions(&self) -> &[S] {
        &self.hard_decisions
    }

    pub(super) fn into_answer(mut self) -> Result<SoftCandidate<S>, Error> {
        self.answer()?;
        Ok(self.candidates.swap_remove(0))
    }
}

impl<S> Deref for SoftList<S> {
    type Target = [SoftCandidate<S>];

    fn deref(&self) -> &[SoftCandidate<S>] {
        &self.candidates
    }
}

impl<S> From<SoftList<S>> for Vec<SoftCandidate<S>> {
    fn from(list: SoftList<S>) -> Self {
        list.candidates
    }
}
