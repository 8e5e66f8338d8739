//! Glue for the other gsa crates. It is not part of the public API.

use gsa_gf::algebra::FiniteField;

pub use crate::horner::evaluate as evaluate_by_horner;
pub use crate::panels::Panels;
pub use crate::poly::{trimmed, zeroed};
pub use crate::progression::powers;
use crate::ring::PolyRing;
pub use crate::series_roots::series_from_start;
pub use crate::shift_register::ShiftRegister;

#[doc(hidden)]
impl<F: FiniteField> PolyRing<F> {
    /// For tests: the methods for long inputs take over from this size on, at the latest.
    pub fn with_crossovers_up_to(field: F, cap: usize) -> Self {
        Self::capped(field, cap.max(2))
    }

    /// The size at which a method takes over, given its usual one.
    #[inline]
    pub fn crossover(&self, usual: usize) -> usize {
        self.multiplier().crossover(usual)
    }
}
