//! Lists of codewords, and their verdicts.

use std::ops::Deref;

use gsa_gf::algebra::{Element, FiniteField};

use crate::routes::Shortlist;
use crate::trust::{Best, CodeSize, Evidence, Stage};
use crate::{Error, Rejection, Verdict};

/// What a search knows of its list, apart from the codewords.
#[derive(Clone, Copy)]
pub(crate) struct Findings {
    /// Punctured at the erasures.
    pub(crate) code: CodeSize,
    pub(crate) radius: usize,
    pub(crate) chance_limit: f64,
    /// That of the first codeword, if a search beyond the radius found it.
    pub(crate) evidence: Option<Evidence>,
}

/// How a codeword differs from the received word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Errors {
    positions: Vec<usize>,
    is_fill: bool,
}

impl Errors {
    pub(crate) fn of<F: FiniteField>(list: &mut Shortlist<F>, rank: usize, code: CodeSize) -> Self {
        let is_fill = list.distance(rank) > code.half() && list.is_fill(rank);
        Self { positions: list.error_positions(rank).to_vec(), is_fill }
    }
}

/// A codeword near the received word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Candidate<S> {
    /// The codeword and then the message, in one allocation.
    symbols: Vec<S>,
    errors: Errors,
    /// Punctured at the erasures.
    code: CodeSize,
    evidence: Option<Evidence>,
}

impl<S: Element> Candidate<S> {
    /// Makes `count` candidates of `length` symbols, if they fit in `memory` bytes. `read` writes out
    /// the codeword and the message of a rank.
    #[inline]
    pub(crate) fn collect(
        count: usize,
        (length, code): (usize, CodeSize),
        memory: u64,
        mut read: impl FnMut(usize, &mut [S], &mut [S]) -> Errors,
    ) -> Result<Vec<Self>, Error> {
        let total = length + code.dimension;
        if count > 1 && count as u64 * (total * size_of::<S>()) as u64 > memory {
            return Err(Error::ListTooLarge { most: memory as usize / (total * size_of::<S>()) });
        }
        let candidate = |rank| {
            // `vec!` would ask for zeroed memory, which skips the allocator's fast path.
            let mut symbols = Vec::with_capacity(total);
            symbols.extend(std::iter::repeat_n(S::zero(), total));
            let (codeword, message) = symbols.split_at_mut(length);
            Self { errors: read(rank, codeword, message), symbols, code, evidence: None }
        };
        Ok((0..count).map(candidate).collect())
    }
}

impl<S> Candidate<S> {
    /// The k symbols that encode to the codeword.
    pub fn message(&self) -> &[S] {
        &self.symbols[self.symbols.len() - self.code.dimension..]
    }

    /// The codeword.
    pub fn codeword(&self) -> &[S] {
        &self.symbols[..self.symbols.len() - self.code.dimension]
    }

    /// The number of errors. Erased positions do not count.
    pub fn distance(&self) -> usize {
        self.errors.positions.len()
    }

    /// Where the received word differs from the codeword, from 0 and rising, erasures aside.
    pub fn error_positions(&self) -> &[usize] {
        &self.errors.positions
    }

    /// How many codewords this near a word of pure noise, with the same erasures, has on average.
    /// Noise yields an answer of chance below ε with a probability of at most ε. A search beyond the
    /// radius has its own measure of nearness, such as the length of a burst.
    pub fn chance(&self) -> f64 {
        self.evidence.map_or_else(|| self.code.chance(self.distance()), Evidence::chance)
    }

    /// The stage that found it.
    pub fn stage(&self) -> Stage {
        Evidence::stage_of(self.evidence, self.is_past_half())
    }

    /// Whether 2·errors + erasures > n − k, so that no unique decoder could have returned it.
    pub fn is_past_half(&self) -> bool {
        self.distance() > self.code.half()
    }

    pub(crate) fn is_fill(&self) -> bool {
        self.errors.is_fill
    }
}

/// Every codeword within a radius, nearest first. It dereferences to a slice.
///
/// An answer from a search beyond the radius stands before them all.
///
/// ```
/// use gsa::{Code, Decoder, Verdict};
///
/// // Three symbols from each of two codewords.
/// let decoder = Decoder::builder(&Code::new(7, 6, 1)?).radius(3).build()?;
/// let list = decoder.decode(&[4u8, 4, 4, 5, 5, 5])?;
/// assert_eq!((list.len(), list.verdict()), (2, Verdict::Tie));
/// assert_eq!(list.answer().unwrap_err().to_string(), "2 codewords tie at distance 3");
/// # Ok::<(), gsa::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct List<S> {
    radius: usize,
    /// The bits of an `f64`, so that lists can be compared and hashed.
    chance_limit: u64,
    candidates: Vec<Candidate<S>>,
}

impl<S> List<S> {
    pub(crate) fn new(findings: Findings, mut candidates: Vec<Candidate<S>>) -> Self {
        if let Some(first) = candidates.first_mut() {
            first.evidence = findings.evidence;
        }
        Self { radius: findings.radius, chance_limit: findings.chance_limit.to_bits(), candidates }
    }

    /// The radius within which the list is complete. Erasures can make it less than the plan's, and
    /// a search for the nearest codewords stops at their distance.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// The one nearest codeword, or `None` if there is none or the nearest two tie. It may be a
    /// coincidence: [`answer`](Self::answer) checks that too.
    pub fn nearest(&self) -> Option<&Candidate<S>> {
        match &self.candidates[..] {
            [first, ..] if first.evidence.is_some() => Some(first),
            [first, second, ..] if first.distance() == second.distance() => None,
            all => all.first(),
        }
    }

    /// The nearest codeword, if it can be trusted.
    ///
    /// # Errors
    /// The list is empty, the nearest codewords tie, or the nearest is past half the distance and
    /// chance or [fill](crate::Rejection::Fill) could explain it.
    pub fn answer(&self) -> Result<&Candidate<S>, Rejection> {
        let first = self.first().ok_or(Rejection::NoCodeword { radius: Some(self.radius) })?;
        if first.evidence.is_some() {
            return Ok(first);
        }
        let (distance, past_half) = (first.distance(), first.is_past_half());
        let count = self.iter().take_while(|other| other.distance() == distance).count();
        let best = Best { distance, count, past_half, is_fill: first.is_fill() };
        best.judge(|| first.chance(), f64::from_bits(self.chance_limit)).map(|()| first)
    }

    /// Whether there is an [`answer`](Self::answer), or else the kind of reason.
    pub fn verdict(&self) -> Verdict {
        self.answer().map_or_else(|rejection| rejection.verdict(), |_| Verdict::Ok)
    }

    pub(crate) fn into_answer(mut self) -> Result<Candidate<S>, Error> {
        self.answer()?;
        Ok(self.candidates.swap_remove(0))
    }
}

impl<S> Deref for List<S> {
    type Target = [Candidate<S>];

    fn deref(&self) -> &[Candidate<S>] {
        &self.candidates
    }
}

impl<S> IntoIterator for List<S> {
    type Item = Candidate<S>;
    type IntoIter = std::vec::IntoIter<Candidate<S>>;

    fn into_iter(self) -> Self::IntoIter {
        self.candidates.into_iter()
    }
}

impl<'a, S> IntoIterator for &'a List<S> {
    type Item = &'a Candidate<S>;
    type IntoIter = std::slice::Iter<'a, Candidate<S>>;

    fn into_iter(self) -> Self::IntoIter {
        self.candidates.iter()
    }
}
