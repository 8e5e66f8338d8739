//! Ordered-statistics decoding, after Fossorier and Lin, with the pairing of Stern's algorithm.
//!
//! The surest bits that fix a codeword hold few errors. Their cheapest sets of flips are listed,
//! and two sets are joined only if together they leave a window of the next surest bits unchanged.
//! So M patterns stand for M²/2, at the price of M. Each round has more, and another window.

mod basis;
mod patterns;
mod window;

use super::jitter::Jitter;
use crate::planning::Effort;
use crate::soft::{Bar, SymbolCosts};
use basis::Basis;
pub(crate) use basis::BitChecks;
use patterns::{Entry, Patterns};
use window::{ByteSums, draw_window};

/// The prices of a word in elimination, a round, a pattern in it, a pair, and a word of a pair's rows.
const WORD_PRICE: f64 = 0.15;
const ROUND_PRICE: f64 = 2_000.0;
const PATTERN_PRICE: f64 = 25.0;
const PAIR_PRICE: f64 = 5.0;
const ROWS_PRICE: f64 = 40.0;
/// A round has this many times the patterns of the last. A window may hide an error, so many small
/// rounds beat a few large ones.
const GROWTH: f64 = 1.25;
const LEAST_GROWTH: usize = 64;
/// The list's ceiling rises by this many nats at a time.
const CEILING_STEP: f32 = 0.25;
/// Patterns that can grow no more are paired under this many windows.
const LAST_WINDOWS: u32 = 16;
/// A wrong pair flips half of the surest rows. One that flips more than this share is dropped.
const HEAD_SHARE: f32 = 0.25;

#[derive(Default)]
pub(crate) struct OrderedStatistics {
    basis: Basis,
    patterns: Patterns,
    free_costs: Vec<f32>,
    row_costs: Vec<f32>,
    head_costs: ByteSums<f32>,
    /// The bits of a head that are in this round's window.
    keys: ByteSums<u32>,
}

/// The cheapest pair so far, and what the next must beat.
struct Leader {
    pair: Option<[u32; 2]>,
    bound: f32,
    head_bound: f32,
}

impl OrderedStatistics {
    /// Whether the effort pays for solving this many checks on this many bits, and leaves as much.
    pub(crate) fn is_affordable(effort: &Effort, (checks, bits): (usize, usize)) -> bool {
        let bytes = 2.0 * 8.0 * checks.div_ceil(64) as f64 * bits as f64;
        2.0 * Self::solving_price(checks, bits) <= effort.units as f64
            && effort.has_room_for(2.0 * bytes)
    }

    fn solving_price(checks: usize, bits: usize) -> f64 {
        let words = (checks.div_ceil(64) + 1) as f64 * (bits - checks / 2) as f64;
        checks as f64 * words * WORD_PRICE + 30.0 * bits as f64
    }

    /// The cheapest codeword that it finds under the `bar`, for a word of bit LLRs.
    pub(crate) fn run(
        &mut self,
        matrix: &BitChecks,
        (costs, hard): (&SymbolCosts, &[u64]),
        bar: Bar,
        effort: &mut Effort,
    ) -> Option<Vec<u64>> {
        let (costs, width) = costs.of_bits()?;
        let place = |bit: usize| (bit / width, 1 << (width - 1 - bit % width));
        let is_set = |&bit: &usize| hard[place(bit).0] & place(bit).1 != 0;
        self.basis.solve(matrix, costs, (0..costs.len()).filter(is_set));
        effort.spend(Self::solving_price(self.basis.checks(), costs.len()));
        self.price_bits(costs);
        let pair = self.search(bar, effort)?;

        let free = pair.iter().flat_map(|&index| self.patterns.flips(index));
        let free = free.map(|flip| self.basis.free_bits()[flip] as usize);
        let mut codeword = hard.to_vec();
        for bit in free.chain(self.rows(pair).map(|row| self.basis.dependent_bit(row))) {
            codeword[place(bit).0] ^= place(bit).1;
        }
        Some(codeword)
    }

    fn price_bits(&mut self, costs: &[f32]) {
        self.free_costs.clear();
        self.free_costs.extend(self.basis.free_bits().iter().map(|&bit| costs[bit as usize]));
        self.row_costs.clear();
        self.row_costs
            .extend((0..self.basis.checks()).map(|row| costs[self.basis.dependent_bit(row)]));
        self.head_costs.set(&self.row_costs);
    }

    fn search(&mut self, bar: Bar, effort: &mut Effort) -> Option<[u32; 2]> {
        let rows = self.basis.checks().min(64);
        let head_bound =
            if rows == 64 { HEAD_SHARE * self.head_costs.of(u64::MAX) } else { f32::MAX };
        let mut leader = Leader { pair: None, bound: bar.most, head_bound: f32::MAX };
        let (heads, syndrome) = self.basis.plane(0);
        self.patterns.start((&self.free_costs, heads), bar.most);
        for entry in self.patterns.entries() {
            self.consider(syndrome, [entry, Entry::default()], &mut leader, effort);
        }
        leader.head_bound = head_bound;

        let most = (effort.memory / 2).min(1 << 31) as usize / Patterns::BYTES_EACH;
        let (mut jitter, mut idle_rounds) = (Jitter::default(), 0);
        let is_done = |leader: &Leader| leader.pair.is_some() && leader.bound <= bar.enough;
        while !is_done(&leader) && idle_rounds < LAST_WINDOWS {
            let count = self.patterns.entries().len();
            if !effort.spend(ROUND_PRICE + count as f64 * PATTERN_PRICE) {
                break;
            }
            // That leaves a pair or two for each pattern.
            let bits = (count.ilog2() as usize).saturating_sub(1).min(rows / 2);
            draw_window(&mut self.keys, (&self.row_costs[..rows], bar.tilt), bits, &mut jitter);
            self.pair_up(bits, &mut leader, effort);
            if !is_done(&leader) {
                let free = (&self.free_costs[..], self.basis.plane(0).0);
                let more = ((GROWTH * count as f64) as usize + LEAST_GROWTH).min(most);
                self.patterns.grow(free, more, (CEILING_STEP / bar.tilt, leader.bound));
                idle_rounds += u32::from(self.patterns.entries().len() == count);
            }
        }
        leader.pair
    }

    /// Considers every pair that flips none of the `bits` rows of the window.
    fn pair_up(&mut self, bits: usize, leader: &mut Leader, effort: &mut Effort) {
        let key = |head: u64| self.keys.of(head) as usize;
        self.patterns.sort(bits, key);
        let syndrome = self.basis.plane(0).1;
        let target = key(syndrome);
        for own in (0..1 << bits).filter(|&own| own <= own ^ target) {
            let [firsts, seconds] = [own, own ^ target].map(|key| self.patterns.with_key(key));
            for &first in firsts {
                if !effort.spend(seconds.len() as f64 * PAIR_PRICE) {
                    return;
                }
                seconds
                    .iter()
                    .for_each(|&second| self.consider(syndrome, [first, second], leader, effort));
            }
        }
    }

    #[inline]
    fn consider(
        &self,
        syndrome: u64,
        [a, b]: [Entry; 2],
        leader: &mut Leader,
        effort: &mut Effort,
    ) {
        let head_cost = self.head_costs.of(syndrome ^ a.head ^ b.head);
        if head_cost > leader.head_bound || a.cost + b.cost + head_cost > leader.bound {
            return;
        }
        let pair = [a.index, b.index];
        effort.spend(ROWS_PRICE * self.basis.checks().div_ceil(64) as f64);
        let add = |sum: f32, row: usize| {
            Some(sum + self.row_costs[row]).filter(|&sum| sum <= leader.bound)
        };
        if let Some(cost) = self.rows(pair).try_fold(a.cost + b.cost, add) {
            (leader.pair, leader.bound) = (Some(pair), cost);
        }
    }

    /// The rows that a pair of patterns flips.
    fn rows(&self, pair: [u32; 2]) -> impl Iterator<Item = usize> {
        (0..self.basis.checks().div_ceil(64)).flat_map(move |word| {
            let (columns, syndrome) = self.basis.plane(word);
            let flips = pair.into_iter().flat_map(|index| self.patterns.flips(index));
            let rows = flips.fold(syndrome, |rows, flip| rows ^ columns[flip]);
            let rests = std::iter::successors(Some(rows), |rest| Some(rest & rest.wrapping_sub(1)));
            rests
                .take_while(|&rest| rest != 0)
                .map(move |rest| 64 * word + rest.trailing_zeros() as usize)
        })
    }
}
