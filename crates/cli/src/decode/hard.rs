//! Words of symbols.

use anyhow::{Context, Result};
use gsa::{Code, Decoder};

use super::options::{DecodeArgs, Writer};
use crate::advice::erasure_failure;
use crate::args::{Puncturing, merge, symbols_of};
use crate::parse::{Symbols, Word};
use crate::pipeline::{self, Load, Results, Sinks};
use crate::tally::Tally;

/// `unknown` are the positions that are erased in every word.
pub fn decode(
    args: &DecodeArgs,
    code: &Code,
    puncturing: Puncturing,
    unknown: Vec<usize>,
) -> Result<Tally> {
    let (input, output, progress) = args.stream.open()?;
    let decoder = Decoder::builder(code).settings(args.decoder.settings()).build()?;
    args.decoder.check_effort(decoder.plan().effort());
    let load = Load::of(decoder.plan(), args.decoder.limits());
    let name = input.name.clone();
    let kind = Symbols { allow_erasures: true, ..symbols_of(code.field()) };
    let words = args.stream.words(input, kind, puncturing.sent().len())?;
    let job = Job {
        writer: args.writer(code, &puncturing),
        nearest: args.nearest || args.emit.is_some(),
        name,
        decoder,
        puncturing,
        unknown,
    };
    let work = move |words: Vec<(u64, Word<u64>)>, results: &mut Results| {
        words.into_iter().try_for_each(|(number, word)| job.decode(number, word, results))
    };
    pipeline::run(words, work, load, Sinks { output, report: None, progress })
}

struct Job {
    name: String,
    decoder: Decoder,
    puncturing: Puncturing,
    unknown: Vec<usize>,
    nearest: bool,
    writer: Writer,
}

impl Job {
    fn decode(&self, number: u64, word: Word<u64>, results: &mut Results) -> Result<()> {
        let Word { place, values, erasures: mut marked, .. } = word;
        let place = || format!("{}: {place}", self.name);
        let word = self.puncturing.restore(values, 1);
        marked.iter_mut().for_each(|index| *index = self.puncturing.sent()[*index]);
        let mut erasures = marked.clone();
        merge(&mut erasures, &self.unknown);
        let list = match self.nearest {
            true => self.decoder.nearest(&word, &erasures),
            false => self.decoder.decode_further(&word, &erasures),
        };
        let cause = match (list, &self.writer) {
            (Ok(list), Writer::Lists(style)) => {
                results.tally.failed += u64::from(list.is_empty());
                return Ok(style.list(&mut results.bytes, number, &list, erasures.len())?);
            }
            (Ok(list), Writer::Answers(emitter)) => match list.answer() {
                Ok(best) => {
                    emitter.answer(&mut results.bytes, best.message(), best.codeword());
                    return Ok(());
                }
                Err(rejection) => rejection.to_string(),
            },
            (Err(error), _) => erasure_failure(error).with_context(place)?,
        };
        let remark = format!("{}: {cause}", place());
        match &self.writer {
            Writer::Lists(style) => {
                results.fail(remark);
                Ok(style.failure(&mut results.bytes, number, &cause)?)
            }
            Writer::Answers(emitter) => emitter.pass_through(results, (&word, &marked), remark),
        }
    }
}
