use std::fmt;
use std::sync::Arc;

use gsa_gf::Symbol;
use gsa_prefactor::Prefactors;

use super::code::Code;
use super::erased::AnyDecoder;
use crate::generic::{Beyond, Candidate, Goal, List, Repair};
use crate::planning::{Algorithm, DecoderSettings, Factorization, Limits, Plan};
use crate::{Error, Stage};

/// The description of a [`Decoder`], from [`Decoder::builder`]: a code and its [`DecoderSettings`].
#[derive(Clone, Debug)]
#[must_use]
pub struct DecoderBuilder {
    code: Code,
    settings: DecoderSettings,
}

impl DecoderBuilder {
    /// Replaces all settings.
    pub fn settings(self, settings: DecoderSettings) -> Self {
        Self { settings, ..self }
    }

    fn with(self, change: impl FnOnce(DecoderSettings) -> DecoderSettings) -> Self {
        Self { settings: change(self.settings), ..self }
    }

    /// Finds every codeword within `radius` errors. See [`DecoderSettings::radius`], and
    /// [`DecoderSettings::new`] for the default.
    pub fn radius(self, radius: usize) -> Self {
        self.with(|settings| settings.radius(radius))
    }

    /// Goes as far towards `radius` as it can. See [`DecoderSettings::max_radius`].
    pub fn max_radius(self, radius: usize) -> Self {
        self.with(|settings| settings.max_radius(radius))
    }

    /// Does exactly what a unique decoder does. See [`DecoderSettings::half_radius`].
    pub fn half_radius(self) -> Self {
        self.with(DecoderSettings::half_radius)
    }

    /// Fixes the Guruswami–Sudan parameters. See [`DecoderSettings::parameters`].
    pub fn parameters(self, multiplicity: usize, list_size: usize) -> Self {
        self.with(|settings| settings.parameters(multiplicity, list_size))
    }

    /// Names the route. See [`DecoderSettings::algorithm`].
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        self.with(|settings| settings.algorithm(algorithm))
    }

    /// Chooses the prefactors of the Guruswami–Sudan routes.
    pub fn prefactors(self, prefactors: Prefactors) -> Self {
        self.with(|settings| settings.prefactors(prefactors))
    }

    /// Chooses how the Guruswami–Sudan routes find their roots.
    pub fn factorization(self, factorization: Factorization) -> Self {
        self.with(|settings| settings.factorization(factorization))
    }

    /// Changes the work and memory budgets.
    pub fn limits(self, limits: Limits) -> Self {
        self.with(|settings| settings.limits(limits))
    }

    /// The most chance that an answer may have. See [`DecoderSettings::max_chance`].
    pub fn max_chance(self, chance: f64) -> Self {
        self.with(|settings| settings.max_chance(chance))
    }

    /// The budget of the searches beyond the radius. See [`DecoderSettings::effort`].
    pub fn effort(self, units: u64) -> Self {
        self.with(|settings| settings.effort(units))
    }

    /// The plan alone. It may cost more than the limits allow.
    ///
    /// # Errors
    /// The radius is out of reach, or the settings conflict.
    pub fn plan(&self) -> Result<Plan, Error> {
        self.code.inner.plan(self.settings)
    }

    /// Builds the decoder. Its tables are made by the first word that needs them.
    ///
    /// # Errors
    /// As for [`plan`](Self::plan), or the plan passes a limit.
    pub fn build(&self) -> Result<Decoder, Error> {
        Ok(Decoder { code: self.code.clone(), inner: self.code.inner.decoder(self.settings)? })
    }
}

/// A list decoder for one code. It is cheap to clone, and many threads may use it at once.
///
/// | You want | Call |
/// |---|---|
/// | The answer, if it can be trusted | [`correct`](Self::correct) |
/// | The same, in your own buffer | [`repair`](Self::repair), [`repair_batch`](Self::repair_batch), [`repair_frames`](Self::repair_frames) |
/// | The nearest codewords, trusted or not, and their [verdict](List::verdict) | [`nearest`](Self::nearest) |
/// | Every codeword within the radius | [`decode`](Self::decode), [`decode_with_erasures`](Self::decode_with_erasures) |
///
/// All but the last row [search](DecoderSettings::effort) beyond the radius, for bursts and the
/// like, when they find no trusted answer within it.
#[derive(Clone)]
pub struct Decoder {
    code: Code,
    pub(super) inner: Arc<dyn AnyDecoder>,
}

impl Decoder {
    /// The decoder with the [default settings](DecoderSettings::new) and the cheapest route.
    ///
    /// # Errors
    /// Even unique decoding passes the default [`Limits`].
    pub fn new(code: &Code) -> Result<Self, Error> {
        Self::builder(code).build()
    }

    /// Starts a decoder with settings of your own.
    pub fn builder(code: &Code) -> DecoderBuilder {
        DecoderBuilder { code: code.clone(), settings: DecoderSettings::new() }
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The radius, the route and its cost.
    pub fn plan(&self) -> &Plan {
        self.inner.plan()
    }

    /// The trusted answer for a word, found with no more work than it needs.
    ///
    /// ```
    /// use gsa::{Code, Decoder, Error, Standard, Verdict};
    ///
    /// let code = Code::preset(Standard::Qr).length(26).dimension(9).build()?;
    /// let decoder = Decoder::new(&code)?;
    /// let mut block = code.encode(b"gate 7 ok")?;
    /// block[..10].fill(b'?');
    /// assert_eq!(decoder.correct(&block)?.message(), b"gate 7 ok");
    ///
    /// // With its parity lost, the block is near the zero codeword, which is not its answer.
    /// block[..9].copy_from_slice(b"gate 7 ok");
    /// block[9..].fill(0);
    /// let Err(Error::NoAnswer(reason)) = decoder.correct(&block) else { panic!() };
    /// assert_eq!(reason.verdict(), Verdict::Doubtful);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoAnswer`] with the reason that there is none, or as for [`decode`](Self::decode).
    pub fn correct<S: Symbol>(&self, word: &[S]) -> Result<Candidate<S>, Error> {
        self.correct_with_erasures(word, &[])
    }

    /// As [`correct`](Self::correct), ignoring whatever `word` holds at the positions `erasures`.
    ///
    /// # Errors
    /// Also as for [`decode_with_erasures`](Self::decode_with_erasures).
    pub fn correct_with_erasures<S: Symbol>(
        &self,
        word: &[S],
        erasures: &[usize],
    ) -> Result<Candidate<S>, Error> {
        self.nearest(word, erasures)?.into_answer()
    }

    /// Overwrites a word with its trusted answer. A warm decoder allocates nothing for this.
    ///
    /// # Errors
    /// As for [`correct_with_erasures`](Self::correct_with_erasures). The word is then unchanged.
    pub fn repair<S: Symbol>(&self, word: &mut [S], erasures: &[usize]) -> Result<Repair, Error> {
        self.repair_reporting(word, erasures, |_| {})
    }

    /// As [`repair`](Self::repair), telling `changed` of each position that it changes, in order.
    ///
    /// # Errors
    /// As for [`repair`](Self::repair).
    pub fn repair_reporting<S: Symbol>(
        &self,
        word: &mut [S],
        erasures: &[usize],
        mut changed: impl FnMut(usize),
    ) -> Result<Repair, Error> {
        self.code.check_width::<S>()?;
        self.inner.repair(S::erase_mut(word), erasures, &mut changed)
    }

    /// Only the nearest codewords within the radius: one, or several that tie. Unique decoding runs
    /// first, and the radius grows only while nothing is found. If none can be trusted and a search
    /// beyond the radius has an answer, only that.
    ///
    /// # Errors
    /// As for [`decode_with_erasures`](Self::decode_with_erasures).
    pub fn nearest<S: Symbol>(&self, word: &[S], erasures: &[usize]) -> Result<List<S>, Error> {
        self.list(word, erasures, (Goal::Nearest, Beyond::Planned))
    }

    /// Every codeword within the radius of `word`, nearest first.
    ///
    /// # Errors
    /// The length is wrong, a symbol is outside the field, `S` is too narrow, or the list passes
    /// the memory limit. Finding no codeword is no error.
    pub fn decode<S: Symbol>(&self, word: &[S]) -> Result<List<S>, Error> {
        self.decode_with_erasures(word, &[])
    }

    /// As [`decode`](Self::decode), ignoring whatever `word` holds at the positions `erasures`.
    ///
    /// # Errors
    /// Also a position outside the word, more than n − k erasures, or so many that a fixed
    /// [radius](DecoderBuilder::radius) is out of reach or past the limits.
    pub fn decode_with_erasures<S: Symbol>(
        &self,
        word: &[S],
        erasures: &[usize],
    ) -> Result<List<S>, Error> {
        self.list(word, erasures, (Goal::All, Beyond::Nothing))
    }

    /// As [`decode_with_erasures`](Self::decode_with_erasures). But if that list has no trusted
    /// answer and a [search](DecoderSettings::effort) beyond the radius has one, it comes first.
    ///
    /// # Errors
    /// As for [`decode_with_erasures`](Self::decode_with_erasures).
    pub fn decode_further<S: Symbol>(
        &self,
        word: &[S],
        erasures: &[usize],
    ) -> Result<List<S>, Error> {
        self.list(word, erasures, (Goal::All, Beyond::Planned))
    }

    /// The trusted answer of one search alone, or an empty list: [`Stage::Burst`] or [`Stage::Fill`].
    /// It runs with the [effort](DecoderSettings::effort) even if a radius was named.
    ///
    /// ```
    /// use gsa::{Code, Decoder, Stage, Standard};
    ///
    /// let code = Code::standard(Standard::Ccsds)?;
    /// let sent = code.encode(&Vec::from_iter(0..223u8))?;
    /// let mut block = sent.clone();
    /// block[100..128].iter_mut().for_each(|byte| *byte = !*byte);
    /// let found = Decoder::new(&code)?.search(Stage::Burst, &block, &[])?;
    /// assert_eq!((found.answer()?.codeword(), found[0].distance()), (&sent[..], 28));
    /// # Ok::<(), gsa::Error>(())
    /// ```
    ///
    /// # Errors
    /// It is another stage, or as for [`decode_with_erasures`](Self::decode_with_erasures).
    pub fn search<S: Symbol>(
        &self,
        stage: Stage,
        word: &[S],
        erasures: &[usize],
    ) -> Result<List<S>, Error> {
        if !matches!(stage, Stage::Burst | Stage::Fill) {
            return Err(Error::WrongStage { stage, input: "a single word of symbols" });
        }
        self.list(word, erasures, (Goal::SearchOnly, Beyond::Only(stage)))
    }

    fn list<S: Symbol>(
        &self,
        word: &[S],
        erasures: &[usize],
        goal: (Goal, Beyond),
    ) -> Result<List<S>, Error> {
        self.code.check_width::<S>()?;
        let (memory, mut list) = (self.plan().request.settings.limits.memory(), None);
        self.inner.decode((S::erase(word), erasures), goal, &mut |findings, found| {
            list = Some(List::new(findings, found.collect(word.len(), findings.code, memory)?));
            Ok(())
        })?;
        Ok(list.expect("a search that succeeds shows its list"))
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plan = self.plan();
        write!(f, "Decoder({}, radius {}, {})", self.code(), plan.radius(), plan.algorithm())
    }
}
