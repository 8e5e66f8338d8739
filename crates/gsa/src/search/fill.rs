//! Runs of one symbol, tried as erasures. Lost data is mostly 00 or FF, but any filler will do.

use std::cmp::Reverse;
use std::ops::Range;

use gsa_gf::algebra::{Element, FiniteField};

use super::contest::Contest;
use super::trials::Trials;
use crate::planning::Effort;
use crate::routes::Shortlist;
use crate::trust::{CodeSize, Stage};

/// Random data has shorter runs all the time.
const SHORTEST_RUN: usize = 3;
/// The longest runs are tried, as many as a set of them has bits.
const MOST_RUNS: usize = u32::BITS as usize;

#[derive(Default)]
pub(crate) struct FillSearch {
    /// Longest first.
    runs: Vec<Range<usize>>,
    sets: Vec<u32>,
    guess: Vec<usize>,
}

impl FillSearch {
    /// `size` is that of the code punctured at the word's erasures.
    pub(crate) fn run<F: FiniteField>(
        &mut self,
        (list, size): (&mut Shortlist<F>, CodeSize),
        trials: &mut Trials<F::Elem>,
        effort: &mut Effort,
        contest: &mut Contest<F::Elem>,
    ) {
        self.find_runs(list.received.word(), list.received.erased(), size.redundancy());
        self.choose_sets(list.received.word(), size.redundancy());
        let price = Trials::<F::Elem>::price(effort, size.length, size.redundancy());
        let limit = effort.max_chance;
        for &set in self.sets.iter().take_while(|_| effort.spend(price)) {
            self.guess.clear();
            self.guess.extend(members(&self.runs, set).flatten());
            let Some((codeword, errors)) = trials.attempt(list, &self.guess) else { continue };
            // Noise has a try with each set.
            let chance = self.sets.len() as f64 * size.punctured(self.guess.len()).chance(errors);
            if chance <= limit {
                contest.enter(codeword, Stage::Fill, chance);
            }
        }
    }

    fn find_runs<E: Element>(&mut self, word: &[E], erased: &[bool], checks: usize) {
        self.runs.clear();
        let mut start = 0;
        for end in 1..=word.len() {
            if end == word.len() || word[end] != word[start] || erased[end] || erased[start] {
                if (SHORTEST_RUN..checks).contains(&(end - start)) {
                    self.runs.push(start..end);
                }
                start = end;
            }
        }
        self.runs.sort_by_key(|run| Reverse(run.len()));
        self.runs.truncate(MOST_RUNS);
    }

    /// Some runs are real padding. So each run is tried alone, with the longer ones and with the
    /// shorter ones, of its own symbol and of any.
    fn choose_sets<E: Element>(&mut self, word: &[E], checks: usize) {
        self.sets.clear();
        let all = u32::MAX.unbounded_shr((MOST_RUNS - self.runs.len()) as u32);
        for (index, run) in self.runs.iter().enumerate() {
            let alike = self.runs.iter().rev().map(|other| word[other.start] == word[run.start]);
            let alike = alike.fold(0, |set, is_alike| set << 1 | u32::from(is_alike));
            let (longer, shorter) = (u32::MAX >> (MOST_RUNS - 1 - index), u32::MAX << index);
            self.sets.extend([1 << index, alike & longer, alike & shorter, longer, all & shorter]);
        }
        let erased = |set: u32| members(&self.runs, set).map(|run| run.len()).sum::<usize>();
        self.sets.retain(|&set| erased(set) < checks);
        self.sets.sort_unstable_by_key(|&set| (Reverse(erased(set)), set));
        self.sets.dedup();
    }
}

fn members(runs: &[Range<usize>], set: u32) -> impl Iterator<Item = Range<usize>> {
    let chosen = runs.iter().enumerate().filter(move |(index, _)| set >> index & 1 == 1);
    chosen.map(|(_, run)| run.clone())
}
