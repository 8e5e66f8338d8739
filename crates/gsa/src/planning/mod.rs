//! Choosing a radius and the cheapest route to it. Nothing here touches a field element, or knows
//! a route: each route hands in a [`Tariff`].

mod algorithm;
mod cost;
mod effort;
mod factorization;
mod field_class;
mod limits;
mod parameters;
mod plan;
mod planner;
mod prices;
mod request;
mod settings;
mod soft;

pub use algorithm::Algorithm;
pub(crate) use cost::{Cost, Model, Shape};
pub(crate) use effort::{DEFAULT_SEARCH_CHANCE, Effort};
pub use factorization::Factorization;
pub use field_class::FieldClass;
pub use limits::Limits;
pub use parameters::{Parameters, johnson_radius};
pub use plan::Plan;
pub(crate) use planner::Planner;
pub use prices::Factors;
pub(crate) use request::{Leg, Method, Quote, Request, Tariff};
pub use settings::DecoderSettings;
pub use soft::SoftPlan;
pub(crate) use soft::{SoftRequest, SoftTask, score_bound};
