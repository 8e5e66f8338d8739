//! Kötter–Vardy soft-decision decoding.

use std::fmt;
use std::sync::Arc;

use gsa_gf::Symbol;
use gsa_prefactor::Prefactors;
use once_cell::race::OnceBox;

use super::code::Code;
use super::soft_list::{SoftCandidate, SoftList};
use super::soft_search::SOFT_SEARCHES;
use super::soft_word::{SoftWord, SoftWorker};
use crate::generic::Pool;
use crate::planning::{
    DEFAULT_SEARCH_CHANCE, Factorization, Limits, Model, SoftPlan, SoftRequest, score_bound,
};
use crate::search::BitChecks;
use crate::soft::SoftInput;
use crate::{Error, Stage};

/// The description of a [`SoftDecoder`], from [`SoftDecoder::builder`].
///
/// A symbol of probability p gets the multiplicity ⌊λ·p⌋. The settings choose λ; given both, the
/// smaller holds.
#[derive(Clone, Debug)]
#[must_use]
pub struct SoftDecoderBuilder {
    code: Code,
    request: SoftRequest,
}

impl SoftDecoderBuilder {
    /// Takes λ just under `multiplicity` + 1. The default is 4, unless there is a cost budget.
    pub fn max_multiplicity(mut self, multiplicity: usize) -> Self {
        self.request.budget.multiplicity = Some(multiplicity);
        self
    }

    /// Takes for each word the largest λ whose cost, Σ m(m + 1)/2, is at most `constraints`.
    pub fn cost_budget(mut self, constraints: u64) -> Self {
        self.request.budget.cost = Some(constraints);
        self
    }

    /// Chooses the prefactors. Every choice finds the codewords above the score bound. Those that
    /// come by luck, from below it, may differ.
    pub fn prefactors(mut self, prefactors: Prefactors) -> Self {
        self.request.prefactors = prefactors;
        self
    }

    /// Chooses how the roots are found. That changes the time, and not the list.
    pub fn factorization(mut self, factorization: Factorization) -> Self {
        self.request.factorization = factorization;
        self
    }

    /// Changes the work and memory budgets.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.request.limits = limits;
        self
    }

    /// The most [chance](SoftCandidate::chance) that an answer past half the distance may have. The
    /// default is 10⁻³, and 10⁻⁶ for the [searches](Self::effort).
    pub fn max_chance(mut self, chance: f64) -> Self {
        self.request.max_chance = Some(chance);
        self
    }

    /// The work that the searches may spend on a word whose list has no trusted answer, in the units
    /// of [`Limits`]. Zero turns them off, and so does naming a multiplicity or a cost budget. The
    /// default is 6,000·n·(n − k), and at most 3·10⁷.
    pub fn effort(mut self, units: u64) -> Self {
        self.request.effort = Some(units);
        self
    }

    /// The plan alone. It may cost more than the limits allow.
    ///
    /// # Errors
    /// A setting is out of range.
    pub fn plan(&self) -> Result<SoftPlan, Error> {
        self.request.plan()
    }

    /// Builds the decoder.
    ///
    /// # Errors
    /// A setting is out of range, or a word with even multiplicities would pass a limit.
    pub fn build(&self) -> Result<SoftDecoder, Error> {
        let plan = self.plan()?;
        plan.request.afford(plan.task)?;
        let (code, bit_checks, workers) = (self.code.clone(), OnceBox::new(), Pool::new());
        Ok(SoftDecoder(Arc::new(Shared { code, plan, bit_checks, workers })))
    }
}

/// A soft-decision decoder for one code. It is cheap to clone, and many threads may use it at once.
///
/// A list holds every codeword whose score is above the [bound](Self::score_bound), the answer of
/// unique decoding on the hard decisions, and any other root of the interpolation polynomial. Noise
/// gives such roots too, so take the answer through [`correct`](Self::correct) or
/// [`SoftList::answer`].
///
/// If none of them can be trusted, [searches](SoftDecoderBuilder::effort) follow: higher
/// multiplicities, ordered statistics for LLRs, and information sets. They add at most one codeword,
/// whose chance is within their limit.
#[derive(Clone)]
pub struct SoftDecoder(Arc<Shared>);

struct Shared {
    code: Code,
    plan: SoftPlan,
    bit_checks: OnceBox<BitChecks>,
    workers: Pool<Box<SoftWorker>>,
}

impl SoftDecoder {
    /// The decoder with a maximum multiplicity of 4, and searches beyond it.
    ///
    /// # Errors
    /// The code is so long that this passes the default [`Limits`].
    pub fn new(code: &Code) -> Result<Self, Error> {
        Self::builder(code).build()
    }

    /// Starts a decoder with settings of your own.
    pub fn builder(code: &Code) -> SoftDecoderBuilder {
        let (budget, prefactors, factorization, limits, max_chance) = Default::default();
        let [model, baseline] =
            [Model::new, Model::baseline].map(|prices| prices(&code.field().size()));
        let request = SoftRequest {
            code: code.size(),
            model,
            baseline,
            budget,
            prefactors,
            factorization,
            limits,
            max_chance,
            effort: None,
        };
        SoftDecoderBuilder { code: code.clone(), request }
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.0.code
    }

    /// The settings, and what the dearest word costs.
    pub fn plan(&self) -> &SoftPlan {
        &self.0.plan
    }

    /// Every codeword with a higher score than this is found, under multiplicities whose cost
    /// Σ m(m + 1)/2 is `cost`.
    pub fn score_bound(&self, cost: u64) -> usize {
        score_bound(self.code().dimension(), cost)
    }

    /// The trusted answer for a soft word, found with no more work than it needs.
    ///
    /// # Errors
    /// [`Error::NoAnswer`] with the reason that there is none, or as for [`decode`](Self::decode).
    pub fn correct<S: Symbol>(&self, input: SoftInput<'_>) -> Result<SoftCandidate<S>, Error> {
        self.likeliest(input)?.into_answer()
    }

    /// The list of a soft word, with its verdict. The likeliest codeword comes first, or for
    /// multiplicities the one with the highest score.
    ///
    /// ```
    /// use gsa::{Code, SoftDecoder, SoftInput, Verdict};
    ///
    /// let decoder = SoftDecoder::new(&Code::new(4, 3, 1)?)?;
    /// let list = decoder.decode::<u8>(SoftInput::Llrs(&[3.1, -2.4, -0.2, -1.9, 4.0, -3.3]))?;
    /// assert_eq!((list[0].codeword(), list.verdict()), (&[1, 1, 1][..], Verdict::Ok));
    /// assert!(list[1].is_past_half() && list[1].chance() > 1.0);
    /// # Ok::<(), gsa::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of the method for that form of input, below.
    pub fn decode<S: Symbol>(&self, input: SoftInput<'_>) -> Result<SoftList<S>, Error> {
        self.with_word::<S, _>(input, |word| self.whole_list(word, input))
    }

    /// Only the best codewords, found with no more work than they need: unique decoding runs
    /// first, and each later stage only while no answer is trusted.
    ///
    /// # Errors
    /// As for [`decode`](Self::decode).
    pub fn likeliest<S: Symbol>(&self, input: SoftInput<'_>) -> Result<SoftList<S>, Error> {
        self.with_word::<S, _>(input, |word| {
            if self.searches(input) {
                // Only a word that no other is likely to beat may spare the interpolation.
                let unique = word.list(None)?;
                if unique.answer().is_ok_and(|best| best.chance() <= DEFAULT_SEARCH_CHANCE) {
                    return Ok(unique);
                }
            }
            let mut list = self.whole_list(word, input)?;
            list.keep_best();
            Ok(list)
        })
    }

    /// The trusted answer of one search alone, or an empty list: [`Stage::OrderedStatistics`],
    /// [`Stage::InformationSets`], or [`Stage::KoetterVardy`] at rising multiplicities. It runs with
    /// the [effort](SoftDecoderBuilder::effort) even if a multiplicity was named.
    ///
    /// ```
    /// use gsa::{Code, SoftDecoder, SoftInput, Stage, Standard};
    ///
    /// let code = Code::standard(Standard::Dvb)?;
    /// let sent = code.encode(&[0x47u8; 188])?;
    /// let bits = sent.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1));
    /// let mut llrs: Vec<f64> = bits.map(|bit| if bit == 0 { 9.0 } else { -9.0 }).collect();
    /// // A weak, wrong bit in each of 41 symbols, where half the distance is 8.
    /// llrs.iter_mut().step_by(40).for_each(|llr| *llr *= -0.1);
    /// let decoder = SoftDecoder::new(&code)?;
    /// let found = decoder.search::<u8>(Stage::OrderedStatistics, SoftInput::Llrs(&llrs))?;
    /// assert_eq!(found.answer()?.codeword(), sent);
    /// # Ok::<(), gsa::Error>(())
    /// ```
    ///
    /// # Errors
    /// The stage does not take this form of input, or as for [`decode`](Self::decode).
    pub fn search<S: Symbol>(
        &self,
        stage: Stage,
        input: SoftInput<'_>,
    ) -> Result<SoftList<S>, Error> {
        let (fits, form) = match input {
            SoftInput::Llrs(_) => (true, "LLRs"),
            SoftInput::Probabilities(_) => (stage != Stage::OrderedStatistics, "probabilities"),
            SoftInput::Multiplicities(_) => (false, "multiplicities"),
        };
        if !fits || !SOFT_SEARCHES.contains(&stage) {
            return Err(Error::WrongStage { stage, input: form });
        }
        self.with_word::<S, _>(input, |word| {
            let unique = word.list(None)?;
            Ok(unique.with_only(word.search(&[stage], self.plan().allowance())?))
        })
    }

    /// Multiplicities that the caller gives are as good as named.
    fn searches(&self, input: SoftInput<'_>) -> bool {
        self.plan().effort() > 0 && !matches!(input, SoftInput::Multiplicities(_))
    }

    fn whole_list<S: Symbol>(
        &self,
        word: &mut SoftWord<'_>,
        input: SoftInput<'_>,
    ) -> Result<SoftList<S>, Error> {
        let task = word.task()?;
        let mut list = word.list(Some(task))?;
        if self.searches(input)
            && list.answer().is_err()
            && let Some(found) = word.search(&SOFT_SEARCHES, self.plan().allowance())?
        {
            list.add(found);
        }
        Ok(list)
    }

    /// Checks the input, gives it its multiplicities, and lends it to `job`.
    fn with_word<S: Symbol, R>(
        &self,
        input: SoftInput<'_>,
        job: impl FnOnce(&mut SoftWord<'_>) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let Shared { code, plan, bit_checks, workers } = &*self.0;
        let make = || Box::new(SoftWorker::new(code, plan.request.limits.memory()));
        input.checked(code.field(), code.length(), |input| {
            code.check_width::<S>()?;
            workers.with(make, |worker| {
                input.assign(plan.request.budget, &mut worker.assignment);
                job(&mut SoftWord { code, plan, bit_checks, input, worker, has_costs: false })
            })
        })
    }

    /// Decodes [bit LLRs](SoftInput::Llrs). The likeliest codeword comes first.
    ///
    /// # Errors
    /// The field is not binary, the length is wrong, a value is NaN, the word passes a limit, or `S`
    /// is too narrow.
    pub fn decode_llrs<S: Symbol>(&self, llrs: &[f64]) -> Result<Vec<SoftCandidate<S>>, Error> {
        self.decode(SoftInput::Llrs(llrs)).map(Vec::from)
    }

    /// Decodes [symbol probabilities](SoftInput::Probabilities). The likeliest codeword comes first.
    ///
    /// # Errors
    /// The length is wrong, a value is negative or not finite, a position has only zeros, or `S` is
    /// too narrow.
    pub fn decode_probabilities<S: Symbol>(
        &self,
        probabilities: &[f64],
    ) -> Result<Vec<SoftCandidate<S>>, Error> {
        self.decode(SoftInput::Probabilities(probabilities)).map(Vec::from)
    }

    /// Decodes a [multiplicity matrix](SoftInput::Multiplicities).
    ///
    /// The highest score comes first. Likelihoods take the multiplicities as probabilities.
    ///
    /// # Errors
    /// An entry is out of range or repeated, fewer than k positions have one, the matrix passes a
    /// limit, or `S` is too narrow.
    pub fn decode_multiplicities<S: Symbol>(
        &self,
        entries: &[(usize, u64, usize)],
    ) -> Result<Vec<SoftCandidate<S>>, Error> {
        self.decode(SoftInput::Multiplicities(entries)).map(Vec::from)
    }
}

impl fmt::Debug for SoftDecoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SoftDecoder").field(self.code()).field(&self.plan().request.budget).finish()
    }
}
