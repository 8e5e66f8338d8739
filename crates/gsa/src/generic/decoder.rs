use std::fmt;
use std::sync::Arc;

use gsa_gf::algebra::FiniteField;
use gsa_grs::GrsCode;

use super::engine::{Engine, planner};
use super::frame_search::Frames;
use super::frames::Corrections;
use super::list::{Candidate, Errors, Findings, List};
use super::pool::Pool;
use super::repair::Repair;
use super::worker::{Beyond, Goal, Worker};
use crate::Error;
use crate::planning::{DecoderSettings, Plan};
use crate::routes::Shortlist;

/// A list decoder for a code over any [`FiniteField`], on that field's own elements. It is cheap to
/// clone, and many threads may use it at once.
///
/// [`Decoder`](crate::Decoder) is this behind a field chosen at run time.
///
/// ```
/// use gsa::gf::Fp;
/// use gsa::gf::algebra::Fixed;
/// use gsa::grs::GrsCode;
/// use gsa::ListDecoder;
///
/// type Element = Fp<65537>;
/// let code = GrsCode::reed_solomon(Fixed::<Element>::new(), 20, 3)?;
/// let message = [7, 8, 9].map(|value| Element::new(value).unwrap());
/// let mut word = code.encode(&message)?;
/// // Twelve errors, where half the distance is eight.
/// word[..12].iter_mut().for_each(|symbol| *symbol = symbol.pow(5));
/// assert_eq!(ListDecoder::new(code)?.correct(&word)?.message(), message);
/// # Ok::<(), gsa::Error>(())
/// ```
pub struct ListDecoder<F: FiniteField>(Arc<Shared<F>>);

struct Shared<F: FiniteField> {
    engine: Engine<F>,
    workers: Pool<Box<Worker<F>>>,
}

impl<F: FiniteField> ListDecoder<F> {
    /// The decoder with the [default settings](DecoderSettings::new).
    ///
    /// # Errors
    /// Even unique decoding passes the default [`Limits`](crate::Limits).
    pub fn new(code: GrsCode<F>) -> Result<Self, Error> {
        Self::with_settings(code, DecoderSettings::new())
    }

    /// The decoder with settings of your own. Decoders can share a code and its tables through an
    /// [`Arc`]. Their own tables are made by the first word that needs them.
    ///
    /// # Errors
    /// The radius is out of reach, the settings conflict, or the plan passes a limit.
    pub fn with_settings(
        code: impl Into<Arc<GrsCode<F>>>,
        settings: DecoderSettings,
    ) -> Result<Self, Error> {
        let engine = Engine::new(code.into(), settings)?;
        Ok(Self(Arc::new(Shared { engine, workers: Pool::new() })))
    }

    /// The plan that such a decoder would have. It may cost more than the limits allow.
    ///
    /// # Errors
    /// The radius is out of reach, or the settings conflict.
    pub fn plan_for(code: &GrsCode<F>, settings: DecoderSettings) -> Result<Plan, Error> {
        planner(code, settings)?.plan()
    }

    /// The code.
    pub fn code(&self) -> &GrsCode<F> {
        &self.0.engine.code
    }

    /// The radius, the route and its cost.
    pub fn plan(&self) -> &Plan {
        &self.0.engine.plan
    }

    /// The trusted answer for a word, found with no more work than it needs.
    ///
    /// # Errors
    /// [`Error::NoAnswer`] with the reason that there is none, or as for [`decode`](Self::decode).
    pub fn correct(&self, word: &[F::Elem]) -> Result<Candidate<F::Elem>, Error> {
        self.nearest(word, &[])?.into_answer()
    }

    /// Overwrites a word with its trusted answer, ignoring what it holds at the `erasures`.
    ///
    /// # Errors
    /// As for [`correct`](Self::correct) and [`decode_with_erasures`](Self::decode_with_erasures).
    /// The word is then unchanged.
    pub fn repair(&self, word: &mut [F::Elem], erasures: &[usize]) -> Result<Repair, Error> {
        self.with_worker(|worker| {
            worker.list.load(word, erasures)?;
            let (repair, corrections) = self.find_corrections(worker)?;
            corrections.iter().for_each(|&(position, value)| word[position] = value);
            Ok(repair)
        })
    }

    /// Only the nearest codewords within the radius: one, or several that tie. If none can be
    /// trusted and a [search](DecoderSettings::effort) beyond the radius has an answer, only that.
    ///
    /// # Errors
    /// As for [`decode_with_erasures`](Self::decode_with_erasures).
    pub fn nearest(&self, word: &[F::Elem], erasures: &[usize]) -> Result<List<F::Elem>, Error> {
        self.list(word, erasures, (Goal::Nearest, Beyond::Planned))
    }

    /// Every codeword within the radius of `word`, nearest first.
    ///
    /// # Errors
    /// The length is wrong, a symbol is outside the field, or the list passes the memory limit.
    /// Finding no codeword is no error.
    pub fn decode(&self, word: &[F::Elem]) -> Result<List<F::Elem>, Error> {
        self.decode_with_erasures(word, &[])
    }

    /// As [`decode`](Self::decode), ignoring whatever `word` holds at the positions `erasures`.
    ///
    /// # Errors
    /// Also a position outside the word, more than n − k erasures, or so many that a fixed
    /// [radius](DecoderSettings::radius) is out of reach or past the limits.
    pub fn decode_with_erasures(
        &self,
        word: &[F::Elem],
        erasures: &[usize],
    ) -> Result<List<F::Elem>, Error> {
        self.list(word, erasures, (Goal::All, Beyond::Nothing))
    }

    fn list(
        &self,
        word: &[F::Elem],
        erasures: &[usize],
        goal: (Goal, Beyond),
    ) -> Result<List<F::Elem>, Error> {
        self.with_worker(|worker| {
            worker.list.load(word, erasures)?;
            let (findings, list) = self.search(worker, goal)?;
            let (count, size) = (list.count(), (word.len(), findings.code));
            let read = |rank, codeword: &mut [F::Elem], message: &mut [F::Elem]| {
                codeword.copy_from_slice(list.codeword(rank));
                message.copy_from_slice(list.message(rank));
                Errors::of(list, rank, findings.code)
            };
            Ok(List::new(findings, Candidate::collect(count, size, self.0.engine.memory(), read)?))
        })
    }

    /// Lends this thread's working memory, into whose list the caller loads a word.
    #[inline]
    pub(crate) fn with_worker<R>(&self, job: impl FnOnce(&mut Worker<F>) -> R) -> R {
        self.0.workers.with(|| Box::new(Worker::new(&self.0.engine)), |worker| job(worker))
    }

    pub(crate) fn search<'a>(
        &self,
        worker: &'a mut Worker<F>,
        goal: (Goal, Beyond),
    ) -> Result<(Findings, &'a mut Shortlist<F>), Error> {
        Ok((worker.search(&self.0.engine, goal)?, &mut worker.list))
    }

    /// The value of each wrong or erased symbol in the trusted answer.
    #[allow(clippy::type_complexity)]
    pub(crate) fn find_corrections<'a>(
        &self,
        worker: &'a mut Worker<F>,
    ) -> Result<(Repair, &'a [(usize, F::Elem)]), Error> {
        Ok((worker.correct(&self.0.engine, Beyond::Planned)?, &worker.corrections))
    }

    /// As [`Worker::correct_frames`].
    pub(crate) fn correct_frames(
        &self,
        worker: &mut Worker<F>,
        frames: (Frames<'_, '_, F::Elem>, Beyond),
        report: Corrections<'_, F::Elem>,
    ) {
        worker.correct_frames(&self.0.engine, frames, report);
    }
}

impl<F: FiniteField> Clone for ListDecoder<F> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<F: FiniteField> fmt::Debug for ListDecoder<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plan = self.plan();
        write!(f, "ListDecoder({}, radius {}, {})", self.code(), plan.radius(), plan.algorithm())
    }
}
