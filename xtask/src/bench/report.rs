//! Figures as text, and the tally of targets.

use std::cell::RefCell;
use std::fmt;

/// Three significant digits, or all the digits of a larger whole number.
pub fn number(value: f64) -> String {
    let magnitude = if value > 0.0 { value.log10().floor() } else { 2.0 };
    format!("{value:.*}", (2.0 - magnitude).max(0.0) as usize)
}

/// A figure with its unit, or a dash if it could not be measured.
pub fn figure(value: Option<f64>, unit: &str) -> String {
    value.map_or_else(|| "–".to_owned(), |value| number(value) + unit)
}

/// A time in the unit that suits it.
pub fn time(seconds: f64) -> String {
    let (scale, unit) = match seconds {
        ..1e-6 => (1e9, " ns"),
        ..1e-3 => (1e6, " µs"),
        ..1.0 => (1e3, " ms"),
        _ => (1.0, " s"),
    };
    number(seconds * scale) + unit
}

/// The name of a field.
pub fn field(order: u128) -> String {
    match order {
        0xffff_ffff_0000_0001 => "GF(2^64 − 2^32 + 1)".to_owned(),
        3_486_784_401 => "GF(3^20)".to_owned(),
        _ if order.is_power_of_two() => format!("GF(2^{})", order.ilog2()),
        _ => format!("GF({order})"),
    }
}

/// The outcome of every comparison with a target so far; `None` if a figure was unavailable.
#[derive(Debug, Default)]
pub struct Targets(RefCell<Vec<Option<bool>>>);

impl Targets {
    /// Judges a figure against an upper bound.
    pub fn at_most(&self, value: Option<f64>, bound: f64, unit: &str) -> String {
        self.record(value.map(|value| value <= bound), format_args!("≤ {bound}{unit}"))
    }

    /// Judges a speed-up against a lower bound.
    pub fn at_least(&self, speedup: f64, bound: f64) -> String {
        self.record(Some(speedup >= bound), format_args!("≥ {bound}×"))
    }

    fn record(&self, met: Option<bool>, target: fmt::Arguments<'_>) -> String {
        self.0.borrow_mut().push(met);
        match met {
            Some(true) => format!("{target}: met"),
            Some(false) => format!("{target}: **missed**"),
            None => format!("{target}: not measured"),
        }
    }
}

impl fmt::Display for Targets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = |outcome| self.0.borrow().iter().filter(|&&met| met == outcome).count();
        let [met, missed, unknown] = [Some(true), Some(false), None].map(count);
        write!(f, "Targets: {met} met, {missed} missed, {unknown} not measured.")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_target_is_met_only_by_a_measured_figure_on_its_side() {
        let targets = Targets::default();
        assert_eq!(targets.at_most(Some(1.5), 1.5, " U"), "≤ 1.5 U: met");
        assert_eq!(targets.at_most(Some(1.501), 1.5, " U"), "≤ 1.5 U: **missed**");
        assert_eq!(targets.at_most(None, 1.5, " U"), "≤ 1.5 U: not measured");
        assert_eq!(targets.at_least(1.79, 1.8), "≥ 1.8×: **missed**");
        assert_eq!(targets.to_string(), "Targets: 1 met, 2 missed, 1 not measured.");
    }
}
