use gsa_gf::Symbol;
use gsa_grs::internal::check;

use super::layout::{Layout, PADDING_MARK};
use super::report::BlockReport;
use super::stored::{Stored, gather, scatter};
use crate::generic::Beyond;
use crate::planning::DecoderSettings;
use crate::runtime::decoder::Decoder;
use crate::{Error, LayoutError};

/// Frames are repaired in runs of about this many symbols, which stay in the cache.
const RUN_SYMBOLS: usize = 1 << 16;

/// Turns the raw blocks of a [`Layout`] back into data, nearest codeword first, and then by the
/// [searches](DecoderSettings::effort) beyond the radius.
///
/// A block with no trusted answer is reported, and its data passes through unchanged. A value that
/// the field lacks is known to be damage, and counts as an erasure.
///
/// ```
/// use gsa::{BlockDecoder, BlockReport, Code, DecoderSettings, Layout, Standard};
///
/// let layout = Layout::new(&Code::standard(Standard::Ccsds)?, 4)?;
/// let (data, mut stored) = (b"telemetry ".repeat(200), Vec::new());
/// layout.encode(&data, 0, &mut stored)?;
/// stored[100..160].fill(0xff); // A burst, which the four blocks of the frame share.
///
/// let (mut restored, mut report) = (Vec::new(), BlockReport::new());
/// BlockDecoder::new(&layout, DecoderSettings::new())?.decode(&stored, &mut restored, &mut report)?;
/// assert_eq!(restored, data);
/// assert!(report.damage().map(|block| block.positions().len()).eq([15; 4]));
/// # Ok::<(), gsa::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BlockDecoder {
    layout: Layout,
    decoder: Decoder,
    /// Rising.
    erasures: Vec<usize>,
}

/// What is kept of a repaired frame.
#[derive(Clone, Copy, PartialEq)]
enum Keep {
    Data,
    Frame,
}

impl BlockDecoder {
    /// The decoder of a layout.
    ///
    /// # Errors
    /// As for [`DecoderBuilder::build`](crate::DecoderBuilder::build).
    pub fn new(layout: &Layout, settings: DecoderSettings) -> Result<Self, Error> {
        let decoder = Decoder::builder(layout.code()).settings(settings).build()?;
        Ok(Self { layout: layout.clone(), decoder, erasures: Vec::new() })
    }

    /// Erases these positions of every block, as for shards that are known to be lost. A shortened
    /// last block counts its own symbols from 0, and ignores positions past its end.
    ///
    /// # Errors
    /// A position is outside a full block, or there are more than n − k.
    pub fn with_erasures(self, positions: &[usize]) -> Result<Self, Error> {
        let (code, mut erasures) = (self.layout.code(), positions.to_vec());
        erasures.iter().try_for_each(|&position| check::position(position, code.length()))?;
        erasures.sort_unstable();
        erasures.dedup();
        if erasures.len() > code.redundancy() {
            return Err(Error::TooManyErasures {
                erasures: erasures.len(),
                redundancy: code.redundancy(),
            });
        }
        Ok(Self { erasures, ..self })
    }

    /// The layout.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The decoder of a full block.
    pub fn decoder(&self) -> &Decoder {
        &self.decoder
    }

    /// Appends the data of `frames` to `data`, on this thread, and overwrites `report`.
    ///
    /// A stream may come in pieces, each but the last a multiple of [`Layout::frame_bytes`]. With
    /// two-byte symbols, the last piece must hold the last frame as well as the byte that may follow.
    ///
    /// # Errors
    /// The end of `frames` is no frame. All before it is then appended and reported.
    pub fn decode(
        &self,
        frames: &[u8],
        data: &mut Vec<u8>,
        report: &mut BlockReport,
    ) -> Result<(), Error> {
        report.clear();
        if self.layout.symbol_bytes() == 1 {
            return self.decode_symbols::<u8>(frames, Keep::Data, data, report);
        }
        let start = data.len();
        self.decode_symbols::<u16>(frames, Keep::Data, data, report)?;
        let [mark] = *frames.as_chunks::<2>().1 else { return Ok(()) };
        match (data[start..].last(), mark) {
            (Some(0), PADDING_MARK) => {}
            (Some(_), PADDING_MARK) if !report.is_recovered() => {}
            (Some(0), _) => report.damaged_mark = Some(mark),
            _ => return Err(LayoutError::HalfSymbol.into()),
        }
        data.pop();
        Ok(())
    }

    /// As [`decode`](Self::decode), but appends the whole frames with their blocks repaired, check
    /// symbols and all. A block with no trusted answer stays as it was stored.
    ///
    /// # Errors
    /// The end of `frames` is no frame. All before it is then appended and reported.
    pub fn repair(
        &self,
        frames: &[u8],
        repaired: &mut Vec<u8>,
        report: &mut BlockReport,
    ) -> Result<(), Error> {
        report.clear();
        if self.layout.symbol_bytes() == 1 {
            return self.decode_symbols::<u8>(frames, Keep::Frame, repaired, report);
        }
        self.decode_symbols::<u16>(frames, Keep::Frame, repaired, report)?;
        repaired.extend(frames.as_chunks::<2>().1);
        Ok(())
    }

    fn decode_symbols<S: Stored>(
        &self,
        bytes: &[u8],
        keep: Keep,
        data: &mut Vec<u8>,
        report: &mut BlockReport,
    ) -> Result<(), Error> {
        let (order, depth) = (self.layout.byte_order, self.layout.depth());
        let (symbols, frame) = (S::load(bytes, order), depth * self.layout.code().length());
        let (whole, rest) = symbols.split_at(symbols.len() - symbols.len() % frame);
        S::append(data, order, |data| {
            data.reserve(symbols.len());
            for run in whole.chunks(RUN_SYMBOLS.next_multiple_of(frame)) {
                self.decode_frames(&self.decoder, (run, depth), keep, data, report)?;
            }
            self.decode_short_frame(rest, keep, data, report)
        })
    }

    /// Appends the data of whole frames of a decoder's code.
    fn decode_frames<S: Symbol>(
        &self,
        decoder: &Decoder,
        (stored, depth): (&[S], usize),
        keep: Keep,
        data: &mut Vec<S>,
        report: &mut BlockReport,
    ) -> Result<(), Error> {
        let (code, start) = (decoder.code(), data.len());
        let (length, dimension, blocks) =
            (code.length(), code.dimension(), stored.len() / code.length());
        let always = &self.erasures[..self.erasures.partition_point(|&position| position < length)];
        let mut own: Vec<Vec<usize>> = Vec::new();
        let is_foreign = |symbol: &S| u128::from(symbol.to_u64()) >= code.field().order();
        if code.field().find_outsider(stored).is_some() {
            own.resize(blocks, always.to_vec());
            for (index, _) in stored.iter().enumerate().filter(|(_, symbol)| is_foreign(symbol)) {
                own[index / (depth * length) * depth + index % depth].push(index / depth % length);
            }
        }
        // The frames are repaired where their data will be, and then closed up.
        data.extend_from_slice(stored);
        let erasures = |block: usize| own.get(block).map_or(always, Vec::as_slice);
        let mut record = |block, outcome, changed: &[usize]| report.record(block, outcome, changed);
        decoder.inner.repair_frames(
            S::erase_mut(&mut data[start..]),
            depth,
            (&erasures, Beyond::Planned),
            &mut record,
        );
        report.count(blocks);
        if keep == Keep::Frame {
            return Ok(());
        }

        let (frames, shown) = (&mut data[start..], code.message_positions());
        for frame in 0..blocks / depth {
            let (from, to) = (frame * depth * length, frame * depth * dimension);
            if let Some(shown) = &shown {
                frames.copy_within(from + shown.start * depth..from + shown.end * depth, to);
                continue;
            }
            let mut codewords = frames[from..][..depth * length].to_vec();
            codewords
                .iter_mut()
                .filter(|symbol| is_foreign(symbol))
                .for_each(|symbol| *symbol = S::ZERO);
            for index in 0..depth {
                scatter(
                    &mut frames[to..],
                    depth,
                    index,
                    &code.message(&gather(&codewords, depth, index))?,
                );
            }
        }
        data.truncate(start + blocks * dimension);
        Ok(())
    }

    /// Its first blocks may be one symbol longer than the others.
    fn decode_short_frame<S: Symbol>(
        &self,
        frame: &[S],
        keep: Keep,
        data: &mut Vec<S>,
        report: &mut BlockReport,
    ) -> Result<(), Error> {
        let code = self.layout.code();
        // A frame with fewer blocks than usual has one data symbol in each.
        let depth = self.layout.depth().min(frame.len() / (code.redundancy() + 1));
        if depth < self.layout.depth() && frame.len() != depth * (code.redundancy() + 1) {
            return Err(LayoutError::CutShort { bytes: size_of_val(frame) }.into());
        }
        let dropped = if keep == Keep::Data { depth * code.redundancy() } else { 0 };
        let mut messages = vec![S::ZERO; frame.len() - dropped];
        // The blocks of each length are a frame of their own, and can help each other.
        let longer = frame.len().checked_rem(depth).unwrap_or(0);
        for blocks in [0..longer, longer..depth].into_iter().filter(|blocks| !blocks.is_empty()) {
            let rows = frame.chunks(depth).filter_map(|row| row.get(blocks.clone()));
            let (part, mut kept) = (Vec::from_iter(rows.flatten().copied()), Vec::new());
            let shorter = code.shortened(part.len() / blocks.len() - code.redundancy())?;
            let decoder = match shorter.length() == code.length() {
                true => self.decoder.clone(),
                false => Decoder::builder(&shorter)
                    .settings(self.decoder.plan().for_shorter_code())
                    .build()?,
            };
            self.decode_frames(&decoder, (&part, blocks.len()), keep, &mut kept, report)?;
            for (row, symbols) in messages.chunks_mut(depth).zip(kept.chunks_exact(blocks.len())) {
                row[blocks.clone()].copy_from_slice(symbols);
            }
        }
        data.extend(messages);
        Ok(())
    }
}
