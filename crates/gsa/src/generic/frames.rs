//! Encoding and correcting many words that lie in one buffer, one in each SIMD lane where that pays.

use std::ops::Range;

use gsa_gf::algebra::FiniteField;
use gsa_grs::{GrsCode, Lanes, Outcome};

use super::engine::Engine;
use super::frame_search::{FrameSearch, Frames, lane};
use super::outcomes::Outcomes;
use super::repair::Repair;
use super::worker::{Beyond, Worker};
use crate::{Error, Stage};

/// Hears of a word's index, its outcome, and the value of each wrong or erased symbol.
pub(crate) type Corrections<'a, E> = &'a mut dyn FnMut(usize, Result<Repair, Error>, &[(usize, E)]);

const WHOLE_FRAMES: &str = "the buffers hold whole frames of this code";

/// The runs of words that fill the lanes, in whole frames where those are narrow enough.
fn runs<F: FiniteField>(
    code: &GrsCode<F>,
    words: usize,
    depth: usize,
) -> impl Iterator<Item = Range<usize>> + use<F> {
    let capacity = Lanes::capacity(code);
    let size = if depth <= capacity { capacity - capacity % depth } else { capacity };
    (0..words).step_by(size).map(move |start| start..words.min(start + size))
}

/// Overwrites `frames` with the codewords of whole frames of valid messages, interleaved as those are.
pub(crate) fn encode_frames<F: FiniteField>(
    code: &GrsCode<F>,
    (data, depth): (&[F::Elem], usize),
    lanes: &mut Lanes<F::Elem>,
    frames: &mut [F::Elem],
) {
    let (length, dimension) = (code.length(), code.dimension());
    for run in runs(code, data.len() / dimension, depth) {
        if Lanes::pays(code, run.len()) {
            lanes.load_messages(code, data, depth, run.clone()).expect(WHOLE_FRAMES);
            lanes.encode(code).expect("the messages have been checked");
            let Some(positions) = code.message_positions() else {
                lanes.store(frames, depth, run).expect(WHOLE_FRAMES);
                continue;
            };
            // Copying the data is quicker than transposing it back.
            for frame in run.start.div_ceil(depth)..run.end.div_ceil(depth) {
                let data = &data[frame * dimension * depth..][..dimension * depth];
                let start = (frame * length + positions.start) * depth;
                frames[start..][..data.len()].copy_from_slice(data);
            }
            lanes.store_checks(code, frames, depth, run).expect(WHOLE_FRAMES);
            continue;
        }
        for word in run {
            let message: Vec<_> = lane(data, (dimension, depth), word).collect();
            let codeword = code.encode(&message).expect("the messages have been checked");
            let places = frames[(word - word % depth) * length + word % depth..].iter_mut();
            places.step_by(depth).zip(codeword).for_each(|(place, symbol)| *place = symbol);
        }
    }
}

impl<F: FiniteField> Worker<F> {
    /// Tells `report`, in order, of every word that is erased somewhere or is no codeword.
    pub(super) fn correct_frames(
        &mut self,
        engine: &Engine<F>,
        (frames, beyond): (Frames<'_, '_, F::Elem>, Beyond),
        report: Corrections<'_, F::Elem>,
    ) {
        let (code, length) = (&*engine.code, engine.code.length());
        let Frames { symbols, depth, erasures } = frames;
        debug_assert!(symbols.len().is_multiple_of(depth * length));
        let [joint, forecast] = [Stage::Joint, Stage::Forecast]
            .map(|stage| depth > 1 && beyond.includes(stage, &engine.plan));
        let (mut held, mut frame_end) = (Outcomes::default(), depth);
        let mut lists = Vec::new();
        for run in runs(code, symbols.len() / length, depth) {
            lists.clear();
            lists.extend(run.clone().map(erasures));
            let has_lanes = Lanes::pays(code, run.len());
            if has_lanes {
                let erased =
                    if lists.iter().all(|list| list.is_empty()) { &[] } else { &lists[..] };
                self.lanes.load(code, symbols, depth, run.clone()).expect(WHOLE_FRAMES);
                self.lanes.correct(code, erased).expect("each word has its list");
            }
            for (index, (word, &erased)) in run.zip(&lists).enumerate() {
                let repair = if has_lanes { self.take_lane(engine, index, erased) } else { None };
                // A lane that failed goes on to the list routes.
                let outcome = repair.map(Ok).unwrap_or_else(|| {
                    self.load_lane(frames, word, erased).and_then(|()| self.correct(engine, beyond))
                });
                let corrections = if outcome.is_ok() { &self.corrections[..] } else { &[] };
                match outcome {
                    Ok(_) if corrections.is_empty() => {}
                    _ if joint || forecast => held.push(word, outcome, corrections),
                    _ => report(word, outcome, corrections),
                }
                if word + 1 < frame_end {
                    continue;
                }
                frame_end += depth;
                if held.failed().next().is_some() {
                    let mut search =
                        FrameSearch { worker: self, engine, frames, outcomes: &mut held };
                    if joint {
                        search.decode_jointly(engine.plan.allowance());
                    }
                    if forecast {
                        search.forecast(engine.plan.allowance());
                    }
                }
                held.drain(&mut *report);
            }
        }
    }

    /// The outcome of a lane and its corrections, if the word alone would have had the same.
    #[inline]
    fn take_lane(&mut self, engine: &Engine<F>, lane: usize, erased: &[usize]) -> Option<Repair> {
        let errors = match self.lanes.outcome(lane).ok()? {
            Outcome::Clean => 0,
            Outcome::Corrected { errors, .. } => errors,
            _ => return None,
        };
        let correction = |&position: &usize| (position, self.lanes.symbol(lane, position));
        self.corrections.clear();
        self.corrections.extend(self.lanes.changes(lane));
        if !erased.is_empty() {
            self.corrections.extend(erased.iter().map(correction));
            self.corrections.sort_unstable_by_key(|&(position, _)| position);
            self.corrections.dedup();
        }
        let erasures = self.corrections.len() - errors;
        let radius = self.steps.for_erasures(engine, erasures).ok()?.last.leg.radius;
        (errors <= radius)
            .then(|| Repair::new(engine.plan.request.code.punctured(erasures), errors, erasures))
    }
}
