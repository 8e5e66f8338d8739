//! Erasure forecasting, after Paaske.
//!
//! The blocks of a frame take turns on the channel, so a burst that hit one block probably hit its
//! neighbours. A two-state Markov chain turns the errors of the blocks that decoded into a cost for
//! each position of one that did not. The cheapest positions are tried as erasures.

use gsa_gf::Simd;
use gsa_gf::algebra::FiniteField;

use super::jitter::Jitter;
use super::trials::Trials;
use crate::planning::Effort;
use crate::routes::Shortlist;
use crate::soft::SymbolCosts;
use crate::trust::{CodeSize, from_log, log_chance};

/// How much of the channel's state is left after one symbol. Bursts last about 1/(1 − this).
const MEMORY: f64 = 0.6;
/// Symbols farther away than this say next to nothing.
pub(crate) const REACH: usize = 8;
/// The random sets of one turn. A block gets another turn when a neighbour is won.
const RANDOM_SETS: usize = 96;
/// The noise on a position's log-odds, from which random sets are drawn.
const SPREAD: f32 = 1.0;

/// What is known of a symbol of a frame.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    Right,
    Wrong,
    Unknown,
}

/// How the erasures of a turn are chosen.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Draw {
    /// The worst two, the worst four, and so on.
    Ranked,
    Random,
}

pub(crate) struct Forecast {
    /// The cost of a wrong symbol at each position.
    costs: Vec<f64>,
    table: SymbolCosts,
    /// The worst positions, with keys that rank them.
    suspects: Vec<(f32, usize)>,
    guess: Vec<usize>,
    errors: Vec<usize>,
}

impl Forecast {
    pub(crate) fn new(simd: Simd) -> Self {
        let (costs, suspects, guess, errors) = Default::default();
        Self { costs, table: SymbolCosts::new(simd), suspects, guess, errors }
    }

    /// Prices the positions of a block from the `marks` of its frame. Returns whether any error is
    /// near enough to tell of one.
    pub(crate) fn predict(
        &mut self,
        (marks, depth): (&[Mark], usize),
        block: usize,
        (erased, size): (&[bool], CodeSize),
    ) -> bool {
        // The block has failed, so it has a few more errors than half the distance.
        let rate = ((size.half() + 2) as f64 / size.length as f64).min(0.5);
        let odds_from = |distance: usize, is_wrong: bool| {
            let left = libm::pow(MEMORY, distance as f64);
            match is_wrong {
                true => (rate + (1.0 - rate) * left) / (rate * (1.0 - left)),
                false => (1.0 - rate) * (1.0 - left) / (1.0 - rate * (1.0 - left)),
            }
        };
        let shifts: [[f64; 2]; REACH] = std::array::from_fn(|gap| {
            [false, true].map(|is_wrong| libm::log(odds_from(gap + 1, is_wrong)))
        });
        let usual = libm::log((size.order() - 1.0) * (1.0 - rate) / rate);
        let mut has_news = false;
        let mut shift = |side: &mut dyn Iterator<Item = &Mark>| {
            let known = side.zip(&shifts).find(|(mark, _)| **mark != Mark::Unknown);
            known.map_or(0.0, |(&mark, shifts)| {
                has_news |= mark == Mark::Wrong;
                shifts[usize::from(mark == Mark::Wrong)]
            })
        };
        self.costs.clear();
        self.costs.extend(erased.iter().enumerate().map(|(position, &is_erased)| {
            let (before, after) = marks.split_at(position * depth + block);
            let cost = usual - shift(&mut before.iter().rev()) - shift(&mut after[1..].iter());
            if is_erased { 0.0 } else { cost.max(0.0) }
        }));
        has_news
    }

    /// After [`predict`](Self::predict): ranks first in `list` a codeword that the forecast makes
    /// trustworthy, and returns its chance.
    pub(crate) fn search<F: FiniteField>(
        &mut self,
        (list, size): (&mut Shortlist<F>, CodeSize),
        draw: Draw,
        trials: &mut Trials<F::Elem>,
        effort: &mut Effort,
    ) -> Option<f64> {
        let checks = size.redundancy();
        self.rank_suspects(list.received.erased(), 2 * checks);
        // With more erasures, few wrong codewords are told from right ones.
        let sizes = (2 - checks % 2..=checks * 3 / 4).step_by(2);
        let count = sizes.clone().count();
        let turns = if draw == Draw::Ranked || count == 0 { count } else { RANDOM_SETS };
        let price = Trials::<F::Elem>::price(effort, size.length, checks);
        let (mut jitter, mut codeword) = (Jitter::default(), Vec::new());
        for turn in 0..turns {
            if !effort.spend(price) {
                break;
            }
            let index = match draw {
                Draw::Ranked => turn,
                Draw::Random => count / 3 + jitter.below(count - count / 3),
            };
            let erasures = sizes.clone().nth(index).expect("the index is below the count");
            if draw == Draw::Random {
                for (key, position) in &mut self.suspects {
                    *key = self.costs[*position] as f32 + SPREAD * jitter.bell();
                }
                self.suspects.sort_unstable_by(by_key);
            }
            self.guess.clear();
            self.guess.extend(self.suspects[..erasures].iter().map(|&(_, position)| position));
            let Some((found, _)) = trials.attempt(list, &self.guess) else { continue };
            found.clone_into(&mut codeword);
            let word = list.received.word();
            self.errors.clear();
            self.errors.extend((0..word.len()).filter(|&i| word[i] != codeword[i]));
            let chance = self.chance(size.order(), (list.code.redundancy(), size.dimension));
            if chance <= effort.max_chance && list.promote(&codeword) && !list.is_fill(0) {
                return Some(chance);
            }
        }
        None
    }

    fn rank_suspects(&mut self, erased: &[bool], most: usize) {
        let kept = (0..erased.len()).filter(|&position| !erased[position]);
        self.suspects.clear();
        self.suspects.extend(kept.map(|position| (self.costs[position] as f32, position)));
        self.suspects.sort_unstable_by(by_key);
        self.suspects.truncate(most);
    }

    /// The soft chance of a codeword that differs from the word at `self.errors`.
    fn chance(&mut self, order: f64, (checks, dimension): (usize, usize)) -> f64 {
        self.table.set_symmetric(&self.costs, order);
        let cost = self.errors.iter().map(|&position| self.costs[position]).sum();
        let logs = (checks as f64 * libm::log(order), dimension as f64 * libm::log(order));
        from_log(log_chance(&self.table, (cost, self.errors.len()), logs))
    }
}

fn by_key(a: &(f32, usize), b: &(f32, usize)) -> std::cmp::Ordering {
    a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))
}
