//! Kötter–Vardy soft-decision decoding.

use std::fmt;
use std::sync::Arc;

use gsa_gf::Symbol;
use gsa_prefactor::Prefactors;

use super::code::Code;
use super::erased::AnySoftWorker;
use super::soft_list::{SoftCandidate, SoftList};
use crate::Error;
use crate::generic::{Candidate, Pool};
use crate::planning::{Factorization, Limits, Model, SoftPlan, SoftRequest, score_bound};
use crate::soft::{Assignment, Reliabilities, SoftInput, SymbolCosts};
use crate::trust::log_chance;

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
    /// default is 10⁻³.
    pub fn max_chance(mut self, chance: f64) -> Self {
        self.request.max_chance = Some(chance);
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
        Ok(SoftDecoder(Arc::new(Shared { code: self.code.clone(), plan, workers: Pool::new() })))
    }
}

/// A soft-decision decoder for one code. It is cheap to clone, and many threads may use it at once.
///
/// A list holds every codeword whose score is above the [bound](Self::score_bound), the answer of
/// unique decoding on the hard decisions, and any other root of the interpolation polynomial. Noise
/// gives such roots too, so take the answer through [`correct`](Self::correct) or
/// [`SoftList::answer`].
#[derive(Clone)]
pub struct SoftDecoder(Arc<Shared>);

struct Shared {
    code: Code,
    plan: SoftPlan,
    workers: Pool<Box<Worker>>,
}

/// One thread's working memory.
struct Worker {
    assignment: Assignment,
    costs: SymbolCosts,
    algebra: Box<dyn AnySoftWorker>,
}

impl SoftDecoder {
    /// The decoder with a maximum multiplicity of 4.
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

    /// The trusted answer for a soft word.
    ///
    /// # Errors
    /// [`Error::NoAnswer`] with the reason that there is none, or as for [`decode`](Self::decode).
    pub fn correct<S: Symbol>(&self, input: SoftInput<'_>) -> Result<SoftCandidate<S>, Error> {
        self.decode(input)?.into_answer()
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
        let Shared { code, plan, workers } = &*self.0;
        let (request, memory) = (&plan.request, plan.request.limits.memory());
        let make = || {
            let (assignment, costs) = (Assignment::default(), SymbolCosts::new(code.simd()));
            Box::new(Worker { assignment, costs, algebra: code.inner.soft_worker(memory) })
        };
        let search = |input: &dyn Reliabilities, worker: &mut Worker| {
            let (assignment, mut found) = (&mut worker.assignment, Vec::new());
            input.assign(request.budget, assignment);
            let saving = assignment.rank(code.redundancy());
            let task =
                request.afford(request.task(assignment.cost(), saving, assignment.highest()))?;
            worker.algebra.decode(assignment, task, &mut |list| {
                let size = request.code.punctured(assignment.erasures.len());
                list.collect(code.length(), size, memory).map(|all| found = all)
            })?;
            Ok(self.weigh(found, input, worker))
        };
        input.checked(code.field(), code.length(), |input| {
            code.check_width::<S>()?;
            workers.with(make, |worker| search(input, worker))
        })
    }

    /// Gives each codeword its likelihood and its chance, and ranks them.
    fn weigh<S: Symbol>(
        &self,
        found: Vec<Candidate<S>>,
        input: &dyn Reliabilities,
        Worker { assignment, costs, .. }: &mut Worker,
    ) -> SoftList<S> {
        if !found.is_empty() {
            input.costs(costs);
        }
        let code = self.code();
        let log_order = libm::log(code.field().order() as f64);
        let logs = (code.redundancy() as f64 * log_order, code.dimension() as f64 * log_order);
        let weigh = |candidate: Candidate<S>| {
            let symbol = |position: usize| candidate.codeword()[position].to_u64();
            let errors = candidate.error_positions().iter();
            let changes = errors.clone().map(|&i| (i, assignment.hard[i], symbol(i)));
            let loss: f64 =
                changes.clone().map(|(i, hard, own)| input.log_ratio(i, hard, own)).sum();
            let cost = changes.fold(0.0, |sum, (i, hard, own)| sum + input.cost(i, hard, own));
            let wrong = errors.filter(|i| assignment.blanks.binary_search(i).is_err()).count();
            let erased = assignment.blanks.len() + assignment.erasures.len();
            SoftCandidate {
                log_likelihood: assignment.log_likelihood + loss,
                score: assignment.score(symbol),
                cost,
                log_chance: log_chance(costs, (cost, candidate.distance()), logs),
                past_half: 2 * wrong + erased > code.redundancy(),
                candidate,
            }
        };
        let mut candidates: Vec<_> = found.into_iter().map(weigh).collect();
        candidates.sort_by(|a, b| {
            let by_likelihood = b.log_likelihood.total_cmp(&a.log_likelihood);
            a.cost.total_cmp(&b.cost).then(by_likelihood).then(b.score.cmp(&a.score))
        });
        let hard_decisions = assignment.hard.iter().map(|&symbol| S::from_u64(symbol)).collect();
        SoftList { candidates, hard_decisions, chance_limit: self.plan().max_chance() }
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
