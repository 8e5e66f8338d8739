//! The one place where the run-time choice of a field meets the generic algorithms.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use gsa_gf::internal::Erase;
use gsa_gf::{Field, Symbol, Symbols, SymbolsMut};
use gsa_grs::{Basis, GrsCode, Lanes};

use super::wire::{Wire, any_width, check_word, skip, view};
use crate::Error;
use crate::generic::{
    Beyond, Candidate, Erasures, Errors, Findings, Frames, Goal, ListDecoder, Repair, encode_frames,
};
use crate::planning::{DecoderSettings, Effort, Plan, SoftTask};
use crate::routes::{KoetterVardy, Shortlist};
use crate::search::{BitChecks, InformationSets};
use crate::soft::{Assignment, Bar, SymbolCosts};
use crate::trust::CodeSize;

/// A code over any field.
pub(super) trait AnyCode: fmt::Display + Send + Sync {
    fn locators(&self) -> Vec<u64>;
    fn multipliers(&self) -> Vec<u64>;
    fn message_positions(&self) -> Option<Range<usize>>;
    fn encode(&self, message: Symbols<'_>, codeword: SymbolsMut<'_>) -> Result<(), Error>;
    /// Encodes whole interleaved frames of valid symbols.
    fn encode_frames(&self, data: Symbols<'_>, depth: usize, frames: SymbolsMut<'_>);
    fn message(&self, word: Symbols<'_>, message: SymbolsMut<'_>) -> Result<(), Error>;
    fn contains(&self, word: Symbols<'_>) -> Result<bool, Error>;
    fn shortened(&self, dimension: usize) -> Result<Arc<dyn AnyCode>, Error>;
    /// The punctured code, and its length.
    fn punctured(&self, positions: &[usize]) -> Result<(Arc<dyn AnyCode>, usize), Error>;
    fn plan(&self, settings: DecoderSettings) -> Result<Plan, Error>;
    fn decoder(&self, settings: DecoderSettings) -> Result<Arc<dyn AnyDecoder>, Error>;
    fn soft_worker(&self, memory: u64) -> Box<dyn AnySoftWorker>;
    /// For a binary field: the checks on the bits of a word as it is written.
    fn bit_checks(&self) -> BitChecks;
}

/// Hears of a word's index, its outcome, and the positions that were changed.
pub(super) type Changes<'a> = &'a mut dyn FnMut(usize, Result<Repair, Error>, &[usize]);

/// A list decoder over any field.
pub(super) trait AnyDecoder: Send + Sync {
    fn plan(&self) -> &Plan;
    /// Searches, and lends the list to `reader`.
    fn decode(
        &self,
        word: (Symbols<'_>, &[usize]),
        goal: (Goal, Beyond),
        reader: &mut dyn FnMut(Findings, &mut dyn AnyList) -> Result<(), Error>,
    ) -> Result<(), Error>;
    /// Repairs in place, and tells `changed` of each position that it changes.
    fn repair(
        &self,
        word: SymbolsMut<'_>,
        erasures: &[usize],
        changed: &mut dyn FnMut(usize),
    ) -> Result<Repair, Error>;
    /// Repairs whole interleaved frames in place, and tells `report` of every word that is erased
    /// somewhere or is no codeword. Values outside the field must be erased.
    fn repair_frames(
        &self,
        frames: SymbolsMut<'_>,
        depth: usize,
        search: (Erasures<'_>, Beyond),
        report: Changes<'_>,
    );
}

/// One thread's working memory for soft decoding over any field.
pub(super) trait AnySoftWorker: Send {
    /// Starts a list with the answer of unique decoding and, given a task, the roots of that.
    fn decode(&mut self, assignment: &Assignment, task: Option<SoftTask>) -> Result<(), Error>;
    /// Adds a word to the list, if it is a codeword.
    fn offer(&mut self, word: &[u64]);
    fn read(&mut self, reader: &mut dyn FnMut(&mut dyn AnyList));
    fn information_sets(
        &mut self,
        word: (&SymbolCosts, &[u64]),
        budget: (Bar, &mut Effort),
    ) -> Option<Vec<u64>>;
}

/// A generic thing, and how its symbols are written outside this crate.
pub(super) struct Wired<T> {
    inner: T,
    wire: Wire,
}

impl<F: Field + 'static> Wired<Arc<GrsCode<F>>> {
    pub(super) fn erase(code: GrsCode<F>, basis: Basis) -> Arc<dyn AnyCode> {
        Arc::new(Self { wire: Wire::new(&code, basis), inner: Arc::new(code) })
    }

    fn elements(&self, word: Symbols<'_>, length: usize) -> Result<Vec<F::Elem>, Error> {
        let mut elements = Vec::new();
        check_word(self.wire.field, word, length, &[])?;
        self.wire.read(&mut elements, word);
        Ok(elements)
    }
}

fn widen<E: Symbol>(elements: &[E]) -> Vec<u64> {
    elements.iter().map(|element| element.to_u64()).collect()
}

impl<F: Field + 'static> AnyCode for Wired<Arc<GrsCode<F>>> {
    fn locators(&self) -> Vec<u64> {
        widen(self.inner.locators())
    }

    fn multipliers(&self) -> Vec<u64> {
        widen(self.inner.multipliers())
    }

    fn message_positions(&self) -> Option<Range<usize>> {
        self.inner.message_positions()
    }

    fn encode(&self, message: Symbols<'_>, codeword: SymbolsMut<'_>) -> Result<(), Error> {
        let message = self.elements(message, self.inner.dimension())?;
        self.wire.write(codeword, &self.inner.encode(&message)?);
        Ok(())
    }

    fn encode_frames(&self, data: Symbols<'_>, depth: usize, mut frames: SymbolsMut<'_>) {
        let code = &*self.inner;
        if self.wire.basis == Basis::Conventional
            && let Some((data, frames)) = Erase::reveal(data).zip(Erase::reveal_mut(&mut frames))
        {
            return encode_frames(code, (data, depth), &mut Lanes::default(), frames);
        }
        // One filling of the lanes at a time, so that the buffers are reused within the cache.
        let words = (Lanes::capacity(code) / depth).max(1) * depth;
        let (mut messages, mut codewords, mut lanes) = (Vec::new(), Vec::new(), Lanes::default());
        any_width!(Symbols, data, data => {
            for (index, piece) in data.chunks(words * code.dimension()).enumerate() {
                self.wire.read(&mut messages, Erase::erase(piece));
                codewords.resize(piece.len() / code.dimension() * code.length(), Symbol::ZERO);
                encode_frames(code, (&messages, depth), &mut lanes, &mut codewords);
                self.wire.write(skip(&mut frames, index * words * code.length()), &codewords);
            }
        });
    }

    fn message(&self, word: Symbols<'_>, message: SymbolsMut<'_>) -> Result<(), Error> {
        self.wire.write(message, &self.inner.message(&self.elements(word, self.inner.length())?)?);
        Ok(())
    }

    fn contains(&self, word: Symbols<'_>) -> Result<bool, Error> {
        Ok(self.inner.contains(&self.elements(word, self.inner.length())?)?)
    }

    fn shortened(&self, dimension: usize) -> Result<Arc<dyn AnyCode>, Error> {
        Ok(Self::erase(self.inner.shortened(dimension)?, self.wire.basis))
    }

    fn punctured(&self, positions: &[usize]) -> Result<(Arc<dyn AnyCode>, usize), Error> {
        let code = self.inner.punctured(positions)?;
        let length = code.length();
        Ok((Self::erase(code, self.wire.basis), length))
    }

    fn plan(&self, settings: DecoderSettings) -> Result<Plan, Error> {
        ListDecoder::plan_for(&self.inner, settings)
    }

    fn decoder(&self, settings: DecoderSettings) -> Result<Arc<dyn AnyDecoder>, Error> {
        let inner = ListDecoder::<F>::with_settings(Arc::clone(&self.inner), settings)?;
        Ok(Arc::new(Wired { inner, wire: self.wire }))
    }

    fn soft_worker(&self, memory: u64) -> Box<dyn AnySoftWorker> {
        let inner =
            (KoetterVardy::new(Arc::clone(&self.inner), memory), InformationSets::default());
        Box::new(Wired { inner, wire: self.wire })
    }

    fn bit_checks(&self) -> BitChecks {
        let (code, width) = (&*self.inner, self.wire.field.degree() as usize);
        let (field, size) = (code.field(), (code.redundancy() * width, code.length() * width));
        BitChecks::new(size, (width, field.simd()), |bit| {
            let (position, value) =
                (bit / width, self.wire.element(1 << (width - 1 - bit % width)));
            let first = field.mul(value, code.dual_multipliers()[position]);
            let next = move |&last: &F::Elem| Some(field.mul(last, code.locators()[position]));
            std::iter::successors(Some(first), next).map(Symbol::to_u64)
        })
    }
}

impl<F: Field> fmt::Display for Wired<Arc<GrsCode<F>>> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let basis = if self.wire.basis == Basis::Dual { ", dual basis" } else { "" };
        write!(f, "{}{basis}", self.inner)
    }
}

impl<F: Field> Wired<ListDecoder<F>> {
    fn load(
        &self,
        (list, input): (&mut Shortlist<F>, &mut Vec<F::Elem>),
        (word, erasures): (Symbols<'_>, &[usize]),
    ) -> Result<(), Error> {
        check_word(self.wire.field, word, list.code.length(), erasures)?;
        self.wire.read(input, word);
        list.load(input, erasures)
    }

    /// Writes corrections to the word whose symbol i is at `start + i·depth`.
    #[inline(always)]
    fn apply(
        &self,
        (symbols, start, depth): (&mut SymbolsMut<'_>, usize, usize),
        corrections: &[(usize, F::Elem)],
        mut changed: impl FnMut(usize),
    ) {
        let wire = self.wire;
        any_width!(SymbolsMut, symbols, symbols => {
            let symbols = &mut symbols[start..];
            for &(position, value) in corrections {
                let value = wire.symbol(value);
                if std::mem::replace(&mut symbols[position * depth], value) != value {
                    changed(position);
                }
            }
        });
    }
}

impl<F: Field> AnyDecoder for Wired<ListDecoder<F>> {
    fn plan(&self) -> &Plan {
        self.inner.plan()
    }

    fn decode(
        &self,
        word: (Symbols<'_>, &[usize]),
        goal: (Goal, Beyond),
        reader: &mut dyn FnMut(Findings, &mut dyn AnyList) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.inner.with_worker(|worker| {
            self.load((&mut worker.list, &mut worker.input), word)?;
            let (findings, list) = self.inner.search(worker, goal)?;
            reader(findings, &mut Wired { inner: list, wire: self.wire })
        })
    }

    fn repair(
        &self,
        mut word: SymbolsMut<'_>,
        erasures: &[usize],
        changed: &mut dyn FnMut(usize),
    ) -> Result<Repair, Error> {
        self.inner.with_worker(|worker| {
            self.load((&mut worker.list, &mut worker.input), (view(&word), erasures))?;
            let (repair, corrections) = self.inner.find_corrections(worker)?;
            self.apply((&mut word, 0, 1), corrections, changed);
            Ok(repair)
        })
    }

    fn repair_frames(
        &self,
        mut frames: SymbolsMut<'_>,
        depth: usize,
        (erasures, beyond): (Erasures<'_>, Beyond),
        report: Changes<'_>,
    ) {
        let length = self.inner.code().length();
        let mut changed = Vec::new();
        let mut elements = self.inner.with_worker(|worker| std::mem::take(&mut worker.frames));
        self.wire.read(&mut elements, view(&frames));
        let mut each = |index: usize, outcome, corrections: &[_]| {
            let start = (index - index % depth) * length + index % depth;
            changed.resize(corrections.len().max(changed.len()), 0);
            let (room, mut count) = (&mut changed[..corrections.len()], 0);
            self.apply((&mut frames, start, depth), corrections, |position| {
                (room[count], count) = (position, count + 1);
            });
            report(index, outcome, &room[..count]);
        };
        self.inner.with_worker(|worker| {
            let frames = Frames { symbols: &elements[..], depth, erasures };
            self.inner.correct_frames(worker, (frames, beyond), &mut each);
            worker.frames = elements;
        });
    }
}

impl<F: Field> AnySoftWorker for Wired<(KoetterVardy<F>, InformationSets<F::Elem>)> {
    fn decode(&mut self, assignment: &Assignment, task: Option<SoftTask>) -> Result<(), Error> {
        self.inner.0.decode(assignment, task, |symbol| self.wire.element(symbol))
    }

    fn offer(&mut self, word: &[u64]) {
        let elements: Vec<_> = word.iter().map(|&symbol| self.wire.element(symbol)).collect();
        self.inner.0.list.promote(&elements);
    }

    fn read(&mut self, reader: &mut dyn FnMut(&mut dyn AnyList)) {
        reader(&mut Wired { inner: &mut self.inner.0.list, wire: self.wire });
    }

    fn information_sets(
        &mut self,
        word: (&SymbolCosts, &[u64]),
        budget: (Bar, &mut Effort),
    ) -> Option<Vec<u64>> {
        let ((algebra, sets), wire) = (&mut self.inner, self.wire);
        let (element, symbol) = (|symbol| wire.element(symbol), |element| wire.symbol(element));
        let codeword = sets.run(&algebra.list.code, word, (element, symbol), budget)?;
        Some(codeword.into_iter().map(symbol).collect())
    }
}

/// The list of the last word, whatever its field.
pub(super) trait AnyList {
    fn count(&self) -> usize;
    /// Writes out the codeword of a rank and then its message, and returns its errors.
    fn read(&mut self, rank: usize, symbols: [SymbolsMut<'_>; 2], code: CodeSize) -> Errors;
}

impl<F: Field> AnyList for Wired<&mut Shortlist<F>> {
    fn count(&self) -> usize {
        self.inner.count()
    }

    fn read(
        &mut self,
        rank: usize,
        [codeword, message]: [SymbolsMut<'_>; 2],
        code: CodeSize,
    ) -> Errors {
        self.wire.write(codeword, self.inner.codeword(rank));
        self.wire.write(message, self.inner.message(rank));
        Errors::of(self.inner, rank, code)
    }
}

impl dyn AnyList + '_ {
    /// Copies out the whole list, for words of `length` symbols, if that fits in `memory` bytes.
    #[inline]
    pub(super) fn collect<S: Symbol>(
        &mut self,
        length: usize,
        code: CodeSize,
        memory: u64,
    ) -> Result<Vec<Candidate<S>>, Error> {
        Candidate::collect(self.count(), (length, code), memory, |rank, codeword, message| {
            self.read(rank, [S::erase_mut(codeword), S::erase_mut(message)], code)
        })
    }
}
