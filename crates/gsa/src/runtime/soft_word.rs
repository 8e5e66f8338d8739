//! One soft word on its way through the stages of a decoder.

use gsa_gf::Symbol;
use once_cell::race::OnceBox;

use super::code::Code;
use super::erased::AnySoftWorker;
use super::soft_list::{SoftCandidate, SoftList};
use crate::Error;
use crate::generic::Candidate;
use crate::planning::{SoftPlan, SoftTask};
use crate::search::{BitChecks, OrderedStatistics};
use crate::soft::{Assignment, Reliabilities, SymbolCosts};
use crate::trust::{Stage, log_chance};

/// One thread's working memory.
pub(super) struct SoftWorker {
    pub(super) assignment: Assignment,
    pub(super) costs: SymbolCosts,
    pub(super) ordered: OrderedStatistics,
    pub(super) algebra: Box<dyn AnySoftWorker>,
}

impl SoftWorker {
    pub(super) fn new(code: &Code, memory: u64) -> Self {
        let ((assignment, ordered), costs) = (Default::default(), SymbolCosts::new(code.simd()));
        Self { assignment, costs, ordered, algebra: code.inner.soft_worker(memory) }
    }
}

pub(super) struct SoftWord<'a> {
    pub(super) code: &'a Code,
    pub(super) plan: &'a SoftPlan,
    pub(super) bit_checks: &'a OnceBox<BitChecks>,
    pub(super) input: &'a dyn Reliabilities,
    pub(super) worker: &'a mut SoftWorker,
    pub(super) has_costs: bool,
}

impl SoftWord<'_> {
    /// The interpolation that the plan's multiplicities call for.
    pub(super) fn task(&mut self) -> Result<SoftTask, Error> {
        let (request, assignment) = (&self.plan.request, &mut self.worker.assignment);
        let saving = assignment.rank(self.code.redundancy());
        request.afford(request.task(assignment.cost(), saving, assignment.highest()))
    }

    /// The answer of unique decoding, and the roots of an interpolation if there is a task.
    pub(super) fn list<S: Symbol>(&mut self, task: Option<SoftTask>) -> Result<SoftList<S>, Error> {
        let SoftWorker { assignment, algebra, .. } = &mut *self.worker;
        algebra.decode(assignment, task)?;
        let found = self.found()?;
        Ok(self.weigh(found, Stage::KoetterVardy))
    }

    /// The codewords that the algebra holds.
    fn found<S: Symbol>(&mut self) -> Result<Vec<Candidate<S>>, Error> {
        let request = &self.plan.request;
        let size = request.code.punctured(self.worker.assignment.erasures.len());
        let (length, memory, mut found) =
            (self.code.length(), request.limits.memory(), Ok(Vec::new()));
        self.worker.algebra.read(&mut |list| found = list.collect(length, size, memory));
        found
    }

    /// The best codeword that the algebra holds, if it passes a search's limit.
    pub(super) fn trusted<S: Symbol>(
        &mut self,
        stage: Stage,
        limit: f64,
    ) -> Result<Option<SoftCandidate<S>>, Error> {
        let found = self.found()?;
        Ok(self.weigh(found, stage).into_answer().ok().filter(|best| best.chance() <= limit))
    }

    pub(super) fn costs(&mut self) -> &SymbolCosts {
        if !std::mem::replace(&mut self.has_costs, true) {
            self.input.costs(&mut self.worker.costs);
        }
        &self.worker.costs
    }

    /// ln q^(n − k) and ln q^k.
    pub(super) fn logs(&self) -> (f64, f64) {
        let log_order = libm::log(self.code.field().order() as f64);
        (self.code.redundancy() as f64 * log_order, self.code.dimension() as f64 * log_order)
    }

    /// Gives each codeword its likelihood and its chance, and ranks them. Those past half the
    /// distance are credited to `stage`.
    fn weigh<S: Symbol>(&mut self, found: Vec<Candidate<S>>, stage: Stage) -> SoftList<S> {
        if !found.is_empty() {
            self.costs();
        }
        let (SoftWorker { assignment, costs, .. }, input) = (&*self.worker, self.input);
        let weigh = |candidate: Candidate<S>| {
            let symbol = |position: usize| candidate.codeword()[position].to_u64();
            let errors = candidate.error_positions().iter();
            let changes = errors.clone().map(|&i| (i, assignment.hard[i], symbol(i)));
            let loss: f64 =
                changes.clone().map(|(i, hard, own)| input.log_ratio(i, hard, own)).sum();
            let cost = changes.fold(0.0, |sum, (i, hard, own)| sum + input.cost(i, hard, own));
            let wrong = errors.filter(|i| assignment.blanks.binary_search(i).is_err()).count();
            let erased = assignment.blanks.len() + assignment.erasures.len();
            let past_half = 2 * wrong + erased > self.code.redundancy();
            SoftCandidate {
                log_likelihood: assignment.log_likelihood + loss,
                score: assignment.score(symbol),
                cost,
                log_chance: log_chance(costs, (cost, candidate.distance()), self.logs()),
                stage: if past_half { stage } else { Stage::Unique },
                candidate,
            }
        };
        let hard_decisions = assignment.hard.iter().map(|&symbol| S::from_u64(symbol)).collect();
        SoftList::new(
            found.into_iter().map(weigh).collect(),
            hard_decisions,
            self.plan.max_chance(),
        )
    }
}
