//! How far to trust a codeword. Nothing here touches a field element.

mod chance;
mod fill;
mod soft_chance;
mod stage;
mod verdict;

pub(crate) use chance::CodeSize;
pub(crate) use fill::sit_together;
pub(crate) use soft_chance::{Costs, Moments, dearest, from_log, log_chance};
pub(crate) use stage::Evidence;
pub use stage::Stage;
pub(crate) use verdict::{Best, DEFAULT_MAX_CHANCE};
pub use verdict::{Rejection, Verdict};
