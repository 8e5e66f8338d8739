//! Kötter's steps and their replay, each as one kernel.
//!
//! The loops use no iterator adaptors, which the compiler may fail to inline into an entry point.

#![allow(clippy::needless_range_loop, reason = "see above")]

mod record;
mod replay;
mod suit;
mod sweeps;

pub(super) use record::record_steps;
pub(super) use replay::replay_steps;
