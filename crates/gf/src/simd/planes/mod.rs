//! Odd extensions that are too large for tables, a block at a time. A block is split into planes,
//! one for each base-p digit, so that a step of polynomial arithmetic is one vector operation.
//!
//! ```text
//!            element 0   element 1   …   element 31
//! plane 0       c₀          c₀              c₀
//! plane 1       c₁          c₁              c₁
//! ```
//!
//! Products add up unreduced, both modulo p and modulo the field's modulus, until a block is stored.
//! The degree is known only at run time, so the digits do not fit the registers of a `Lanes`.

mod arithmetic;
mod chunks;
mod kernels;
mod ops;

pub(crate) use kernels::kernels;
pub(crate) use ops::Arrays;
