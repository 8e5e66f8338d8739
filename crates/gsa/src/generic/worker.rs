//! Following the plan for one word.

use gsa_gf::algebra::FiniteField;
use gsa_grs::Lanes;
use gsa_interp::Problem;
use gsa_interp::internal::empty_problem;

use super::engine::{Engine, Step, StepCache};
use super::list::Findings;
use super::repair::Repair;
use crate::planning::{Algorithm, Plan};
use crate::routes::{Problems, Route, Search, Shortlist, registration};
use crate::search::{BurstSearch, Contest, FillSearch, Forecast, JointSearch, Trials};
use crate::trust::{Best, CodeSize, Evidence, Stage};
use crate::{Error, Rejection};

/// Which codewords a caller wants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Every one within the radius.
    All,
    /// The nearest one, and any that tie with it.
    Nearest,
    /// None from within the radius.
    SearchOnly,
}

/// Which searches beyond the radius may run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Beyond {
    Nothing,
    /// All, unless the settings turn them off.
    Planned,
    /// This one, whatever the settings name.
    Only(Stage),
}

impl Beyond {
    #[inline]
    pub(super) fn includes(self, stage: Stage, plan: &Plan) -> bool {
        self == Self::Only(stage) || (self == Self::Planned && plan.effort() > 0)
    }
}

/// One thread's working memory.
pub(crate) struct Worker<F: FiniteField> {
    pub(crate) list: Shortlist<F>,
    pub(super) steps: StepCache<F>,
    pub(super) lanes: Lanes<F::Elem>,
    routes: Routes<F>,
    /// For callers that must convert or gather a word first.
    pub(crate) input: Vec<F::Elem>,
    /// The same for whole frames.
    pub(crate) frames: Vec<F::Elem>,
    pub(super) corrections: Vec<(usize, F::Elem)>,
    pub(super) trials: Trials<F::Elem>,
    pub(super) joint: JointSearch<F::Elem>,
    pub(super) forecast: Forecast,
    fill: FillSearch,
    burst: BurstSearch<F::Elem>,
    contest: Contest<F::Elem>,
}

/// The working memory of the routes that have run.
struct Routes<F: FiniteField> {
    started: Vec<(Algorithm, Box<dyn Route<F>>)>,
    punctured_problem: Problem<F>,
}

impl<F: FiniteField> Routes<F> {
    /// Fills the list out to the radius of a step.
    fn run(
        &mut self,
        engine: &Engine<F>,
        step: &Step<F>,
        list: &mut Shortlist<F>,
    ) -> Result<(), Error> {
        let (method, request) = (step.leg.method, &engine.plan.request);
        list.radius = Some(step.leg.radius);
        if request.is_open() && list.settle()? {
            return Ok(());
        }
        let known = self.started.iter().position(|(algorithm, _)| *algorithm == method.algorithm);
        let index = known.unwrap_or_else(|| {
            let route = registration(method.algorithm).expect("the planner picks a route");
            self.started.push((method.algorithm, (route.start)()));
            self.started.len() - 1
        });
        let problems = match list.received.erasures() {
            [] => Problems::Shared(&step.problem, engine.memory()),
            _ => Problems::Own(&mut self.punctured_problem),
        };
        let (prefactors, factorization) =
            (request.settings.prefactors, request.settings.factorization);
        self.started[index].1.search(list, Search { method, prefactors, factorization, problems })
    }
}

impl<F: FiniteField> Worker<F> {
    pub(super) fn new(engine: &Engine<F>) -> Self {
        let punctured_problem = empty_problem(engine.code.ring(), engine.memory());
        Self {
            list: Shortlist::new(engine.code.clone(), engine.memory()),
            steps: StepCache::new(),
            lanes: Lanes::default(),
            routes: Routes { started: Vec::new(), punctured_problem },
            input: Vec::new(),
            frames: Vec::new(),
            corrections: Vec::new(),
            trials: Trials::default(),
            joint: JointSearch::default(),
            forecast: Forecast::new(engine.code.field().simd()),
            fill: FillSearch::default(),
            burst: BurstSearch::default(),
            contest: Contest::default(),
        }
    }

    /// Fills and ranks the list for the word that it has loaded. If that has no trusted answer and a
    /// search finds one, it comes first.
    pub(super) fn search(
        &mut self,
        engine: &Engine<F>,
        (goal, beyond): (Goal, Beyond),
    ) -> Result<Findings, Error> {
        let mut findings = match goal {
            Goal::SearchOnly => {
                Findings { code: self.size(engine), radius: 0, chance_limit: 0.0, evidence: None }
            }
            Goal::All | Goal::Nearest => self.list_within_radius(engine, goal)?,
        };
        if beyond != Beyond::Nothing && self.judge(findings).is_err() {
            findings.evidence = self.search_beyond(engine, beyond);
        }
        if goal == Goal::Nearest && findings.evidence.is_some() {
            self.list.keep_first();
        }
        Ok(findings)
    }

    fn list_within_radius(&mut self, engine: &Engine<F>, goal: Goal) -> Result<Findings, Error> {
        let (erasures, list) = (self.list.received.erasures().len(), &mut self.list);
        let steps = self.steps.for_erasures(engine, erasures)?;
        let (code, mut radius) =
            (engine.plan.request.code.punctured(erasures), steps.last.leg.radius);
        if goal == Goal::All {
            self.routes.run(engine, &steps.last, list)?;
            list.rank();
        } else {
            // A codeword within half the distance is the nearest. Past that, cost climbs steeply.
            list.radius = Some(radius.min(code.half()));
            list.settle()?;
            if list.count() == 0 && radius > code.half() {
                for step in steps.rising() {
                    self.routes.run(engine, step, list)?;
                    if list.count() > 0 {
                        break;
                    }
                }
                list.rank();
                list.keep_nearest();
            }
            radius = if list.count() > 0 { list.distance(0) } else { radius };
        }
        Ok(Findings { code, radius, chance_limit: engine.chance_limit, evidence: None })
    }

    /// Ranks first the codeword that the searches on a single word find, if they do.
    pub(super) fn search_beyond(&mut self, engine: &Engine<F>, beyond: Beyond) -> Option<Evidence> {
        let (size, mut effort) = (self.size(engine), engine.plan.allowance());
        let Self { list, trials, contest, .. } = self;
        contest.clear();
        if beyond.includes(Stage::Burst, &engine.plan) {
            self.burst.run((list, size), &mut effort, contest);
        }
        if beyond.includes(Stage::Fill, &engine.plan) {
            self.fill.run((list, size), trials, &mut effort, contest);
        }
        let (codeword, evidence) = contest.winner()?;
        list.promote(codeword).then_some(evidence)
    }

    /// That of the code punctured at the word's erasures.
    pub(super) fn size(&self, engine: &Engine<F>) -> CodeSize {
        engine.plan.request.code.punctured(self.list.received.erasures().len())
    }

    /// Whether the list has a trusted answer within its radius.
    #[inline]
    fn judge(
        &self,
        Findings { code, radius, chance_limit, .. }: Findings,
    ) -> Result<(), Rejection> {
        let list = &self.list;
        if list.count() == 0 {
            return Err(Rejection::NoCodeword { radius: Some(radius) });
        }
        let distance = list.distance(0);
        let count = (0..list.count()).take_while(|&rank| list.distance(rank) == distance).count();
        let past_half = distance > code.half();
        Best { distance, count, past_half, is_fill: past_half && list.is_fill(0) }
            .judge(|| code.chance(distance), chance_limit)
    }

    /// Searches the loaded word for its answer, and leaves its [corrections](Self::take_first).
    pub(super) fn correct(&mut self, engine: &Engine<F>, beyond: Beyond) -> Result<Repair, Error> {
        let findings = self.list_within_radius(engine, Goal::Nearest)?;
        let evidence = match self.judge(findings) {
            Ok(()) => None,
            Err(rejection) => Some(self.search_beyond(engine, beyond).ok_or(rejection)?),
        };
        Ok(self.take_first(engine, evidence))
    }

    /// Leaves in `corrections` the value of each wrong or erased symbol in the first codeword of the
    /// list, by rising position.
    pub(super) fn take_first(&mut self, engine: &Engine<F>, evidence: Option<Evidence>) -> Repair {
        let (code, list) = (self.size(engine), &mut self.list);
        let repair =
            Repair::new(code, list.distance(0), list.received.erasures().len()).with(evidence);
        let unknown = |&position: &usize| (position, Default::default());
        self.corrections.clear();
        self.corrections.extend(list.error_positions(0).iter().map(unknown));
        if repair.erasures() > 0 {
            self.corrections.extend(list.received.erasures().iter().map(unknown));
            self.corrections.sort_unstable_by_key(|&(position, _)| position);
        }
        let codeword = list.codeword(0);
        self.corrections.iter_mut().for_each(|(position, value)| *value = codeword[*position]);
        repair
    }
}
