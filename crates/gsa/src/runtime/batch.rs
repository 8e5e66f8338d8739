//! Many words at once, on all threads.

use std::collections::BTreeMap;

use gsa_gf::Symbol;
use gsa_grs::internal::check;

use super::decoder::Decoder;
use super::wire::check_word;
use crate::generic::{Beyond, List, Repair, lane};
use crate::{Error, Stage};

/// A batch goes to the threads in pieces of at most this many words.
const WORDS_PER_PIECE: usize = 256;
/// A small batch of dear words is cut finer, into this many pieces for each thread.
const PIECES_PER_THREAD: usize = 4;
/// A piece that costs at most this much is not worth cutting, and would leave SIMD lanes empty.
const WORK_PER_PIECE: u64 = 20_000_000;

impl Decoder {
    /// Repairs words that lie one after another, and gives what [`repair`](Self::repair) would for
    /// each. `erasures` has a list for each word, or is empty. With the feature `rayon` the words are
    /// spread over the current thread pool.
    ///
    /// ```
    /// use gsa::{Code, Decoder};
    ///
    /// let decoder = Decoder::new(&Code::new(7, 5, 1)?)?;
    /// let mut words = [[3u8, 3, 0, 3, 3], [0, 0, 0, 6, 6], [1, 2, 3, 4, 5]];
    /// let outcomes = decoder.repair_batch(words.as_flattened_mut(), &[&[], &[0, 1, 2], &[]])?;
    /// assert_eq!(words, [[3; 5], [6; 5], [1, 2, 3, 4, 5]]);
    /// assert!(outcomes[1].is_ok() && outcomes[2].is_err());
    /// # Ok::<(), gsa::Error>(())
    /// ```
    ///
    /// # Errors
    /// The buffer is no whole number of words, `erasures` has another number of lists, or `S` is too
    /// narrow.
    pub fn repair_batch<S: Symbol>(
        &self,
        words: &mut [S],
        erasures: &[&[usize]],
    ) -> Result<Vec<Result<Repair, Error>>, Error> {
        self.repair_frames(words, 1, erasures)
    }

    /// As [`repair_batch`](Self::repair_batch), for frames of `depth` interleaved words: symbol j of
    /// a frame belongs to its word j mod `depth`. Words that fail alone get help from the others of
    /// their frame, by [`Stage::Joint`] and [`Stage::Forecast`].
    ///
    /// ```
    /// use gsa::{Code, Decoder, Layout, Stage};
    ///
    /// // Fourteen shards of eight bytes, which hold ten shards of data.
    /// let (code, mut stored) = (Code::new(256, 14, 10)?, Vec::new());
    /// Layout::new(&code, 8)?.encode(&Vec::from_iter(0..80), 0, &mut stored)?;
    /// let mut shards = stored.clone();
    /// shards[16..40].copy_from_slice(b"three shards went astray");
    /// let outcomes = Decoder::new(&code)?.repair_frames(&mut shards, 8, &[])?;
    /// assert_eq!((shards, outcomes[0].clone()?.stage()), (stored, Stage::Joint));
    /// # Ok::<(), gsa::Error>(())
    /// ```
    ///
    /// # Errors
    /// Also a buffer that is no whole number of frames.
    pub fn repair_frames<S: Symbol>(
        &self,
        frames: &mut [S],
        depth: usize,
        erasures: &[&[usize]],
    ) -> Result<Vec<Result<Repair, Error>>, Error> {
        self.repair_in_pieces((frames, depth), erasures, Beyond::Planned)
    }

    /// As [`repair_frames`](Self::repair_frames), with only one search beyond the radius:
    /// [`Stage::Joint`], [`Stage::Forecast`], [`Stage::Burst`] or [`Stage::Fill`]. It runs with the
    /// [effort](crate::DecoderSettings::effort) even if a radius was named.
    ///
    /// # Errors
    /// Also any other stage.
    pub fn search_frames<S: Symbol>(
        &self,
        stage: Stage,
        frames: &mut [S],
        depth: usize,
        erasures: &[&[usize]],
    ) -> Result<Vec<Result<Repair, Error>>, Error> {
        if !matches!(stage, Stage::Joint | Stage::Forecast | Stage::Burst | Stage::Fill) {
            return Err(Error::WrongStage { stage, input: "frames of symbols" });
        }
        self.repair_in_pieces((frames, depth), erasures, Beyond::Only(stage))
    }

    fn repair_in_pieces<S: Symbol>(
        &self,
        (frames, depth): (&mut [S], usize),
        erasures: &[&[usize]],
        beyond: Beyond,
    ) -> Result<Vec<Result<Repair, Error>>, Error> {
        self.code().check_width::<S>()?;
        let (symbols, length) = (frames.len(), self.code().length());
        if !symbols.is_multiple_of(length) {
            return Err(Error::PartialWord { symbols, length });
        }
        let words = symbols / length;
        if depth == 0 || !words.is_multiple_of(depth) {
            return Err(Error::PartialFrame { words, depth });
        }
        check_erasure_lists(words, erasures)?;
        let mut outcomes = vec![Ok(Repair::new(self.code().size(), 0, 0)); words];
        let for_each_thread = words.div_ceil(PIECES_PER_THREAD * threads());
        let cheap_enough = (WORK_PER_PIECE / self.plan().work().max(1)).min(WORDS_PER_PIECE as u64);
        let size = for_each_thread.max(cheap_enough as usize).clamp(1, WORDS_PER_PIECE);
        let size = (size - size % depth).max(depth.min(words.max(1)));
        let pieces = frames.chunks_mut(size * length).zip(outcomes.chunks_mut(size)).enumerate();
        map_on_threads(pieces.collect(), |(piece, (frames, outcomes))| {
            let erasures = erasures.get(piece * size..).unwrap_or_default();
            self.repair_piece((frames, depth), (erasures, beyond), outcomes);
        });
        Ok(outcomes)
    }

    /// `outcomes` comes filled with that of a clean word.
    fn repair_piece<S: Symbol>(
        &self,
        (frames, depth): (&mut [S], usize),
        (erasures, beyond): (&[&[usize]], Beyond),
        outcomes: &mut [Result<Repair, Error>],
    ) {
        let (field, length) = (self.code().field(), self.code().length());
        let given = |index: usize| erasures.get(index).copied().unwrap_or_default();
        // A word with a symbol outside the field keeps its error, and counts as lost for the others.
        let (mut faults, mut everything) = (BTreeMap::new(), Vec::new());
        if field.find_outsider(frames).is_some() {
            everything.extend(0..length);
            for index in 0..outcomes.len() {
                let word: Vec<_> = lane(frames, (length, depth), index).collect();
                let checked = check_word(field, S::erase(&word), length, given(index));
                faults.extend(checked.err().map(|fault| (index, fault)));
            }
        }
        let erasures = |index| if faults.contains_key(&index) { &everything } else { given(index) };
        let mut record = |index: usize, outcome, _: &[usize]| outcomes[index] = outcome;
        self.inner.repair_frames(S::erase_mut(frames), depth, (&erasures, beyond), &mut record);
        faults.into_iter().for_each(|(index, fault)| outcomes[index] = Err(fault.into()));
    }

    /// As [`nearest`](Self::nearest) for many words, on threads as in
    /// [`decode_batch`](Self::decode_batch). `erasures` has a list for each word, or is empty.
    ///
    /// # Errors
    /// `erasures` has another number of lists.
    pub fn nearest_batch<S: Symbol, W: AsRef<[S]> + Sync>(
        &self,
        words: &[W],
        erasures: &[&[usize]],
    ) -> Result<Vec<Result<List<S>, Error>>, Error> {
        check_erasure_lists(words.len(), erasures)?;
        let erasures = erasures.iter().copied().chain(std::iter::repeat(&[][..]));
        let jobs = words.iter().zip(erasures).collect();
        Ok(map_on_threads(jobs, |(word, erasures)| self.nearest(word.as_ref(), erasures)))
    }

    /// Decodes many words, in order. With the feature `rayon` they are spread over the current
    /// thread pool.
    pub fn decode_batch<S: Symbol, W: AsRef<[S]> + Sync>(
        &self,
        words: &[W],
    ) -> Vec<Result<List<S>, Error>> {
        map_on_threads(words.iter().collect(), |word| self.decode(word.as_ref()))
    }
}

fn check_erasure_lists(words: usize, erasures: &[&[usize]]) -> Result<(), Error> {
    let found = if erasures.is_empty() { words } else { erasures.len() };
    Ok(check::length("erasure list", words, found)?)
}

fn threads() -> usize {
    #[cfg(feature = "rayon")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "rayon"))]
    1
}

fn map_on_threads<T: Send, R: Send>(jobs: Vec<T>, run: impl Fn(T) -> R + Send + Sync) -> Vec<R> {
    #[cfg(feature = "rayon")]
    use rayon::prelude::*;
    #[cfg(feature = "rayon")]
    let jobs = jobs.into_par_iter();
    #[cfg(not(feature = "rayon"))]
    let jobs = jobs.into_iter();
    jobs.map(run).collect()
}
