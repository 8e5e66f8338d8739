//! The arithmetic of each kind of wide field, on single values.

mod binary;
mod coefficients;
mod euclid;
mod extension;
mod interface;
mod prime;

pub(super) use binary::Binary;
pub(super) use coefficients::{Long, Short, Tiny};
pub(super) use extension::Extension;
pub(super) use interface::{Arithmetic, TERMS_AT_ONCE};
pub(super) use prime::Prime;
