//! Searches beyond the list radius. Each guesses where a word is damaged, or which of its symbols
//! are right, and keeps a codeword only if noise would almost never give one as good.

mod burst;
mod contest;
mod fill;
mod forecast;
mod information_sets;
mod jitter;
mod joint;
mod ordered;
mod trials;

pub(crate) use burst::BurstSearch;
pub(crate) use contest::Contest;
pub(crate) use fill::FillSearch;
pub(crate) use forecast::{Draw, Forecast, Mark, REACH};
pub(crate) use information_sets::InformationSets;
pub(crate) use joint::JointSearch;
pub(crate) use ordered::{BitChecks, OrderedStatistics};
pub(crate) use trials::Trials;
