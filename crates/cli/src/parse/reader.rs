//! One reader of words for text, hex dumps, NumPy arrays and raw numbers.

use std::io::Read;
use std::task::Poll;

use super::binary::{ByteOrder, Element, Raw};
use super::dump::Dump;
use super::error::{InputError, Problem};
use super::lines::Lines;
use super::notes::{Note, Notes, Remark};
use super::npy::Npy;
use super::source::Source;
use super::symbol::Symbol;
use super::text::TextWords;
use super::values::{Symbols, Values};
use super::word::{Shape, Word};

enum Form<V: Values> {
    Text(Box<TextWords<V>>),
    Npy(Npy),
    Dump(Dump),
    Raw(Raw),
}

/// Reads words as they arrive. It must not be used after an error.
pub struct WordReader<V: Values> {
    form: Form<V>,
    kind: V,
    notes: Notes,
    seen_word: bool,
}

impl<S: Symbol> WordReader<Symbols<S>> {
    /// Reads a hex dump of words of `length` symbols.
    pub fn hex_dump(
        input: Box<dyn Read + Send>,
        kind: Symbols<S>,
        length: usize,
        order: ByteOrder,
    ) -> Result<Self, InputError> {
        let lines = Lines::new(Source::open(input)?);
        let dump = Dump::new(lines, Element::unsigned(kind.width(), order), length);
        Ok(Self::of(Form::Dump(dump), kind))
    }
}

impl<V: Values> WordReader<V> {
    /// Reads text or a NumPy array, whichever `input` holds.
    pub fn new(input: Box<dyn Read + Send>, kind: V, shape: Shape) -> Result<Self, InputError> {
        if shape.length().is_some_and(|length| length > V::MOST) {
            return Err(InputError::File(Problem::TooManyValues(V::MOST)));
        }
        let source = Source::open(input)?;
        let form = match source.is_npy() {
            true => Form::Npy(Npy::open(source, shape, V::MOST)?),
            false => Form::Text(Box::new(TextWords::new(Lines::new(source), kind, shape))),
        };
        Ok(Self::of(form, kind))
    }

    /// Reads words of `length` stored numbers.
    pub fn raw(input: Box<dyn Read + Send>, kind: V, element: Element, length: usize) -> Self {
        Self::of(Form::Raw(Raw::new(Source::binary(input), element, length)), kind)
    }

    fn of(form: Form<V>, kind: V) -> Self {
        WordReader { form, kind, notes: Notes::default(), seen_word: false }
    }

    /// The next word, or `None` at the end.
    pub fn next_word(&mut self) -> Result<Option<Word<V::Value>>, InputError> {
        loop {
            if let Poll::Ready(word) = self.poll(true)? {
                return Ok(word);
            }
        }
    }

    /// Like [`Self::next_word`], but without `wait` it is pending where it would have to read.
    pub fn poll(&mut self, wait: bool) -> Result<Poll<Option<Word<V::Value>>>, InputError> {
        let WordReader { form, kind, notes, .. } = self;
        let polled = match form {
            Form::Text(text) => text.next(notes, wait),
            Form::Npy(npy) => npy.next(kind, notes, wait),
            Form::Dump(dump) => dump.next(kind, notes, wait),
            Form::Raw(raw) => raw.next(kind, notes, wait),
        }?;
        if let Poll::Ready(Some(word)) = &polled {
            let is_first = !std::mem::replace(&mut self.seen_word, true);
            if is_first && let Some(doubt) = kind.doubt(&word.values) {
                notes.once(word.place, Remark::Ambiguous(doubt));
            }
            if word.negatives > 0 {
                kind.check_signs(word).map_err(|problem| InputError::At(word.place, problem))?;
                notes.once(word.place, Remark::SignedBytes);
            }
        }
        Ok(polled)
    }

    /// The notes made since the last call.
    pub fn take_notes(&mut self) -> Vec<Note> {
        self.notes.take()
    }

    /// About how many bytes of the input have been used.
    pub fn offset(&self) -> u64 {
        match &self.form {
            Form::Text(text) => text.offset(),
            Form::Npy(npy) => npy.offset(),
            Form::Dump(dump) => dump.offset(),
            Form::Raw(raw) => raw.offset(),
        }
    }
}
