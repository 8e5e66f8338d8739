//! Maps on the bits of an element that are linear over GF(2).

use crate::FieldSpec;
use crate::arithmetic::scalar::Scalar;

/// Multiplication by `constant` as a map on whole lanes, which drops bits outside the field.
pub(super) fn times(spec: FieldSpec, scalar: &impl Scalar, constant: u64) -> impl Fn(u64) -> u64 {
    move |a| scalar.mul(constant & spec.units(), a & spec.units())
}

/// A map on 32 bits that sends each of the given inputs to its output, by Gaussian elimination.
pub(super) fn solve(examples: impl Iterator<Item = (u64, u64)>) -> impl Fn(u64) -> u64 {
    // Row i is an example whose input has bit i at its top, or zeros.
    let mut rows = [(0, 0); 32];
    for example in examples {
        let (input, output) = reduce(&rows, example);
        match input.checked_ilog2() {
            Some(top) => rows[top as usize] = (input, output),
            None => assert_eq!(output, 0, "the examples come from a linear map"),
        }
    }
    move |input| reduce(&rows, (input, 0)).1
}

fn reduce(rows: &[(u64, u64); 32], example: (u64, u64)) -> (u64, u64) {
    rows.iter().enumerate().rev().fold(example, |(input, output), (bit, row)| {
        if input >> bit & 1 == 1 { (input ^ row.0, output ^ row.1) } else { (input, output) }
    })
}

/// The inverse of each element of a field of bytes, and zero for all else.
pub(super) fn byte_inverses(spec: FieldSpec, scalar: &impl Scalar) -> [u8; 256] {
    let is_unit = |byte: u64| (1..=spec.units()).contains(&byte);
    core::array::from_fn(
        |byte| if is_unit(byte as u64) { scalar.inv(byte as u64) as u8 } else { 0 },
    )
}
