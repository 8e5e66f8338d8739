use gsa_prefactor::{Prefactors, Reduction};

use super::algorithm::Algorithm;
use super::effort::{DEFAULT_SEARCH_CHANCE, Effort, hard_effort};
use super::parameters::Parameters;
use super::request::{Leg, Request};
use super::settings::{DecoderSettings, Radius};
use crate::trust::DEFAULT_MAX_CHANCE;

/// How a decoder treats a word with no erasures, and what that costs.
///
/// ```
/// use gsa::{Algorithm, Code, Decoder, Standard};
///
/// let plan = Decoder::builder(&Code::standard(Standard::Ccsds)?).plan()?;
/// assert_eq!((plan.radius(), plan.algorithm()), (17, Algorithm::OnePastHalf));
/// assert!(plan.chance_matches() < plan.max_chance());
/// # Ok::<(), gsa::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub(crate) request: Request,
    pub(crate) leg: Leg,
}

impl Plan {
    /// Every codeword within this many errors is found.
    pub fn radius(&self) -> usize {
        self.leg.radius
    }

    /// The route, which is never [`Algorithm::Auto`].
    pub fn algorithm(&self) -> Algorithm {
        self.leg.method.algorithm
    }

    /// The prefactors of a Guruswami–Sudan route.
    pub fn prefactors(&self) -> Prefactors {
        self.request.settings.prefactors
    }

    /// The parameters that the route interpolates with, if it does. Wu's are not Guruswami–Sudan's.
    pub fn route_parameters(&self) -> Option<Parameters> {
        self.leg.method.interpolation.map(|(parameters, _)| parameters)
    }

    /// The Guruswami–Sudan parameters for this radius, whatever the route: those that were given,
    /// or else the smallest. There are none past the Johnson bound.
    pub fn parameters(&self) -> Option<Parameters> {
        self.request.parameters_for(self.radius())
    }

    /// The degree bounds and prefactors of those [`parameters`](Self::parameters).
    pub fn reduction(&self) -> Option<Reduction> {
        self.request.reduction(self.radius(), self.parameters()?)
    }

    /// The estimated work for a word at the full radius, in the units of [`Limits`](crate::Limits).
    pub fn work(&self) -> u64 {
        self.leg.cost.work as u64
    }

    /// The estimated memory in bytes.
    pub fn memory(&self) -> u64 {
        self.leg.cost.memory as u64
    }

    /// The mean number of codewords within the radius of a uniformly random word.
    pub fn chance_matches(&self) -> f64 {
        self.request.code.chance(self.radius())
    }

    /// The most [chance](crate::Candidate::chance) that an answer past half the distance may have.
    pub fn max_chance(&self) -> f64 {
        let Request { settings, parameters, .. } = self.request;
        let is_chosen = match settings.radius {
            Radius::Exactly(_) | Radius::AtMost(_) => true,
            Radius::Default => parameters.is_some(),
            Radius::Half => false,
        };
        let own = if is_chosen { self.chance_matches() } else { 0.0 };
        settings.max_chance.unwrap_or(own.max(DEFAULT_MAX_CHANCE))
    }

    /// The work that the searches beyond the radius may spend on a word. It is zero if they are off.
    pub fn effort(&self) -> u64 {
        let DecoderSettings { radius, parameters, algorithm, inherited, .. } =
            self.request.settings;
        let is_open = (radius, parameters, algorithm) == (Radius::Default, None, Algorithm::Auto);
        if is_open || inherited.is_some() { self.allowance().units } else { 0 }
    }

    /// What a search may spend and accept, if it runs.
    pub(crate) fn allowance(&self) -> Effort {
        let Request { settings, code, baseline, .. } = self.request;
        let (units, max_chance) = settings.inherited.unwrap_or((
            settings.effort.unwrap_or(hard_effort(code)),
            settings.max_chance.unwrap_or(DEFAULT_SEARCH_CHANCE),
        ));
        Effort { units, max_chance, memory: settings.limits.memory(), prices: baseline }
    }

    /// The settings that take a shortening of the code as far as this plan, and trust as much.
    pub(crate) fn for_shorter_code(&self) -> DecoderSettings {
        let inherited = Some((self.effort(), self.allowance().max_chance));
        let settings = DecoderSettings { inherited, ..self.request.settings };
        let settings = settings.max_chance(self.chance_limit());
        if settings.radius == Radius::Half { settings } else { settings.max_radius(self.radius()) }
    }

    /// The limit for any word. An exact radius vouches for its own chance with any erasures.
    pub(crate) fn chance_limit(&self) -> f64 {
        match (self.request.settings.radius, self.request.settings.max_chance) {
            (Radius::Exactly(_), None) => f64::INFINITY,
            _ => self.max_chance(),
        }
    }
}
