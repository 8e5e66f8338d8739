//! Joint decoding and erasure forecasting, on planted damage.

use gsa::{
    BlockDecoder, BlockReport, Code, Decoder, DecoderSettings, Error, Layout, Repair, Simd, Stage,
    Standard,
};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use crate::support::{Word, corrupt, positions, random_code, random_codeword, symbols};

fn random_frame(rng: &mut StdRng, code: &Code, depth: usize) -> Word {
    let blocks: Vec<_> = (0..depth).map(|_| random_codeword(rng, code)).collect();
    (0..depth * code.length()).map(|index| blocks[index % depth][index / depth]).collect()
}

fn with_bad_shards(rng: &mut StdRng, code: &Code, sent: &[u64], shards: &[usize]) -> Word {
    let depth = sent.len() / code.length();
    let places: Vec<_> =
        shards.iter().flat_map(|shard| shard * depth..(shard + 1) * depth).collect();
    corrupt(rng, code, sent, &places)
}

/// Bursts of mean length 3 on the share `rate` of the symbols.
fn with_bursts(rng: &mut StdRng, code: &Code, sent: &[u64], rate: f64) -> Word {
    let mut is_hit = false;
    let hits = (0..sent.len()).filter(|_| {
        is_hit = rng.random_bool(if is_hit { 2.0 / 3.0 } else { rate / 3.0 });
        is_hit
    });
    let hits: Vec<_> = hits.collect();
    corrupt(rng, code, sent, &hits)
}

fn found_by(outcomes: &[Result<Repair, Error>], stage: Stage) -> usize {
    outcomes.iter().flatten().filter(|repair| repair.stage() == stage).count()
}

#[test]
fn three_bad_shards_of_14_outweigh_blocks_that_miscorrect_alone() {
    let (mut rng, code) = (StdRng::seed_from_u64(1), Code::new(256, 14, 10).unwrap());
    let [decoder, alone] =
        [Decoder::builder(&code), Decoder::builder(&code).effort(0)].map(|b| b.build().unwrap());
    let mut miscorrected = 0;
    for depth in [4, 64, 64, 64, 300, 1000, 2000] {
        let (sent, shards) = (random_frame(&mut rng, &code, depth), positions(&mut rng, 14, 3));
        let mut frame = with_bad_shards(&mut rng, &code, &sent, &shards);
        miscorrected +=
            found_by(&alone.repair_frames(&mut frame.clone(), depth, &[]).unwrap(), Stage::Unique);
        let outcomes = decoder.repair_frames(&mut frame, depth, &[]).unwrap();
        assert_eq!((frame, found_by(&outcomes, Stage::Joint)), (sent, depth));
    }
    assert!(miscorrected > 0);
}

#[test]
fn shared_positions_are_found_up_to_their_bound_in_any_field() {
    let mut rng = StdRng::seed_from_u64(2);
    for (order, depth, erased) in
        [(256, 2, 0), (251, 3, 2), (729, 5, 1), (65537, 2, 3), (1 << 64, 9, 0)]
    {
        let code = random_code(&mut rng, order, 50, 26);
        let decoder = Decoder::builder(&code).half_radius().build().unwrap();
        let most = (24 - erased) * depth / (depth + 1);
        for (count, is_found) in [(most, true), (most + 1, false)] {
            let (sent, shards) =
                (random_frame(&mut rng, &code, depth), positions(&mut rng, 50, count + erased));
            let received = with_bad_shards(&mut rng, &code, &sent, &shards);
            let (mut frame, erasures) = (received.clone(), vec![&shards[..erased]; depth]);
            decoder.search_frames(Stage::Joint, &mut frame, depth, &erasures).unwrap();
            assert_eq!(frame, if is_found { sent } else { received }, "GF({order}), {count}");
        }
    }
}

#[test]
fn a_block_with_other_damage_spoils_only_itself() {
    let (mut rng, code) = (StdRng::seed_from_u64(3), Code::standard(Standard::Ccsds).unwrap());
    let (sent, shards) = (random_frame(&mut rng, &code, 8), positions(&mut rng, 255, 22));
    let mut frame = with_bad_shards(&mut rng, &code, &sent, &shards);
    frame = corrupt(&mut rng, &code, &frame, &Vec::from_iter((2..8 * 255).step_by(8)));
    let outcomes =
        Decoder::new(&code).unwrap().search_frames(Stage::Joint, &mut frame, 8, &[]).unwrap();
    assert!(outcomes[2].is_err() && found_by(&outcomes, Stage::Joint) == 7);
    assert!((0..sent.len()).all(|index| index % 8 == 2 || frame[index] == sent[index]));
}

#[test]
fn repeated_blocks_and_overwritten_shards_prove_nothing() {
    let (mut rng, code) = (StdRng::seed_from_u64(4), Code::new(256, 60, 54).unwrap());
    let decoder = Decoder::new(&code).unwrap();
    // Four positions would explain any two blocks of noise once in 9,000 times.
    let loose = Decoder::builder(&code).half_radius().max_chance(1e-5).build().unwrap();
    let (sent, shards) = (random_frame(&mut rng, &code, 2), positions(&mut rng, 60, 4));
    let pair = with_bad_shards(&mut rng, &code, &sent, &shards);
    let mut frame: Word = pair.chunks(2).flat_map(|row| row.repeat(8)).collect();
    assert_eq!(
        found_by(&loose.search_frames(Stage::Joint, &mut frame, 16, &[]).unwrap(), Stage::Joint),
        0
    );

    let mut frame = random_frame(&mut rng, &code, 16);
    frame[5 * 16..].fill(0);
    let before = frame.clone();
    decoder.repair_frames(&mut frame, 16, &[]).unwrap();
    assert_eq!(frame, before);
}

#[test]
fn a_short_last_frame_is_decoded_jointly_too() {
    let (mut rng, code) = (StdRng::seed_from_u64(5), Code::new(256, 14, 10).unwrap());
    let (layout, mut stored) = (Layout::new(&code, 32).unwrap(), Vec::new());
    let data: Vec<u8> = (0..320 + 32 * 6 + 12).map(|_| rng.random()).collect();
    layout.encode(&data, 0, &mut stored).unwrap();
    for start in [64, 448 + 32] {
        stored[start..start + 96].iter_mut().for_each(|byte| *byte ^= rng.random_range(1..=255));
    }
    let (mut restored, mut report) = (Vec::new(), BlockReport::new());
    BlockDecoder::new(&layout, DecoderSettings::new())
        .unwrap()
        .decode(&stored, &mut restored, &mut report)
        .unwrap();
    assert_eq!((restored, report.damage().len()), (data, 64));
}

#[test]
fn forecasts_win_most_failed_blocks_and_the_same_ones_on_any_kernels() {
    let (mut rng, code) = (StdRng::seed_from_u64(6), Code::standard(Standard::Ccsds).unwrap());
    let sent: Word = (0..60).flat_map(|_| random_frame(&mut rng, &code, 5)).collect();
    let received = with_bursts(&mut rng, &code, &sent, 0.058);
    let run = |code: &Code| {
        let mut frames = received.clone();
        let decoder = Decoder::new(code).unwrap();
        (decoder.search_frames(Stage::Forecast, &mut frames, 5, &[]).unwrap(), frames)
    };
    let (outcomes, frames) = run(&code);
    let (won, lost) =
        (found_by(&outcomes, Stage::Forecast), outcomes.iter().filter(|o| o.is_err()).count());
    assert!(won > 20 && won > lost, "{won} won, {lost} lost");
    for (index, &symbol) in frames.iter().enumerate() {
        let is_right = outcomes[index / 1275 * 5 + index % 5].is_ok();
        assert_eq!(symbol, if is_right { sent[index] } else { received[index] });
    }
    let portable = Code::preset(Standard::Ccsds).simd(Simd::Portable).build().unwrap();
    assert_eq!(run(&portable), (outcomes, frames));
}

#[test]
fn a_block_of_noise_among_good_ones_is_accepted_no_more_often_than_the_limit() {
    let (mut rng, code) = (StdRng::seed_from_u64(7), Code::new(64, 40, 28).unwrap());
    let decoder = Decoder::builder(&code).half_radius().max_chance(0.1).build().unwrap();
    let accepted = (0..1500).filter(|_| {
        let sent = random_frame(&mut rng, &code, 3);
        let mut frame = with_bursts(&mut rng, &code, &sent, 0.08);
        let noise = symbols(&mut rng, code.field(), 40);
        frame[1..].iter_mut().step_by(3).zip(noise).for_each(|(place, symbol)| *place = symbol);
        let outcomes = decoder.search_frames(Stage::Forecast, &mut frame, 3, &[]).unwrap();
        found_by(&outcomes[1..2], Stage::Forecast) == 1
    });
    assert!((1..150).contains(&accepted.count()));
}

#[test]
fn frames_must_be_whole_and_a_foreign_symbol_fails_its_own_word() {
    let decoder = Decoder::new(&Code::new(11, 6, 2).unwrap()).unwrap();
    for depth in [0, 2, usize::MAX] {
        let refusal = decoder.repair_frames(&mut [0u8; 18], depth, &[]);
        assert!(matches!(refusal, Err(Error::PartialFrame { .. })));
    }
    assert_eq!(decoder.repair_frames::<u8>(&mut [], usize::MAX, &[]), Ok(Vec::new()));
    let mut frame = [3u64; 12];
    (frame[4], frame[7]) = (9, 1 << 40);
    let outcomes = decoder.repair_frames(&mut frame, 2, &[]).unwrap();
    assert!(matches!(outcomes[..], [Ok(_), Err(Error::Code(_))]));
    assert_eq!((frame[4], frame[7]), (3, 1 << 40));
}
