//! Chances and verdicts, against their definitions and against noise.

use gsa::{Code, Decoder, Error, FieldSpec, Rejection, SoftDecoder, SoftInput, Standard, Verdict};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use crate::support::*;

fn cyclic(order: u128, length: usize, dimension: usize, first_root: u64) -> Code {
    let builder = Code::builder(FieldSpec::new(order).unwrap()).first_root(first_root);
    builder.length(length).dimension(dimension).build().unwrap()
}

#[test]
fn a_hard_chance_is_the_mean_number_of_codewords_as_near() {
    let code = Code::new(5, 5, 2).unwrap();
    let (all, words) = (all_codewords(&code), all_codewords(&Code::new(5, 5, 5).unwrap()));
    let decoder = Decoder::builder(&code).max_radius(2).build().unwrap();
    for erasures in [&[][..], &[4]] {
        let list = decoder.decode_with_erasures(&[1u8, 1, 2, 2, 1], erasures).unwrap();
        assert!(!list.is_empty());
        for found in &list {
            let near = |word: &Word| within(&all, word, erasures, found.distance()).len();
            let mean = words.iter().map(near).sum::<usize>() as f64 / 3125.0;
            assert!((found.chance() - mean).abs() < 1e-9);
            assert_eq!(found.is_past_half(), 2 * found.distance() + erasures.len() > 3);
        }
    }
}

#[test]
fn the_limit_follows_the_radius_unless_it_is_given() {
    let code = Code::standard(Standard::Dvb).unwrap();
    let (_, word) = transmit(&mut StdRng::seed_from_u64(1), &code, 9);
    let verdict =
        |builder: gsa::DecoderBuilder| builder.build().unwrap().decode(&word).unwrap().verdict();
    let builder = || Decoder::builder(&code);
    assert_eq!(verdict(builder()), Verdict::None);
    assert_eq!(verdict(builder().radius(9)), Verdict::Ok);
    assert_eq!(verdict(builder().max_radius(9)), Verdict::Ok);
    assert_eq!(verdict(builder().max_chance(0.5)), Verdict::Ok);
    assert_eq!(verdict(builder().radius(9).max_chance(1e-3)), Verdict::Doubtful);
    for bad in [-1.0, f64::NAN] {
        assert!(matches!(builder().max_chance(bad).build(), Err(Error::MaxChance { .. })));
        let soft = SoftDecoder::builder(&code).max_chance(bad).build();
        assert!(matches!(soft, Err(Error::MaxChance { .. })));
    }
}

/// Chernoff's bound from each position's costs, by a search over t in full precision.
fn chernoff(code: &Code, costs: &[Vec<f64>], codeword: &[u64]) -> f64 {
    let total: f64 = costs.iter().zip(codeword).map(|(row, &symbol)| row[symbol as usize]).sum();
    let bound = |t: f64| {
        let position = |row: &Vec<f64>| row.iter().map(|cost| (-t * cost).exp()).sum::<f64>().ln();
        t * total + costs.iter().map(position).sum::<f64>()
    };
    let (mut low, mut high) = (-25.0, 25.0);
    for _ in 0..80 {
        let (a, b): (f64, f64) = (low + (high - low) / 3.0, high - (high - low) / 3.0);
        if bound(a.exp()) < bound(b.exp()) { high = b } else { low = a }
    }
    bound(f64::exp(low)) - code.redundancy() as f64 * (code.field().order() as f64).ln()
}

#[test]
fn a_soft_chance_is_chernoffs_bound_at_any_scale() {
    let (mut rng, code) = (StdRng::seed_from_u64(2), Code::new(16, 15, 3).unwrap());
    let (decoder, mut compared) = (SoftDecoder::new(&code).unwrap(), 0);
    for round in 0..60 {
        let (codeword, scale) =
            (random_codeword(&mut rng, &code), [1.0, 3.0, 40.0, 1e200][round % 4]);
        let sign = |bit: usize| 1.0 - 2.0 * (codeword[bit / 4] >> (3 - bit % 4) & 1) as f64;
        let llrs: Vec<f64> = (0..60).map(|bit| sign(bit) * rng.random_range(-1.0..6.0)).collect();
        let row = |llrs: &[f64]| -> Vec<f64> {
            let against = |symbol: usize, j: usize| (symbol >> (3 - j) & 1 == 1) != (llrs[j] < 0.0);
            (0..16)
                .map(|s| (0..4).filter(|&j| against(s, j)).map(|j| llrs[j].abs()).sum())
                .collect()
        };
        let costs: Vec<Vec<f64>> = llrs.chunks(4).map(row).collect();
        let scaled: Vec<f64> = llrs.iter().map(|llr| llr * scale).collect();
        let probabilities: Vec<f64> =
            costs.concat().iter().map(|cost| 7.0 * (-cost).exp()).collect();
        for input in [SoftInput::Llrs(&scaled), SoftInput::Probabilities(&probabilities)] {
            for found in decoder.decode::<u64>(input).unwrap().iter() {
                let expected = chernoff(&code, &costs, found.codeword());
                assert!((found.chance().ln() - expected).abs() < 0.01, "{expected} {found:?}");
                compared += 1;
            }
        }
    }
    assert!(compared > 100);
}

#[test]
fn list_recovery_is_weighed_by_score() {
    let code = Code::new(256, 20, 3).unwrap();
    let (codeword, word) = transmit(&mut StdRng::seed_from_u64(3), &code, 10);
    let entries: Vec<_> = word.iter().enumerate().map(|(i, &symbol)| (i, symbol, 2)).collect();
    let found = SoftDecoder::new(&code)
        .unwrap()
        .correct::<u64>(SoftInput::Multiplicities(&entries))
        .unwrap();
    let row =
        |&symbol: &u64| (0..256).map(|other| if other == symbol { 0.0 } else { 2.0 }).collect();
    let expected = chernoff(&code, &word.iter().map(row).collect::<Vec<_>>(), &codeword);
    assert!(found.is_past_half() && (found.chance().ln() - expected).abs() < 0.01);
}

#[test]
fn soft_input_that_says_nothing_is_no_evidence() {
    let decoder = SoftDecoder::new(&Code::new(16, 15, 7).unwrap()).unwrap();
    for input in [SoftInput::Llrs(&[0.0; 60]), SoftInput::Probabilities(&[1.0; 240])] {
        let list = decoder.decode::<u8>(input).unwrap();
        assert!(list[0].is_past_half() && (list[0].chance() / 16f64.powi(7) - 1.0).abs() < 1e-3);
        assert_eq!(list.verdict(), Verdict::Doubtful);
    }
}

#[test]
fn noise_passes_no_more_often_than_the_limit() {
    let (mut rng, code, limit) = (StdRng::seed_from_u64(4), cyclic(16, 15, 5, 1), 0.05);
    let hard = Decoder::builder(&code).radius(7).max_chance(limit).build().unwrap();
    let soft = SoftDecoder::builder(&code).max_chance(limit).effort(30_000).build().unwrap();
    let (mut listed, mut passed) = ([0; 2], [0; 2]);
    for _ in 0..1000 {
        let llrs: Vec<f64> = (0..60).map(|_| rng.random_range(-9.0..9.0)).collect();
        let hard = hard.nearest(&symbols(&mut rng, code.field(), 15), &[]).unwrap();
        let soft = soft.decode::<u8>(SoftInput::Llrs(&llrs)).unwrap();
        listed[0] += usize::from(!hard.is_empty());
        listed[1] += usize::from(!soft.is_empty());
        passed[0] += usize::from(hard.answer().is_ok_and(|found| found.is_past_half()));
        passed[1] += usize::from(soft.answer().is_ok_and(|found| found.is_past_half()));
    }
    assert!(listed.iter().all(|&count| count > 100), "noise must tempt both: {listed:?}");
    assert!(passed.iter().all(|&count| count <= 65), "{passed:?}");
}

#[test]
fn fill_destroys_no_more_blocks_than_under_a_unique_decoder() {
    let mut rng = StdRng::seed_from_u64(5);
    let codes = [cyclic(256, 26, 9, 0), cyclic(256, 19, 6, 0), Code::new(256, 40, 12).unwrap()];
    for code in codes.iter().chain([&Code::standard(Standard::CcsdsDual).unwrap()]) {
        let (n, half, mut caught) = (code.length(), code.redundancy() / 2, 0);
        let (decoder, lists) =
            (Decoder::new(code).unwrap(), Decoder::builder(code).effort(0).build().unwrap());
        for round in 0..300 {
            let (codeword, left) =
                (random_codeword(&mut rng, code), rng.random_range(half..half + 5));
            let (mut word, start) = (vec![[0, 255][round % 2]; n], rng.random_range(0..n));
            // What survives is one stretch, which may wrap around, or two.
            let split = if round % 3 == 0 && n > 30 { left / 2 } else { left };
            let survivors = (0..left).map(|i| (start + i + if i < split { 0 } else { n / 4 }) % n);
            survivors.for_each(|i| word[i] = codeword[i]);
            if let Ok(found) = decoder.correct(&word) {
                assert!(found.codeword() == codeword || !found.is_past_half(), "{word:?}");
            }
            caught += usize::from(matches!(
                lists.correct(&word),
                Err(Error::NoAnswer(Rejection::Fill { .. }))
            ));
        }
        assert!(caught > 20, "{code}");
    }
}

#[test]
fn constant_and_padded_blocks_still_decode_past_half() {
    let (mut rng, code) = (StdRng::seed_from_u64(6), Code::standard(Standard::Ccsds).unwrap());
    let decoder = Decoder::new(&code).unwrap();
    for round in 0..300 {
        let mut message = vec![[0, 255][round % 2]; 223];
        message[..round % 3 * 5].fill(77);
        let (codeword, errors) = (code.encode(&message).unwrap(), positions(&mut rng, 255, 17));
        let word = corrupt(&mut rng, &code, &codeword, &errors);
        assert_eq!(decoder.correct(&word).unwrap().message(), message);
    }
}
