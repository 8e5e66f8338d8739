//! The options of `gsa decode`.

use std::path::PathBuf;

use gsa::Code;

use super::emit::{Emit, Emitter};
use super::lists::Style;
use crate::args::{CodeArgs, DecoderArgs, ErasureArgs, PunctureArgs, Puncturing, StreamArgs};
use crate::codes::AnyCode;

#[derive(clap::Args)]
pub struct DecodeArgs {
    #[command(flatten)]
    pub code: CodeArgs,
    #[command(flatten)]
    pub puncture: PunctureArgs,
    #[command(flatten)]
    pub decoder: DecoderArgs,
    #[command(flatten)]
    pub erasures: ErasureArgs,

    /// List only the nearest codewords, which takes less work; raw blocks and --emit always do
    #[arg(long)]
    pub nearest: bool,

    #[command(flatten)]
    pub stream: StreamArgs,

    /// Print one line of JSON a word
    #[arg(long)]
    pub json: bool,

    /// Write only each word's answer; a word that has none to trust passes through and is reported
    #[arg(long, value_name = "PART", conflicts_with = "json")]
    pub emit: Option<Emit>,

    /// Write each raw block's outcome and corrected positions to FILE, as lines of JSON
    #[arg(long, value_name = "FILE")]
    pub report: Option<PathBuf>,
}

/// What is written for each word.
pub enum Writer<C = Code> {
    Lists(Style),
    Answers(Emitter<C>),
}

impl DecodeArgs {
    pub fn writer<C: AnyCode>(&self, code: &C, puncturing: &Puncturing) -> Writer<C> {
        let notation = self.stream.notation(code);
        match self.emit {
            Some(part) => {
                let (code, puncturing) = (code.clone(), puncturing.clone());
                Writer::Answers(Emitter {
                    is_whole: part == Emit::Codeword,
                    notation,
                    code,
                    puncturing,
                })
            }
            None if self.json => Writer::Lists(Style::Json),
            None => Writer::Lists(Style::Human(notation)),
        }
    }
}
