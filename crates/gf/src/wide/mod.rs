//! Fields of up to 2^576 elements, chosen at run time.
//!
//! | Kind | Limit | Arithmetic |
//! |---|---|---|
//! | GF(p) | p < 2^576 | Montgomery products on 2, 4, 6 or 9 limbs, eight at once with AVX-512 IFMA |
//! | GF(2^m) | m ≤ 256 | Carry-less products, by PCLMULQDQ or PMULL where present |
//! | odd GF(p^m) | p < 2^64, and m·⌈log₂ p⌉ ≤ 576 | Polynomials over GF(p) |
//!
//! A [`WideSpec`] describes such a field, and a [`WideGf`] does its arithmetic as a
//! [`FiniteField`](crate::algebra::FiniteField). Both take small fields too, though
//! [`Gf`](crate::Gf) is far faster there. All arithmetic is variable-time.

mod arithmetic;
mod field;
mod generator;
mod integers;
mod kernels;
mod moduli;
mod modulus;
mod ring;
mod spec;

pub use crate::wide_element::WideElement;
pub use field::WideGf;
pub use spec::WideSpec;
