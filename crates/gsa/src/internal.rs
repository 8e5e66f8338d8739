//! What `cargo xtask prices` needs to fit the cost model. It is not part of the public API.

use gsa_gf::{FieldSpec, Gf};

pub use crate::planning::{Factors, FieldClass};
use crate::planning::{Model, Plan, Planner};
use crate::routes::tariff;

/// The work of a plan's radius and algorithm, were the prices these multiples of the baseline.
pub fn work_with(plan: &Plan, field: FieldSpec, factors: Factors) -> f64 {
    let mut planner = Planner { request: plan.request, tariffs: tariff::<Gf<u8>> };
    planner.request.model = Model::baseline(&field.size()).scaled(factors);
    planner.request.model.has_progression = plan.request.model.has_progression;
    planner.plan().expect("only the prices have changed").leg.cost.work
}
