//! Searches that use what the blocks of a frame have in common.

use std::collections::BTreeSet;

use gsa_gf::algebra::FiniteField;

use super::engine::Engine;
use super::outcomes::Outcomes;
use super::worker::Worker;
use crate::Error;
use crate::planning::Effort;
use crate::search::{Draw, Mark, REACH, Trials};
use crate::trust::{Evidence, Stage};

/// Shared positions are sought in groups of at most this many blocks, or else n − k.
const LARGEST_GROUP: usize = 16;

/// The erased positions of each word, by its index.
pub(crate) type Erasures<'a> = &'a (dyn Fn(usize) -> &'a [usize] + Sync);

/// Words in one buffer. Symbol i of word w is at (w − w mod depth)·n + i·depth + w mod depth.
#[derive(Clone, Copy)]
pub(crate) struct Frames<'a, 'e, E> {
    pub(crate) symbols: &'a [E],
    pub(crate) depth: usize,
    pub(crate) erasures: Erasures<'e>,
}

/// The symbols of one word of a buffer.
pub(crate) fn lane<E: Copy>(
    frames: &[E],
    (length, depth): (usize, usize),
    word: usize,
) -> impl Iterator<Item = E> {
    let frame = &frames[(word - word % depth) * length..][..depth * length];
    frame.chunks_exact(depth).map(move |row| row[word % depth])
}

impl<F: FiniteField> Worker<F> {
    /// Starts on one word of a buffer.
    pub(super) fn load_lane(
        &mut self,
        frames: Frames<'_, '_, F::Elem>,
        word: usize,
        erasures: &[usize],
    ) -> Result<(), Error> {
        self.input.clear();
        self.input.extend(lane(frames.symbols, (self.list.code.length(), frames.depth), word));
        self.list.load(&self.input, erasures)
    }
}

/// A block's codeword under shared error positions.
struct Explanation<E> {
    entry: usize,
    codeword: Vec<E>,
    /// Its errors at other positions.
    others: usize,
    /// Its chance, were it the only block.
    chance: f64,
}

/// The search of one frame.
pub(super) struct FrameSearch<'a, 'e, F: FiniteField> {
    pub(super) worker: &'a mut Worker<F>,
    pub(super) engine: &'a Engine<F>,
    pub(super) frames: Frames<'a, 'e, F::Elem>,
    pub(super) outcomes: &'a mut Outcomes<F::Elem>,
}

impl<F: FiniteField> FrameSearch<'_, '_, F> {
    /// Loads the block of an entry, with its own erasures unless others are given.
    fn load(&mut self, entry: usize, erasures: Option<&[usize]>) {
        let word = self.outcomes.blocks[entry].word;
        let erasures = erasures.unwrap_or((self.frames.erasures)(word));
        self.worker.load_lane(self.frames, word, erasures).expect("the block has loaded before");
    }

    /// Takes the first codeword of the list as the answer for an entry.
    fn accept(&mut self, entry: usize, stage: Stage, chance: f64) {
        let repair = self.worker.take_first(self.engine, Some(Evidence::new(stage, chance)));
        self.outcomes.replace(entry, repair, &self.worker.corrections);
    }

    /// Looks for positions that the failed blocks share, in ever smaller groups of them, since one
    /// block with other damage spoils its group.
    pub(super) fn decode_jointly(&mut self, mut effort: Effort) {
        let failed: Vec<_> = self.outcomes.failed().collect();
        let largest = failed.len().min(LARGEST_GROUP.max(self.engine.code.redundancy()));
        let sizes =
            std::iter::successors(Some(largest), |size| (*size > 2).then(|| size.div_ceil(2)));
        let groups: Vec<_> =
            sizes.flat_map(|size| failed.chunks(size)).filter(|group| group.len() > 1).collect();
        effort.units = effort.units.saturating_mul(failed.len() as u64);
        for group in &groups {
            let is_open = |&entry: &usize| self.outcomes.blocks[entry].outcome.is_err();
            if group.iter().all(is_open)
                && let Some((positions, chance)) = self.locate(group, &mut effort)
                && chance * groups.len() as f64 <= effort.max_chance
            {
                self.apply(&positions, chance * groups.len() as f64, &mut effort);
            }
        }
    }

    /// The positions at which the blocks of a group are wrong or erased, and the chance of that.
    fn locate(&mut self, group: &[usize], effort: &mut Effort) -> Option<(Vec<usize>, f64)> {
        let words = group.iter().map(|&entry| self.outcomes.blocks[entry].word);
        let mut erased: Vec<_> = words.flat_map(self.frames.erasures).copied().collect();
        erased.sort_unstable();
        erased.dedup();
        let code = &*self.engine.code;
        if erased.len() + 1 >= code.redundancy() {
            return None;
        }
        let mut syndromes = Vec::new();
        for &entry in group {
            self.load(entry, Some(&erased));
            syndromes.extend_from_slice(self.worker.list.received.punctured_syndromes(code));
        }
        let size = self.engine.plan.request.code.punctured(erased.len());
        let (positions, chance) =
            self.worker.joint.locate((code, size), &syndromes, &erased, effort)?;
        Some(([positions, &erased].concat(), chance))
    }

    /// Erases shared positions in every damaged block, and takes the answers that can be trusted.
    fn apply(&mut self, positions: &[usize], chance: f64, effort: &mut Effort) {
        let (mut found, mut agreeing) = (Vec::new(), 0);
        for entry in 0..self.outcomes.blocks.len() {
            let is_shared = |(position, _): &(usize, F::Elem)| positions.contains(position);
            match self.outcomes.blocks[entry].outcome {
                Ok(_) if self.outcomes.corrections(entry).iter().all(is_shared) => agreeing += 1,
                Ok(_) | Err(Error::NoAnswer(_)) => {
                    found.extend(self.explain(entry, positions, effort))
                }
                Err(_) => {}
            }
        }
        // Shards that were overwritten with one symbol leave survivors that look like bad shards.
        if found
            .iter()
            .all(|block| block.codeword.iter().all(|&symbol| symbol == block.codeword[0]))
        {
            return;
        }
        let has_failed =
            |block: &Explanation<F::Elem>| self.outcomes.blocks[block.entry].outcome.is_err();
        let explained = found.iter().filter(|block| block.others == 0);
        let (failed, rescued) = (
            self.outcomes.failed().count(),
            explained.clone().filter(|block| has_failed(block)).count(),
        );
        // Positions that explain most of a frame outweigh a block's own answer.
        let overrules = 2 * (agreeing + explained.count()) > self.outcomes.blocks.len();
        found.retain(|block| has_failed(block) || (overrules && block.others == 0));
        // Where some blocks have other damage, any block may have, and fit the positions by luck.
        let strays = (failed - rescued) as f64 / failed as f64;
        for block in found {
            let chance = chance.max(block.chance * if block.others == 0 { strays } else { 1.0 });
            if chance <= effort.max_chance {
                self.load(block.entry, None);
                if self.worker.list.promote(&block.codeword) {
                    self.accept(block.entry, Stage::Joint, chance);
                }
            }
        }
    }

    fn explain(
        &mut self,
        entry: usize,
        positions: &[usize],
        effort: &mut Effort,
    ) -> Option<Explanation<F::Elem>> {
        let size = self.engine.plan.request.code;
        // The positions are paid for, and a frame must not be left half explained.
        effort.spend(Trials::<F::Elem>::price(effort, size.length, size.redundancy()));
        self.load(entry, None);
        let Worker { list, trials, .. } = &mut *self.worker;
        let mut guess = positions.to_vec();
        guess.retain(|&position| !list.received.erased()[position]);
        let erased = guess.len() + list.received.erasures().len();
        let (codeword, others) = trials.attempt(list, &guess)?;
        let chance = size.punctured(erased).chance(others);
        Some(Explanation { entry, codeword: codeword.to_vec(), others, chance })
    }

    /// Gives each failed block its turns, the cheap ones first, and new ones when a neighbour is won.
    pub(super) fn forecast(&mut self, effort: Effort) {
        let (depth, count) = (self.frames.depth, self.outcomes.blocks.len());
        if self.outcomes.blocks.iter().all(|block| block.outcome.is_err()) {
            return;
        }
        let mut marks = vec![Mark::Right; depth * self.engine.code.length()];
        (0..count).for_each(|entry| self.mark(&mut marks, entry));
        let turns_of = |entry| [(Draw::Ranked, entry), (Draw::Random, entry)];
        let mut turns: BTreeSet<_> = self.outcomes.failed().flat_map(turns_of).collect();
        let mut efforts = vec![effort; count];
        let is_open = |outcomes: &Outcomes<_>, entry: usize| {
            matches!(outcomes.blocks[entry].outcome, Err(Error::NoAnswer(_)))
        };
        while let Some((draw, entry)) = turns.pop_first() {
            if !is_open(self.outcomes, entry) {
                continue;
            }
            self.load(entry, None);
            let Worker { list, trials, forecast, .. } = &mut *self.worker;
            let size = self.engine.plan.request.code.punctured(list.received.erasures().len());
            let block = self.outcomes.blocks[entry].word % depth;
            if forecast.predict((&marks, depth), block, (list.received.erased(), size))
                && let Some(chance) =
                    forecast.search((list, size), draw, trials, &mut efforts[entry])
            {
                self.accept(entry, Stage::Forecast, chance);
                self.mark(&mut marks, entry);
                // The last block of a row is followed by the first of the next.
                let near =
                    (1..=REACH.min(count)).flat_map(|gap| [entry + gap, entry + count - gap]);
                turns.extend(near.map(|other| other % count).flat_map(turns_of));
            }
        }
    }

    /// Records what is known of the symbols of an entry.
    fn mark(&self, marks: &mut [Mark], entry: usize) {
        let (block, depth) = (&self.outcomes.blocks[entry], self.frames.depth);
        let column = &mut marks[block.word % depth..];
        let usual = if block.outcome.is_ok() { Mark::Right } else { Mark::Unknown };
        column.iter_mut().step_by(depth).for_each(|mark| *mark = usual);
        for &(position, _) in self.outcomes.corrections(entry) {
            column[position * depth] = Mark::Wrong;
        }
        for &position in (self.frames.erasures)(block.word).iter().filter(|_| block.outcome.is_ok())
        {
            column[position * depth] = Mark::Unknown;
        }
    }
}
