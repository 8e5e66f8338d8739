#![doc = include_str!("../README.md")]

mod error;
mod generic;
mod identify;
#[doc(hidden)]
pub mod internal;
mod planning;
mod routes;
mod runtime;
mod search;
mod soft;
mod trust;

pub use error::{Error, LayoutError};
pub use generic::{Candidate, List, ListDecoder, Repair};
pub use gsa_gf::algebra::Natural;
pub use gsa_gf::wide::WideSpec;
pub use gsa_gf::{Backend, FieldError, FieldSpec, Simd, Symbol};
pub use gsa_grs::{Basis, CodeError, Standard, SymbolOrder};
pub use gsa_prefactor::Prefactors;
pub use identify::{Fit, Identification, Identifier, IdentifyError};
pub use planning::{
    Algorithm, DecoderSettings, Factorization, Limits, Parameters, Plan, SoftPlan, johnson_radius,
};
pub use runtime::{
    BlockDecoder, BlockReport, ByteOrder, Code, CodeBuilder, Damage, Decoder, DecoderBuilder,
    Layout, SoftCandidate, SoftDecoder, SoftDecoderBuilder, SoftList,
};
pub use runtime::{
    Recovery, ShareDecoder, ShareError, ShareList, WideCode, WideCodeBuilder, WideDecoder,
};
pub use soft::SoftInput;
pub use trust::{Rejection, Stage, Verdict};
pub use {
    gsa_gf as gf, gsa_grs as grs, gsa_interp as interp, gsa_poly as poly,
    gsa_prefactor as prefactor,
};
