//! The list decoder over any field, which follows a plan along the routes.

mod decoder;
mod engine;
mod frame_search;
mod frames;
mod list;
mod outcomes;
mod pool;
mod repair;
mod worker;

pub use decoder::ListDecoder;
pub(crate) use frame_search::{Erasures, Frames, lane};
pub(crate) use frames::encode_frames;
pub use list::{Candidate, List};
pub(crate) use list::{Errors, Findings};
pub(crate) use pool::Pool;
pub use repair::Repair;
pub(crate) use worker::{Beyond, Goal};
