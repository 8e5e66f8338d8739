//! What all threads share of a decoder.

use std::collections::BTreeMap;
use std::sync::Arc;

use gsa_gf::algebra::FiniteField;
use gsa_grs::GrsCode;
use gsa_interp::Problem;
use once_cell::race::OnceBox;

use crate::Error;
use crate::planning::{DecoderSettings, Leg, Plan, Planner, Request};
use crate::routes::tariff;

/// A leg, and the interpolation that it shares among words with no erasures.
pub(super) struct Step<F: FiniteField> {
    pub(super) leg: Leg,
    pub(super) problem: OnceBox<Problem<F>>,
}

impl<F: FiniteField> Step<F> {
    fn new(leg: Leg) -> Self {
        Self { leg, problem: OnceBox::new() }
    }
}

/// The legs for words with one number of erasures.
pub(super) struct Steps<F: FiniteField> {
    planner: Planner,
    /// That of the full radius.
    pub(super) last: Step<F>,
    earlier: OnceBox<Vec<Step<F>>>,
}

impl<F: FiniteField> Steps<F> {
    fn new(planner: Planner, leg: Leg) -> Self {
        Self { planner, last: Step::new(leg), earlier: OnceBox::new() }
    }

    /// All steps by rising radius, as a search for the nearest codeword takes them.
    pub(super) fn rising(&self) -> impl Iterator<Item = &Step<F>> {
        let earlier = || self.planner.steps_before(self.last.leg).into_iter().map(Step::new);
        self.earlier.get_or_init(|| Box::new(earlier().collect())).iter().chain([&self.last])
    }
}

pub(super) struct Engine<F: FiniteField> {
    pub(super) code: Arc<GrsCode<F>>,
    pub(super) plan: Plan,
    /// The most chance that an answer may have.
    pub(super) chance_limit: f64,
    /// For words with no erasures.
    steps: Steps<F>,
}

pub(super) fn planner<F: FiniteField>(
    code: &GrsCode<F>,
    settings: DecoderSettings,
) -> Result<Planner, Error> {
    let size = (code.length(), code.dimension());
    let mut request = Request::new(&code.field().size(), size, settings)?;
    request.model.has_progression = code.points().is_progression();
    Ok(Planner { request, tariffs: tariff::<F> })
}

impl<F: FiniteField> Engine<F> {
    pub(super) fn new(code: Arc<GrsCode<F>>, settings: DecoderSettings) -> Result<Self, Error> {
        let planner = planner(&code, settings)?;
        let plan = planner.plan()?;
        let steps = Steps::new(planner, planner.afford(plan.leg)?);
        Ok(Self { code, chance_limit: plan.chance_limit(), plan, steps })
    }

    pub(super) fn memory(&self) -> u64 {
        self.plan.request.settings.limits.memory()
    }

    /// Erasures puncture the code, and the shorter code is planned afresh.
    fn punctured_steps(&self, erasures: usize) -> Result<Steps<F>, Error> {
        let planner = self.steps.planner;
        Ok(Steps::new(
            planner.punctured(erasures),
            planner.punctured_leg(&self.plan.leg, erasures)?,
        ))
    }
}

/// The steps that one thread has planned, by the number of erasures.
pub(super) struct StepCache<F: FiniteField>(BTreeMap<usize, Result<Steps<F>, Error>>);

impl<F: FiniteField> StepCache<F> {
    pub(super) fn new() -> Self {
        Self(BTreeMap::new())
    }

    #[inline]
    pub(super) fn for_erasures<'a>(
        &'a mut self,
        engine: &'a Engine<F>,
        erasures: usize,
    ) -> Result<&'a Steps<F>, Error> {
        if erasures == 0 {
            return Ok(&engine.steps);
        }
        let planned = self.0.entry(erasures).or_insert_with(|| engine.punctured_steps(erasures));
        planned.as_ref().map_err(Error::clone)
    }
}
