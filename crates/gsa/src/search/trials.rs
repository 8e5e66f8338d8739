//! Errors-and-erasures decoding of one word under many guesses at its erasures.

use gsa_gf::algebra::{Element, FiniteField};
use gsa_grs::internal::{ShiftRegister, positions_where, zeroed};

use crate::planning::Effort;
use crate::routes::Shortlist;

#[derive(Default)]
pub(crate) struct Trials<E: Element> {
    roots: Vec<E>,
    locator: Vec<E>,
    shortened: Vec<E>,
    register: ShiftRegister<E>,
    values: Vec<E>,
    positions: Vec<usize>,
}

impl<E: Element> Trials<E> {
    /// The price of a trial that fails.
    pub(crate) fn price(effort: &Effort, length: usize, checks: usize) -> f64 {
        let search = checks as f64 / 4.0 * length as f64 * effort.prices.axpy;
        4.0 * checks as f64 * effort.products(checks) + search + length as f64 / 4.0
    }

    /// Decodes the word of `list` with the distinct positions `guess` erased as well. Returns the
    /// result, and the number of errors that it has elsewhere.
    pub(crate) fn attempt<'a, F: FiniteField<Elem = E>>(
        &mut self,
        list: &'a mut Shortlist<F>,
        guess: &[usize],
    ) -> Option<(&'a [E], usize)> {
        let (code, received) = (&*list.code, &mut list.received);
        debug_assert!(guess.iter().all(|&position| !received.erased()[position]));
        let syndromes = received.punctured_syndromes(code);
        let checks = syndromes.len().checked_sub(guess.len())?;
        self.roots.clear();
        self.roots.extend(guess.iter().map(|&position| code.locators()[position]));
        code.ring().with_roots_into(&mut self.locator, &self.roots);
        code.ring().correlate(zeroed(&mut self.shortened, checks), &self.locator, syndromes);
        self.register.solve(code.ring(), &self.shortened);
        let errors = self.register.lengths()[0];
        if 2 * errors > checks {
            return None;
        }
        let values = zeroed(&mut self.values, code.length());
        code.points().evaluate_into(values, self.register.locators()[0]);
        for &position in guess.iter().chain(received.erasures()) {
            values[position] = code.field().one();
        }
        positions_where(&mut self.positions, [values, values], |value, _| value == E::zero());
        if self.positions.len() != errors {
            return None;
        }
        self.positions.extend_from_slice(guess);
        Some((received.fill(code, &self.positions), errors))
    }
}
