//! Bursts and fill, against erasing every window in turn.

use gsa::{Algorithm, Basis, Code, Decoder, DecoderSettings, Error, Stage, Standard, Verdict};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use crate::support::{Word, corrupt, neighbour, positions, random_code, random_codeword, symbols};

fn burst(rng: &mut StdRng, code: &Code, sent: &[u64], length: usize) -> Word {
    let start = rng.random_range(0..=code.length() - length);
    corrupt(rng, code, sent, &Vec::from_iter(start..start + length))
}

/// The shortest bursts that explain a word, with their codewords.
fn shortest_bursts(code: &Code, word: &[u64], erasures: &[usize]) -> (usize, Vec<Word>) {
    let filler = Decoder::builder(code).radius(0).build().unwrap();
    let kept: Vec<_> = (0..code.length()).filter(|i| !erasures.contains(i)).collect();
    let explain = |length| {
        let lists = kept
            .windows(length)
            .map(|window| filler.decode_with_erasures(word, &[window, erasures].concat()));
        let mut found: Vec<_> =
            lists.flat_map(Result::unwrap).map(|each| each.codeword().to_vec()).collect();
        found.dedup();
        (!found.is_empty()).then_some((length, found))
    };
    (1..).find_map(explain).unwrap()
}

#[test]
fn the_burst_found_is_the_shortest_of_all_windows() {
    let (mut rng, mut found) = (StdRng::seed_from_u64(1), 0);
    for case in 0..240 {
        let order = [16, 27, 31, 256, 65537, 1 << 32][case % 6];
        let length = rng.random_range(12..=order.min(30) as usize);
        let dimension = rng.random_range(3..length - 7);
        let code = random_code(&mut rng, order, length, dimension);
        let (sent, erasures) =
            (random_codeword(&mut rng, &code), positions(&mut rng, length, case % 3));
        let (checks, kept) = (code.redundancy() - erasures.len(), length - erasures.len());
        let size = rng.random_range(checks / 2 + 1..=checks);
        let word = burst(&mut rng, &code, &sent, size);
        let decoder = Decoder::builder(&code).max_chance(0.1).build().unwrap();
        let list = decoder.search(Stage::Burst, &word, &erasures).unwrap();

        let (shortest, expected) = shortest_bursts(&code, &word, &erasures);
        let chance = (kept - shortest + 1) as f64 / (order as f64).powi((checks - shortest) as i32);
        let is_answer = chance <= 0.1 && expected.len() == 1;
        assert_eq!(list.len(), usize::from(is_answer), "case {case}");
        if let Ok(answer) = list.answer() {
            assert_eq!((answer.codeword(), answer.stage()), (&expected[0][..], Stage::Burst));
            assert!((answer.chance() / chance - 1.0).abs() < 1e-9);
            found += 1;
        }
    }
    assert!(found > 120);
}

#[test]
fn ccsds_takes_a_burst_of_28_by_every_call_but_the_exact_list() {
    let mut rng = StdRng::seed_from_u64(2);
    for (basis, length) in [(Basis::Conventional, 255), (Basis::Dual, 255), (Basis::Dual, 60)] {
        let code = Code::preset(Standard::Ccsds).length(length).basis(basis).build().unwrap();
        let decoder = Decoder::new(&code).unwrap();
        for _ in 0..20 {
            let sent = random_codeword(&mut rng, &code);
            let mut word = burst(&mut rng, &code, &sent, 28);
            assert!(decoder.decode(&word).unwrap().is_empty());
            assert_eq!(
                decoder.decode_further(&word, &[]).unwrap().answer().unwrap().codeword(),
                sent
            );
            assert_eq!(decoder.correct(&word).unwrap().codeword(), sent);
            let repair = decoder.repair(&mut word, &[]).unwrap();
            assert_eq!((word, repair.errors(), repair.stage()), (sent, 28, Stage::Burst));
            assert!(repair.chance() < 1e-6 && repair.is_past_half());
        }
    }
}

#[test]
fn naming_a_radius_or_a_route_turns_the_searches_off() {
    let (mut rng, code) = (StdRng::seed_from_u64(3), Code::standard(Standard::Ccsds).unwrap());
    let sent = random_codeword(&mut rng, &code);
    let (word, open) = (burst(&mut rng, &code, &sent, 24), DecoderSettings::new());
    let named = [
        open.radius(17),
        open.max_radius(17),
        open.half_radius(),
        open.parameters(1, 1),
        open.algorithm(Algorithm::Wu),
    ];
    for settings in named.into_iter().chain([open.effort(0), open.effort(100)]) {
        let decoder = Decoder::builder(&code).settings(settings).build().unwrap();
        assert_eq!(decoder.nearest(&word, &[]).unwrap().verdict(), Verdict::None);
        let alone = decoder.search(Stage::Burst, &word, &[]).unwrap();
        assert_eq!(alone.len(), usize::from(named.contains(&settings)));
    }
    let refusal = Decoder::new(&code).unwrap().search(Stage::Joint, &word, &[]);
    assert!(matches!(refusal, Err(Error::WrongStage { .. })));
}

#[test]
fn runs_of_fill_are_erased_beside_errors_and_real_padding() {
    let mut rng = StdRng::seed_from_u64(4);
    let code = Code::preset(Standard::Ccsds).basis(Basis::Dual).build().unwrap();
    let decoder = Decoder::new(&code).unwrap();
    for fills in [[0, 0], [0xff, 0xff], [0, 0xff], [0x3f, 0x3f]] {
        let mut message = symbols(&mut rng, code.field(), 223);
        message[100..125].fill(0);
        message[160..210].fill(0xff);
        let sent = code.encode(&message).unwrap();
        let mut word = corrupt(&mut rng, &code, &sent, &[60, 140, 250]);
        word[10..21].fill(fills[0]);
        word[230..239].fill(fills[1]);
        let answer = decoder.correct(&word).unwrap();
        assert_eq!((answer.codeword(), answer.stage()), (&sent[..], Stage::Fill));
    }
}

#[test]
fn what_survives_of_an_overwritten_block_is_no_burst() {
    let (mut rng, code) = (StdRng::seed_from_u64(5), Code::standard(Standard::Ccsds).unwrap());
    let decoder = Decoder::new(&code).unwrap();
    for (fill, survivors) in [(0, 25), (0xff, 20), (0, 28)] {
        for mut word in [random_codeword(&mut rng, &code), vec![0x20; 255]] {
            word[survivors..].fill(fill);
            assert!(decoder.correct(&word).is_err());
        }
    }
}

#[test]
fn two_bursts_of_one_length_give_no_answer() {
    let (mut rng, code) = (StdRng::seed_from_u64(6), Code::new(256, 200, 8).unwrap());
    let first = random_codeword(&mut rng, &code);
    let (second, _) = neighbour(&mut rng, &code, &first);
    let mut word: Word = first
        .iter()
        .zip(&second)
        .map(|(&a, &b)| (0..3).find(|c| ![a, b].contains(c)).unwrap())
        .collect();
    word[..20].copy_from_slice(&first[..20]);
    word[180..].copy_from_slice(&second[180..]);
    let decoder = Decoder::new(&code).unwrap();
    assert!(decoder.search(Stage::Burst, &word, &[]).unwrap().is_empty());
    word[20] = first[20];
    assert_eq!(decoder.search(Stage::Burst, &word, &[]).unwrap()[0].codeword(), first);
}

#[test]
fn noise_is_accepted_no_more_often_than_the_limit() {
    let (mut rng, code) = (StdRng::seed_from_u64(7), Code::new(32, 31, 21).unwrap());
    let decoder = Decoder::builder(&code).max_chance(0.04).build().unwrap();
    for stage in [Stage::Burst, Stage::Fill] {
        let accepted = (0..4000).filter(|_| {
            let mut word = symbols(&mut rng, code.field(), 31);
            word[4..9].fill(0);
            decoder.search(stage, &word, &[]).unwrap().verdict() == Verdict::Ok
        });
        assert!((20..160).contains(&accepted.count()), "{stage}");
    }
}
