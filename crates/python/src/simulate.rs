use std::ops::ControlFlow;

use gsa_sim::{Receiver, Results, Shard, Simulation, SimulationBuilder};
use pyo3::prelude::*;

use crate::code::{Code, set};
use crate::errors::refusal;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Options {
    channel: String,
    levels: Vec<f64>,
    decoders: Vec<String>,
    burst_length: Option<f64>,
    interleave: Option<usize>,
    errors: u64,
    max_frames: u64,
    seed: u64,
    shards: u32,
}

/// Runs one shard and returns its results as JSON. With no shard, it only checks the options.
#[pyfunction]
pub(crate) fn simulate(
    py: Python<'_>,
    code: &Code,
    options: Options,
    shard: Option<u32>,
) -> PyResult<String> {
    let receivers = options.decoders.iter().map(|name| name.parse::<Receiver>());
    let builder = Simulation::builder(&code.0, options.channel.parse().map_err(refusal)?);
    let builder = set(builder, options.burst_length, SimulationBuilder::burst_length);
    let simulation = set(builder, options.interleave, SimulationBuilder::interleave)
        .levels(options.levels)
        .receivers(receivers.collect::<Result<Vec<_>, _>>().map_err(refusal)?)
        .min_errors(options.errors)
        .max_frames(options.max_frames)
        .seed(options.seed)
        .shard(Shard::new(shard.unwrap_or(1), options.shards).map_err(refusal)?)
        .build()
        .map_err(refusal)?;
    let (mut results, mut signal) = (simulation.empty_results(), Ok(()));
    let mut goes_on = shard.is_some();
    while goes_on {
        let watch = |_: &_, _| {
            signal = Python::attach(|py| py.check_signals());
            if signal.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let point = py.detach(|| simulation.run_next_while(&mut results, watch));
        goes_on = point.map_err(refusal)?.is_some();
    }
    signal.map(|()| results.to_json())
}

/// Adds up results in either format. Returns their JSON, their CSV, and whether nothing is missing.
#[pyfunction]
pub(crate) fn merge(texts: Vec<String>) -> PyResult<(String, String, bool)> {
    let mut parts = texts.iter().map(|text| text.parse::<Results>().map_err(refusal));
    let mut total = parts.next().ok_or_else(|| refusal("there are no results to merge"))??;
    parts.try_for_each(|part| total.merge(&part?).map_err(refusal))?;
    Ok((total.to_json(), total.to_csv(), total.missing().next().is_none()))
}
