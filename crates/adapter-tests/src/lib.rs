//! Runs the examples of `gsa_gf::adapters`, with the tests beside it:
//!
//! ```sh
//! cargo test -p gsa-adapter-tests --features libraries
//! ```
#![cfg(all(doctest, feature = "libraries"))]

#[doc = include_str!("../../gf/src/adapters/ark.md")]
struct Ark;

#[doc = include_str!("../../gf/src/adapters/ff.md")]
struct Ff;

#[doc = include_str!("../../gf/src/adapters/p3.md")]
struct P3;

/// ```compile_fail,E0080
/// gsa::gf::adapters::Ark::<[u64; 13]>::new();
/// ```
struct TooWide;
