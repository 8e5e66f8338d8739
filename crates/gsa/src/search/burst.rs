//! One burst of unknown place.
//!
//! Let ⟨P⟩ = Σ Pⱼ·Sⱼ pair a polynomial with the syndromes, and let Dₑ(j) = ⟨∏ (x − αᵢ)⟩ over the j
//! positions before e. All errors lie among the b positions before e exactly if Dₑ(j) = 0 for every
//! j ≥ b. Two neighbouring products differ in one factor, so
//!
//! ```text
//! Dₑ₊₁(j) = Dₑ(j) + (αₑ₋ⱼ − αₑ)·Dₑ(j − 1)
//! ```
//!
//! and one kernel call slides the windows of all lengths. With α = 0 before the word, D₀ is S.

use gsa_gf::algebra::{Element, FiniteField};
use gsa_grs::internal::zeroed;

use super::contest::Contest;
use crate::planning::Effort;
use crate::routes::Shortlist;
use crate::trust::{CodeSize, Stage};

#[derive(Default)]
pub(crate) struct BurstSearch<E: Element> {
    /// The positions that are not erased.
    kept: Vec<usize>,
    /// Their locators from last to first, and then zeros.
    reversed: Vec<E>,
    pairings: Vec<E>,
    step: Vec<E>,
    links: Vec<E>,
}

impl<E: Element> BurstSearch<E> {
    /// `size` is that of the code punctured at the word's erasures.
    pub(crate) fn run<F: FiniteField<Elem = E>>(
        &mut self,
        (list, size): (&mut Shortlist<F>, CodeSize),
        effort: &mut Effort,
        contest: &mut Contest<E>,
    ) {
        let (length, checks) = (size.length, size.redundancy());
        let mut lengths = (size.half() + 1..checks).rev();
        let Some(longest) = lengths.find(|&burst| size.burst_chance(burst) <= effort.max_chance)
        else {
            return;
        };
        if !effort.spend(length as f64 * 2.0 * effort.products(checks)) {
            return;
        }
        let (code, received) = (&*list.code, &mut list.received);
        self.kept.clear();
        self.kept.extend((0..code.length()).filter(|&position| !received.erased()[position]));
        self.reversed.clear();
        self.reversed.extend(self.kept.iter().rev().map(|&position| code.locators()[position]));
        self.reversed.resize(length + checks, E::zero());
        received.punctured_syndromes(code).clone_into(&mut self.pairings);
        let links = zeroed(&mut self.links, checks);

        for end in 1..=length {
            let behind = &self.reversed[length - end..][..checks];
            // Entry 0 is multiplied by αₑ − αₑ, so it may hold anything.
            self.step.clear();
            self.step.push(E::zero());
            self.step.extend_from_slice(&self.pairings[..checks - 1]);
            code.field().mul_linear(&mut self.step, behind, links, behind[0]);
            code.field().add_assign(&mut self.pairings, &self.step);

            let nonzero = self.pairings.iter().rposition(|&value| value != E::zero());
            let burst = nonzero.map_or(0, |last| last + 1);
            if burst <= longest.min(end)
                && effort.spend(8.0 * burst as f64 * effort.products(burst))
            {
                let codeword = received.fill(code, &self.kept[end - burst..end]);
                contest.enter(codeword, Stage::Burst, size.burst_chance(burst));
            }
        }
    }
}
