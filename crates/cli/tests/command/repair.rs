//! `--emit`, `--erasures`, `--puncture` and `--report`.

use serde_json::{Value, json};

use crate::bytes::{decode, encode, noise};
use crate::shell::{Shell, run};

const CODE: &str = "--field 256 --fcr 0 -n 9 -k 5";
const CODEWORD: &str = "1 2 3 4 5 73 122 99 81";

#[test]
fn a_line_is_emitted_for_each_word_whatever_becomes_of_it() {
    let shell = Shell::new();
    shell.write("in", "1 2 9 4 5 73 ? 99 81\n9 9 ? 9 5 73 122 99 81\n? ? ? ? ? 73 122 99 81\n");
    for (part, expected) in [
        ("message", "1 2 3 4 5\n9 9 ? 9 5\n? ? ? ? ?\n".to_owned()),
        ("codeword", format!("{CODEWORD}\n9 9 ? 9 5 73 122 99 81\n? ? ? ? ? 73 122 99 81\n")),
    ] {
        let outcome = shell.run(&format!("gsa decode {CODE} --emit {part} in")).exits(1);
        assert_eq!(outcome.says("line 2: no codeword").says("line 3: 5 erasures").stdout, expected);
    }
    let hex =
        run(&format!("echo 0909??090549 7a6351 | gsa decode {CODE} --format hex --emit message"));
    assert_eq!(hex.exits(1).stdout, "09 09 ?? 09 05\n");
}

#[test]
fn any_position_of_a_word_may_be_punctured() {
    let options = format!("{CODE} --puncture 0,7");
    let sent = run(&format!("echo 1 2 3 4 5 | gsa encode {options}")).exits(0).stdout;
    assert_eq!(sent, "2 3 4 5 73 122 81\n");
    // Position 2 of the code is the second symbol sent.
    let decode = format!("echo '2 0 4 5 ? 122 81' | gsa decode {options} --erasures 2 --emit");
    assert_eq!(run(&format!("{decode} message")).exits(0).stdout, "1 2 3 4 5\n");
    assert_eq!(run(&format!("{decode} codeword")).exits(0).stdout, sent);
}

#[test]
fn soft_words_take_erasures_and_puncturing_and_pass_through_as_hard_decisions() {
    let decode = "gsa decode --field 4 -n 4 -k 1 --emit codeword";
    for (values, options) in [
        ("echo -9 -9 -9 -9 1 -1", "--soft llr"),
        ("printf '\\367\\367\\367\\367\\001\\377'", "--soft llr --format i8"),
        ("echo 0 0 0 9 0 0 0 9 0 1 0 0", "--soft probabilities"),
    ] {
        let outcome = run(&format!("{values} | {decode} {options} --puncture 3 --erasures 0,1"));
        assert_eq!(outcome.exits(0).stdout, "1 1 1\n", "{options}");
    }
    let tie = run(&format!("echo 2 -2 -2 2 2 -2 -2 2 | {decode} --soft llr"));
    assert_eq!(tie.exits(1).says("passed through").stdout, "1 2 1 2\n");
}

#[test]
fn a_systematic_code_has_the_codewords_of_its_evaluation_form() {
    let code = "--field 11 -n 10 -k 3";
    let script =
        format!("echo 6 6 2 | gsa encode {code} --systematic | gsa decode {code} --emit message");
    assert_eq!(run(&script).exits(0).stdout, "1 2 3\n");
}

fn report(shell: &Shell) -> Vec<Value> {
    shell.run("cat report").json()
}

#[test]
fn the_report_has_each_block_and_names_bad_shards() {
    let (shell, data) = (Shell::new(), noise(3000 * 10));
    let code = "--field 256 -n 16 -k 10 --systematic --interleave 1000";
    let mut coded = encode(&shell, code, &data);
    for frame in coded.chunks_mut(16_000) {
        frame[3000..4000].iter_mut().for_each(|byte| *byte ^= 0x55);
        frame[12_000..12_900].iter_mut().for_each(|byte| *byte ^= 0x33);
    }
    coded[5] ^= 1;
    [6, 1006, 2006].into_iter().for_each(|offset| coded[offset] ^= 0x0f);
    let (_, said) = decode(&shell, &format!("{code} --report report"), &coded, 1);
    assert!(said.contains("positions 3,12 are bad throughout"), "{said}");
    let lines = report(&shell);
    assert!(lines[..3000].iter().zip(1..).all(|(line, number)| line["block"] == number));
    let shown = |block: usize| json!([lines[block]["outcome"], lines[block]["positions"]]);
    assert_eq!(shown(5), json!(["corrected", [0, 3, 12]]));
    assert_eq!(shown(6), json!(["failed", []]));
    assert_eq!(shown(2999), json!(["corrected", [3]]));
    let summary = &lines[3000]["summary"];
    assert_eq!(summary["bad_positions"], json!([3, 12]));
    assert_eq!(summary["corrections"], json!([[0, 1], [3, 2999], [12, 2699]]));

    // Erased, the two shards leave room for two more errors in block 7.
    coded[6] ^= 0x0f;
    assert_eq!(decode(&shell, &format!("{code} --erasures 3,12"), &coded, 0).0, data);
}

#[test]
fn noise_and_bursts_name_no_position() {
    let (shell, code) = (Shell::new(), "--field 256 --fcr 1 -n 40 -k 4");
    let clean = encode(&shell, code, &noise(4 * 200));
    let (mut noisy, mut burst) = (clean.clone(), clean);
    let dice = noise(noisy.len());
    noisy
        .iter_mut()
        .zip(dice)
        .filter(|(_, die)| *die < 130)
        .for_each(|(byte, die)| *byte ^= die + 1);
    burst[..10].iter_mut().for_each(|byte| *byte ^= 1);
    for coded in [noisy, burst] {
        shell.write("coded", coded);
        shell.run(&format!("gsa decode {code} --format bytes coded --report report -o data"));
        let summary = report(&shell).pop().unwrap()["summary"].take();
        assert!(
            summary["corrected"].as_u64() > Some(0) && summary["bad_positions"] == json!([]),
            "{summary}"
        );
    }
    assert_eq!(
        report(&shell)[1],
        json!({"block": 2, "outcome": "clean", "verdict": "ok", "positions": []})
    );
}

#[test]
fn raw_blocks_are_repaired_whole_but_a_failed_one_gets_no_new_parity() {
    let (shell, data) = (Shell::new(), noise(1001));
    for code in ["--code dvb --interleave 2", "--field 65536 -n 30 -k 20 --interleave 3"] {
        let whole = encode(&shell, code, &data);
        let (mut coded, options) = (whole.clone(), format!("{code} --emit codeword"));
        coded.iter_mut().rev().skip(1).step_by(41).for_each(|byte| *byte ^= 0x80);
        assert_eq!(decode(&shell, &options, &coded, 0).0, whole, "{code}");
        coded = whole;
        coded[..100].iter_mut().zip(noise(100)).for_each(|(byte, flip)| *byte ^= flip);
        assert_eq!(decode(&shell, &options, &coded, 1).0, coded, "{code}");
    }
}

#[test]
fn raw_blocks_may_lack_parity() {
    let (shell, data) = (Shell::new(), noise(12));
    let options = format!("{CODE} --puncture 5");
    let (whole, mut coded) = (encode(&shell, CODE, &data), encode(&shell, &options, &data));
    assert_eq!(coded, [&whole[..5], &whole[6..14], &whole[15..20], &whole[21..]].concat());
    coded[6] ^= 1;
    assert_eq!(decode(&shell, &format!("{options} --report report"), &coded, 0).0, data);
    assert_eq!(report(&shell)[0]["positions"], json!([7]));
}

#[test]
fn blocks_that_come_out_blank_are_noted() {
    let (shell, code) = (Shell::new(), "--code ccsds --interleave 8");
    let mut coded = encode(&shell, code, &noise(5 * 8 * 223));
    coded[5] ^= 1;
    assert!(!decode(&shell, code, &coded, 0).1.contains("all 00"));
    // All of frames 2 and 3 but for two symbols of each block in the first.
    for fill in [0x00, 0xff] {
        coded[4096..8160].fill(fill);
        for emit in ["message", "codeword"] {
            let (_, said) = decode(&shell, &format!("{code} --emit {emit}"), &coded, 0);
            assert!(said.contains("8 corrected blocks came out as all 00 or all FF"), "{said}");
        }
    }
}

#[test]
fn erasing_all_the_parity_is_warned_of() {
    let (shell, code) = (Shell::new(), "--field 256 -n 14 -k 10 --systematic");
    let coded = encode(&shell, code, &noise(100));
    for (erasures, warns) in [("1-3", false), ("1-4", true)] {
        let (_, said) = decode(&shell, &format!("{code} --erasures {erasures}"), &coded, 0);
        assert_eq!(said.contains("no other damage can show"), warns, "{said}");
    }
}

#[test]
fn a_few_blocks_among_failures_name_no_bad_position() {
    let (shell, code) = (Shell::new(), "--code ccsds");
    let mut coded = encode(&shell, code, &noise(3 * 223));
    coded.chunks_mut(255).for_each(|block| block[8] ^= 1);
    assert!(decode(&shell, code, &coded, 0).1.contains("position 8 is bad throughout"));
    coded.extend(noise(60 * 255));
    assert!(!decode(&shell, code, &coded, 1).1.contains("bad throughout"));
}
