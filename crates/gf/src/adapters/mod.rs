//! The field types of other libraries, each behind the cargo feature of its name.
//!
//! An adapter has no size. It implements [`FiniteField`](crate::algebra::FiniteField) with your
//! own type as the element, so your slices are decoded as they are, by your library's arithmetic.

// The examples need fields from further crates, so the package `gsa-adapter-tests` runs them.

#[cfg(feature = "ark-ff")]
mod ark;
#[cfg(feature = "ff")]
mod ff;
#[cfg(feature = "p3-field")]
mod p3;
mod shared;

#[cfg(feature = "ff")]
pub use self::ff::Ff;
#[cfg(feature = "ark-ff")]
pub use ark::Ark;
#[cfg(feature = "p3-field")]
pub use p3::P3;
