//! Ordered statistics and information sets, against trying every codeword.

use gsa::{Basis, Code, Error, Simd, SoftDecoder, SoftInput, Stage, Standard, Verdict};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use crate::support::{random_code, random_codeword};

fn bits(code: &Code, word: &[u64]) -> impl Iterator<Item = bool> {
    let width = code.field().degree();
    word.iter().flat_map(move |symbol| (0..width).rev().map(move |bit| symbol >> bit & 1 == 1))
}

/// BPSK in bell-shaped noise of this deviation.
fn llrs(rng: &mut StdRng, code: &Code, sent: &[u64], deviation: f64) -> Vec<f64> {
    let sample = |is_one| {
        let noise = (0..12).map(|_| rng.random::<f64>()).sum::<f64>() - 6.0;
        2.0 * (if is_one { -1.0 } else { 1.0 } + deviation * noise) / deviation.powi(2)
    };
    bits(code, sent).map(sample).collect()
}

/// Orthogonal signals, of which the one sent has this much more log-likelihood on average.
fn probabilities(rng: &mut StdRng, code: &Code, sent: &[u64], lead: f64) -> Vec<f64> {
    let order = code.field().order() as u64;
    let keyed = sent.iter().flat_map(|&symbol| (0..order).map(move |other| other == symbol));
    let noise = |rng: &mut StdRng| (0..12).map(|_| rng.random::<f64>()).sum::<f64>() - 6.0;
    keyed
        .map(|is_sent| (lead.sqrt() * noise(rng) + if is_sent { lead } else { 0.0 }).exp())
        .collect()
}

fn likeliest(code: &Code, score: impl Fn(&[u64]) -> f64) -> Vec<u64> {
    let (order, dimension) = (code.field().order() as u64, code.dimension() as u32);
    let message =
        |number: u64| Vec::from_iter((0..dimension).map(|i| number / order.pow(i) % order));
    let all = (0..order.pow(dimension)).map(|number| code.encode(&message(number)).unwrap());
    all.map(|word| (score(&word), word)).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1
}

#[test]
fn on_short_codes_the_searches_find_the_likeliest_codeword() {
    let (mut rng, mut agreed) = (StdRng::seed_from_u64(1), [0; 3]);
    for case in 0..40 {
        let code = random_code(&mut rng, [8, 16][case % 2], [7, 12][case % 2], 2 + case % 4 / 2);
        let decoder =
            SoftDecoder::builder(&code).max_chance(1e9).effort(2_000_000).build().unwrap();
        let sent = random_codeword(&mut rng, &code);
        let llrs = llrs(&mut rng, &code, &sent, 1.3);
        let best = likeliest(&code, |word| {
            bits(&code, word).zip(&llrs).map(|(one, llr)| if one { -llr } else { 0.0 }).sum()
        });
        for (count, stage) in
            agreed.iter_mut().zip([Stage::OrderedStatistics, Stage::InformationSets])
        {
            let found = decoder.search::<u64>(stage, SoftInput::Llrs(&llrs)).unwrap();
            *count += usize::from(found.iter().any(|each| each.codeword() == best));
        }

        let code = random_code(&mut rng, [9, 13][case % 2], 9, 1 + case % 3);
        let decoder =
            SoftDecoder::builder(&code).max_chance(1e9).effort(2_000_000).build().unwrap();
        let (sent, order) = (random_codeword(&mut rng, &code), code.field().order() as usize);
        let table = probabilities(&mut rng, &code, &sent, 2.0);
        let best = likeliest(&code, |word| {
            table.chunks(order).zip(word).map(|(row, &s)| row[s as usize]).product()
        });
        let found = decoder.search::<u64>(Stage::InformationSets, SoftInput::Probabilities(&table));
        agreed[2] += usize::from(found.unwrap().iter().any(|each| each.codeword() == best));
    }
    // The searches promise no complete list.
    assert!(agreed.iter().all(|&count| count >= 37), "{agreed:?}");
}

#[test]
fn every_preset_escalates_with_erasures_at_any_scale() {
    let mut rng = StdRng::seed_from_u64(2);
    let dual = Code::preset(Standard::Ccsds).basis(Basis::Dual).length(121).build().unwrap();
    let presets = Standard::ALL.iter().map(|&name| {
        Code::standard(name).or_else(|_| Code::preset(name).length(40).dimension(18).build())
    });
    for code in
        presets.map(Result::unwrap).chain([dual]).filter(|code| code.field().characteristic() == 2)
    {
        let (width, sent) = (code.field().degree() as usize, random_codeword(&mut rng, &code));
        let mut llrs: Vec<_> = bits(&code, &sent)
            .map(|one| rng.random_range(8.0..12.0) * if one { -1.0 } else { 1.0 })
            .collect();
        // More wrong symbols than there are checks, and two sure bits that are wrong.
        for position in 3..code.redundancy() + 5 {
            llrs[position * width + position % width] *= if position < 5 { -0.9 } else { -0.3 };
        }
        llrs[..width].fill(0.0);
        let decoder = SoftDecoder::new(&code).unwrap();
        for scale in [1.0, 4.0, 0.25, 1e-200, 1e200] {
            let scaled: Vec<_> = llrs.iter().map(|llr| llr * scale).collect();
            let answer = decoder
                .correct::<u64>(SoftInput::Llrs(&scaled))
                .unwrap_or_else(|error| panic!("{code} at {scale}: {error}"));
            assert!(answer.codeword() == sent && answer.is_past_half());
        }
        let builder = SoftDecoder::builder(&code);
        for released in [
            builder.clone().effort(0),
            builder.clone().max_multiplicity(4),
            builder.cost_budget(900),
        ] {
            assert!(released.build().unwrap().correct::<u64>(SoftInput::Llrs(&llrs)).is_err());
        }
    }
}

#[test]
fn the_list_stays_whole_and_gains_the_same_answers_on_any_kernels() {
    let (mut rng, code) = (StdRng::seed_from_u64(3), Code::standard(Standard::Jt65).unwrap());
    let portable = Code::preset(Standard::Jt65).simd(Simd::Portable).build().unwrap();
    let [released, decoder, other] = [(&code, 0), (&code, 3_000_000), (&portable, 3_000_000)]
        .map(|(code, effort)| SoftDecoder::builder(code).effort(effort).build().unwrap());
    let (mut before, mut after) = (0, 0);
    for case in 0..40 {
        let sent = random_codeword(&mut rng, &code);
        let (table, llrs) =
            (probabilities(&mut rng, &code, &sent, 3.6), llrs(&mut rng, &code, &sent, 1.15));
        let input =
            if case % 4 == 0 { SoftInput::Llrs(&llrs) } else { SoftInput::Probabilities(&table) };
        let [old, new, same] =
            [&released, &decoder, &other].map(|d| d.decode::<u64>(input).unwrap());
        assert!(new == same && old.iter().all(|candidate| new.contains(candidate)));
        assert!(
            new.len() == old.len() || (old.verdict() != Verdict::Ok && new[0].chance() <= 1e-6)
        );
        assert_eq!(decoder.likeliest(input).unwrap().answer(), new.answer());
        assert!(new.answer().map_or(true, |answer| answer.codeword() == sent));
        before += usize::from(old.answer().is_ok());
        after += usize::from(new.answer().is_ok());
    }
    assert!(after >= before + 12, "{before} and {after}");
}

#[test]
fn noise_is_accepted_no_more_often_than_the_limit() {
    let (mut rng, code) = (StdRng::seed_from_u64(4), Code::new(16, 15, 7).unwrap());
    let decoder = SoftDecoder::builder(&code).max_chance(0.5).effort(100_000).build().unwrap();
    for stage in [Stage::OrderedStatistics, Stage::InformationSets] {
        let accepted = (0..500).filter(|_| {
            let llrs: Vec<f64> = (0..60).map(|_| rng.random_range(-5.0..5.0)).collect();
            !decoder.search::<u8>(stage, SoftInput::Llrs(&llrs)).unwrap().is_empty()
        });
        assert!((3..250).contains(&accepted.count()), "{stage}");
    }
}

#[test]
fn extreme_values_end_without_a_panic_or_a_wrong_codeword() {
    let mut rng = StdRng::seed_from_u64(5);
    let sizes = [0.0, 5e-324, 1e-300, 1.0, 1.0, 1e38, 1e300, f64::MAX, f64::INFINITY];
    for case in 0..300 {
        let code = random_code(&mut rng, 32, 20, [1, 2, 9, 19, 20][case % 5]);
        let limit = [1e-6, 0.0, 1.0, f64::INFINITY][case % 4];
        let decoder =
            SoftDecoder::builder(&code).max_chance(limit).effort(200_000).build().unwrap();
        let few = [(); 2].map(|()| sizes[rng.random_range(0..sizes.len())]);
        let llrs: Vec<_> = (0..100)
            .map(|_| few[rng.random_range(0..2)] * [1.0, -1.0][rng.random_range(0..2)])
            .collect();
        let table: Vec<_> = (0..640)
            .map(|i| if i % 32 == 7 { 1.0 } else { few[rng.random_range(0..2)].min(f64::MAX) })
            .collect();
        for input in [SoftInput::Llrs(&llrs), SoftInput::Probabilities(&table)] {
            let alone = decoder.search::<u64>(Stage::InformationSets, input).unwrap();
            for found in decoder.decode::<u64>(input).unwrap().iter().chain(alone.iter()) {
                assert!(code.contains(found.codeword()).unwrap());
            }
        }
    }
}

#[test]
fn a_stage_refuses_input_that_is_not_its_kind() {
    let decoder = SoftDecoder::new(&Code::new(4, 3, 1).unwrap()).unwrap();
    for (stage, input) in [
        (Stage::Burst, SoftInput::Llrs(&[1.0; 6])),
        (Stage::OrderedStatistics, SoftInput::Probabilities(&[1.0; 12])),
        (Stage::InformationSets, SoftInput::Multiplicities(&[(0, 1, 1)])),
    ] {
        assert!(matches!(decoder.search::<u8>(stage, input), Err(Error::WrongStage { .. })));
    }
}
