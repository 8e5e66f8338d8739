//! The searches beyond the list radius.

use serde_json::json;

use crate::shell::{Shell, integers, run, spaced};

#[test]
fn a_burst_is_named_in_every_output_and_needs_open_settings() {
    let shell = Shell::new();
    shell.write("message", spaced(1..=223));
    let sent = shell.run("gsa encode --code ccsds-dual message").exits(0).stdout;
    let mut word: Vec<u8> = sent.split_whitespace().map(|symbol| symbol.parse().unwrap()).collect();
    word[200..228].iter_mut().for_each(|symbol| *symbol = !*symbol);
    shell.write("word", spaced(&word));
    shell.write("block", &word);
    let decode = |options: &str| shell.run(&format!("gsa decode --code ccsds-dual {options}"));

    let line = &decode("word --json").exits(0).json()[0];
    let best = &line["list"][0];
    assert_eq!((&line["verdict"], &best["stage"]), (&json!("ok"), &json!("burst")));
    assert_eq!(integers(&best["message"]), Vec::from_iter(1..=223));
    let text = decode("word").exits(0).stdout;
    assert!(text.contains("and 1 beyond") && text.contains("found by burst"), "{text}");
    assert_eq!(decode("word --emit codeword").exits(0).stdout, sent);
    decode("block --format bytes -o data --report report").exits(0).says("1 by burst");
    assert!(String::from_utf8(shell.read("report")).unwrap().contains(r#""stage":"burst""#));

    for released in ["--effort 0", "--radius 17", "--max-radius 17", "--algorithm one-past-half"] {
        assert_eq!(
            decode(&format!("word --json {released}")).exits(1).json()[0]["list"],
            json!([])
        );
        decode(&format!("block --format bytes {released}")).exits(1);
    }
    decode("word --radius 17 --effort 1e6").exits(1).says("--effort has no effect");
}

#[test]
fn soft_words_escalate_unless_a_multiplicity_is_named() {
    let shell = Shell::new();
    let sent = run(&format!("echo {} | gsa encode --code dvb", spaced(1..=188))).exits(0).stdout;
    let symbols = sent.split_whitespace().map(|symbol| symbol.parse::<u8>().unwrap());
    let bits = symbols.flat_map(|symbol| (0..8).rev().map(move |bit| symbol >> bit & 1));
    let llr = |(index, bit)| {
        (if bit == 0 { 9.0 } else { -9.0 }) * if index % 60 == 0 { -0.4 } else { 1.0 }
    };
    shell.write("llrs", spaced(bits.enumerate().map(llr)));
    let decode =
        |options: &str| shell.run(&format!("gsa decode --code dvb --soft llr llrs {options}"));
    assert_eq!(decode("--json").exits(0).json()[0]["list"][0]["stage"], "ordered-statistics");
    assert_eq!(decode("--emit codeword").exits(0).stdout, sent);
    for released in ["--effort 0", "--max-multiplicity 4", "--cost-budget 2000"] {
        decode(&format!("--emit codeword {released}")).exits(1);
    }
}

#[test]
fn burst_results_keep_their_settings_in_both_formats() {
    let shell = Shell::new();
    let sweep = "gsa simulate --code dvb --channel burst -p 0.035 --errors 0 --max-frames 200";
    let shard =
        |options: &str| shell.run(&format!("{sweep} --burst-length 4.5 {options}")).exits(0);
    shard("--interleave 3 --shard 1/2 -o a.csv");
    shard("--interleave 3 --shard 2/2 -o b.json");
    shard("--interleave 2 --shard 2/2 -o other.csv");
    let merged = shell.run("gsa simulate merge a.csv b.json --json").exits(0).json_document();
    assert_eq!(
        merged["points"][0]["results"],
        shard("--interleave 3 --json").json_document()["points"][0]["results"]
    );
    let errors =
        |index: usize| merged["points"][0]["results"][index]["frame_errors"].as_u64().unwrap();
    assert!(merged["decoders"] == json!(["unique", "auto"]) && errors(1) < errors(0));
    shell.run("gsa simulate merge a.csv other.csv").exits(2).says("differ in their bursts");

    for (options, cause) in [
        ("--interleave 0", "depth must be at least 1"),
        ("--interleave 1e9", "depth must be at most"),
        ("--burst-length nan", "mean burst length"),
        ("-p 0.9", "at most, not 0.9"),
        ("--decoders soft", "no soft values"),
    ] {
        shell.run(&format!("{sweep} {options}")).exits(2).says(cause);
    }
    run("gsa simulate --code dvb --channel bpsk --ebn0 5 --interleave 2")
        .exits(2)
        .says("burst channel");
}
