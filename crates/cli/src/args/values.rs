//! Parsers for the values of options.

use std::error::Error;
use std::ffi::OsStr;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue};
use gsa::Natural;
use gsa::gf::parse::{integer, wide_order};

/// Parses one of the library's named choices, and lets the help and completions list them.
pub fn one_of<T>(all: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + FromStr<Err: Error + Send + Sync> + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().map(move |&choice| name(choice)))
        .try_map(|text| text.parse::<T>())
}

/// Reads the order of a field. A refusal quotes only the start of a long one.
#[derive(Clone)]
pub struct Order;

impl TypedValueParser for Order {
    type Value = Natural;

    fn parse_ref(
        &self,
        command: &clap::Command,
        option: Option<&clap::Arg>,
        text: &OsStr,
    ) -> Result<Natural, clap::Error> {
        const SHOWN: usize = 60;
        wide_order.parse_ref(command, option, text).map_err(|mut error| {
            if text.len() > SHOWN {
                let start: String = text.to_string_lossy().chars().take(SHOWN).collect();
                error.insert(ContextKind::InvalidValue, ContextValue::String(start + "..."));
            }
            error
        })
    }
}

/// Reads a number of bytes with an optional binary unit: `K`, `MB`, `GiB` and so on.
pub fn size(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "expected a size such as 500M or 2GiB";
    let lower = text.trim().to_ascii_lowercase();
    if let Ok(bytes) = integer(&lower) {
        return Ok(bytes);
    }
    let (number, unit) = lower.split_at(lower.find(char::is_alphabetic).unwrap_or(lower.len()));
    let shift = match unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(unit) {
        "" if unit == "b" => 0,
        "k" => 10,
        "m" => 20,
        "g" => 30,
        "t" => 40,
        _ => return Err(EXPECTED),
    };
    let count = number.trim().parse::<f64>().ok().filter(|count| *count >= 0.0);
    let bytes = count.ok_or(EXPECTED)? * (1u64 << shift) as f64;
    if bytes < u64::MAX as f64 { Ok(bytes as u64) } else { Err("the size is too large") }
}

#[cfg(test)]
mod tests {
    use super::size;

    #[test]
    fn sizes_have_binary_units() {
        assert_eq!(["4096", "4K", "4 KiB", "4096B"].map(|text| size(text).unwrap()), [4096; 4]);
        assert_eq!(size("1.5GB"), Ok(3 << 29));
        assert!(size("4 apples").is_err() && size("99999999T").is_err());
    }
}
