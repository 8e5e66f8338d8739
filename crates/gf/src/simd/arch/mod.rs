//! One file for each instruction set. A target without vector registers has none of them.
//!
//! Every target has `supports`, a `Multiplier` for carry-less products of single elements, and
//! `limb_products` for those of wider ones. Only x86-64 can make an `Ifma`.

mod macros;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) mod x86;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use x86::{Ifma, Multiplier, limb_products, supports};

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(super) mod neon;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(crate) use neon::{Pmull as Multiplier, limb_products, supports};

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
)))]
mod none;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
)))]
pub(crate) use none::{Multiplier, limb_products, supports};

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
mod without_ifma;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(crate) use without_ifma::Ifma;
