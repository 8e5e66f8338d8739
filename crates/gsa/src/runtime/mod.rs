//! Codes and decoders over a field chosen at run time, and the forms that symbols take on the wire.

mod batch;
mod blocks;
mod code;
mod code_builder;
mod decoder;
mod description;
mod erased;
mod soft_decoder;
mod soft_list;
mod soft_search;
mod soft_word;
mod wide;
mod wire;

pub use blocks::{BlockDecoder, BlockReport, ByteOrder, Damage, Layout};
pub use code::Code;
pub use code_builder::CodeBuilder;
pub use decoder::{Decoder, DecoderBuilder};
pub use soft_decoder::{SoftDecoder, SoftDecoderBuilder};
pub use soft_list::{SoftCandidate, SoftList};
pub use wide::{
    Recovery, ShareDecoder, ShareError, ShareList, WideCode, WideCodeBuilder, WideDecoder,
};
