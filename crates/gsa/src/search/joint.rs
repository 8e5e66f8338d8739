//! The error positions that several words share.
//!
//! If D words are damaged at the same t positions, one locator Λ of degree t annihilates all their
//! syndromes. That gives D·(n − k − t) equations for its t coefficients, so t can reach
//! (n − k)·D/(D + 1). The method is that of Metzner and Kapturowski, and of Schmidt, Sidorenko and
//! Bossert.

use gsa_gf::Matrix;
use gsa_gf::algebra::{Element, FiniteField};
use gsa_grs::GrsCode;
use gsa_grs::internal::{positions_where, zeroed};

use crate::planning::Effort;
use crate::trust::CodeSize;

#[derive(Default)]
pub(crate) struct JointSearch<E: Element> {
    /// The syndromes of the words, and then a basis of them.
    basis: Matrix<E>,
    equations: Matrix<E>,
    factors: Vec<E>,
    locator: Vec<E>,
    values: Vec<E>,
    positions: Vec<usize>,
}

impl<E: Element> JointSearch<E> {
    /// The fewest positions that explain all of some words, and the chance of that. `syndromes`
    /// holds theirs, punctured at `erasures`, and `size` is that of the punctured code.
    pub(crate) fn locate<F: FiniteField<Elem = E>>(
        &mut self,
        (code, size): (&GrsCode<F>, CodeSize),
        syndromes: &[E],
        erasures: &[usize],
        effort: &mut Effort,
    ) -> Option<(&[usize], f64)> {
        let (field, checks) = (code.field(), size.redundancy());
        let words = syndromes.len() / checks;
        let rows = words.max(2 * checks) as f64;
        let price =
            2.0 * checks as f64 * (effort.products(0) + rows * effort.prices.axpy * checks as f64);
        if !effort.has_room_for(2.0 * rows * (checks * size_of::<E>()) as f64)
            || !effort.spend(price)
        {
            return None;
        }
        self.basis.reset(words, checks);
        for (row, sequence) in syndromes.chunks_exact(checks).enumerate() {
            self.basis.row_mut(row).copy_from_slice(sequence);
        }
        let rank = reduce(field, &mut self.basis, &mut self.factors, false);
        let most = checks * rank / (rank + 1);
        if most < rank.max(1) {
            return None;
        }

        // The first column that depends on those before it gives the locator of least degree.
        let shifts = checks - most;
        self.equations.reset(rank * shifts, most + 1);
        for row in 0..rank * shifts {
            let window = &self.basis.row(row / shifts)[row % shifts..][..=most];
            self.equations.row_mut(row).copy_from_slice(window);
        }
        let degree = reduce(field, &mut self.equations, &mut self.factors, true);
        if degree > most {
            return None;
        }
        self.locator.clear();
        self.locator.extend((0..degree).map(|row| field.neg(self.equations.row(row)[degree])));
        self.locator.push(field.one());

        let values = zeroed(&mut self.values, code.length());
        code.points().evaluate_into(values, &self.locator);
        erasures.iter().for_each(|&position| values[position] = field.one());
        positions_where(&mut self.positions, [values, values], |value, _| value == E::zero());
        let annihilates = |sequence: &[E]| {
            sequence.windows(degree + 1).all(|terms| field.dot(terms, &self.locator) == E::zero())
        };
        if self.positions.len() != degree || !(0..rank).all(|row| annihilates(self.basis.row(row)))
        {
            return None;
        }
        // Words that depend on others prove nothing more, unless the positions leave them no choice.
        let all: Vec<_> = syndromes.chunks_exact(checks).collect();
        let repeats = (1..words).filter(|&word| all[..word].contains(&all[word])).count();
        let witnesses = if rank == degree { words - repeats } else { rank };
        Some((&self.positions, size.shared_chance(degree, witnesses)))
    }
}

/// Brings a matrix to reduced echelon form, and returns the number of pivots. It can stop at the
/// first column that has none.
fn reduce<F: FiniteField>(
    field: &F,
    matrix: &mut Matrix<F::Elem>,
    factors: &mut Vec<F::Elem>,
    stop_at_gap: bool,
) -> usize {
    let (rows, stride, mut rank) = (matrix.rows(), matrix.stride(), 0);
    for column in 0..matrix.columns() {
        let Some(pivot) = (rank..rows).find(|&row| matrix.row(row)[column] != Element::zero())
        else {
            if stop_at_gap {
                break;
            }
            continue;
        };
        if pivot != rank {
            let (target, source) = matrix.row_pair(rank, pivot);
            field.add_assign(target, source);
        }
        let inverse = field.inv(matrix.row(rank)[column]).expect("a pivot is nonzero");
        field.scale(matrix.row_mut(rank), inverse);
        factors.clear();
        factors.extend((0..rows).map(|row| field.neg(matrix.row(row)[column])));
        field.eliminate(matrix.as_mut_slice(), stride, 0..stride, rank, factors);
        rank += 1;
    }
    rank
}
