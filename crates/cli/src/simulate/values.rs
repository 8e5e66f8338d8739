//! The values of `gsa simulate`'s options: sweeps and decoder names.

use gsa::gf::parse::integer;
use gsa_sim::Receiver;

/// Checked here as well as in the library, before a tiny step can fill the memory.
const MAX_STEPS: f64 = 1000.0;
/// A range's levels are rounded to this many digits, so that 4:0.1:5 holds the same 4.3 as one
/// typed by hand. The noise depends on every bit of the level.
const DIGITS: usize = 12;

/// The levels of one comma-separated item: a number, or `START:STEP:STOP`.
#[derive(Clone, Debug, PartialEq)]
pub struct Levels(pub Vec<f64>);

pub fn levels(text: &str) -> Result<Levels, String> {
    let number = |part: &str| {
        let value = part.trim().parse().ok().filter(|value: &f64| value.is_finite());
        value.ok_or_else(|| format!("'{part}' is not a number"))
    };
    match text.split(':').map(number).collect::<Result<Vec<_>, _>>()?[..] {
        [level] => Ok(Levels(vec![level])),
        [start, step, stop] => range(start, step, stop).map(Levels),
        _ => Err("a range is START:STEP:STOP, such as 4:0.5:7".into()),
    }
}

fn range(start: f64, step: f64, stop: f64) -> Result<Vec<f64>, String> {
    let steps = if start == stop { 0.0 } else { ((stop - start) / step + 1e-9).floor() };
    // Less than one step is most likely START:STOP:STEP, as in Python.
    if start != stop && (step == 0.0 || steps < 1.0) {
        return Err(format!(
            "steps of {step} do not lead from {start} to {stop}; a range is START:STEP:STOP"
        ));
    }
    if steps >= MAX_STEPS {
        return Err(format!("the range has more than {MAX_STEPS} levels"));
    }
    let decimals = (DIGITS as f64 - start.abs().max(stop.abs()).log10().ceil()).clamp(0.0, 300.0);
    let level = |index| {
        let exact = start + f64::from(index) * step;
        format!("{exact:.*}", decimals as usize).parse().unwrap_or(exact)
    };
    Ok((0..=steps as u32).map(level).collect())
}

/// A decoder whose number may be left to another option or to the default.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Choice {
    List,
    Soft,
    Exact(Receiver),
}

pub fn choice(text: &str) -> Result<Choice, gsa_sim::Error> {
    match text.trim() {
        "list" => Ok(Choice::List),
        "soft" => Ok(Choice::Soft),
        other => {
            // The library takes plain digits, and options also take numbers such as 1e4.
            let plain = other.split_once(':').and_then(|(name, number)| {
                Some(format!("{name}:{}", integer::<u64>(number).ok()?))
            });
            plain.as_deref().unwrap_or(other).parse().map(Choice::Exact)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_hold_the_numbers_that_one_would_type() {
        let cases: [(&str, &[f64]); 6] = [
            ("4.9:0.1:5.3", &[4.9, 5.0, 5.1, 5.2, 5.3]),
            ("-0.3:0.1:0.1", &[-0.3, -0.2, -0.1, 0.0, 0.1]),
            ("0.3:-0.1:0.05", &[0.3, 0.2, 0.1]),
            ("1e-5:1e-5:3e-5", &[1e-5, 2e-5, 3e-5]),
            ("0:1:0", &[0.0]),
            ("6.3", &[6.3]),
        ];
        for (text, expected) in cases {
            assert_eq!(levels(text).unwrap().0, expected, "{text}");
        }
    }

    #[test]
    fn a_decoder_takes_numbers_as_options_do() {
        assert_eq!(choice("auto:1e4").unwrap(), choice("auto:10000").unwrap());
        assert!(choice("auto:1e").is_err());
    }

    #[test]
    fn doubtful_ranges_are_refused() {
        for text in ["4:7:0.5", "0:10:1", "1:0:2", "4:7", "0:1e-300:1", "nan", "1:1:inf", ""] {
            assert!(levels(text).is_err(), "{text}");
        }
    }
}
