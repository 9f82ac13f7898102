//! Lays a variable's values out on two axes.

use std::f64::consts::LOG10_2;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::samples::Samples;
use crate::engine::protocol::{PLOT_HEIGHT, Plot, Point, Tick};
use crate::notation::{Face, Formula, Level};
use crate::number::{Number, with_commas};
use crate::semantics::Value;

/// An axis is cut into about so many parts, at round numbers.
const PARTS: i128 = 3;
/// From here on a label is written with a power of ten.
const LEAST_POWER: u128 = 100_000;

/// What a value is plotted as.
#[derive(Clone, Copy, PartialEq)]
enum Ordinate {
    Integer(f64),
    /// It has no place among the integers, and goes on a line of its own that has this label.
    Other(&'static str),
}

const OTHERS: [&str; 3] = ["unset", "function", "symbolic"];

pub fn plot(Samples { values, is_complete }: &Samples, reach: u64) -> Plot {
    let is_logarithmic = values.iter().any(|(_, it)| matches!(it, Some(Value::Number(Number::Big(_)))));
    let ordinates: Vec<_> = values.iter().map(|(_, it)| ordinate(it.as_ref(), is_logarithmic)).collect();
    let others: Vec<_> = OTHERS.into_iter().filter(|it| ordinates.contains(&Ordinate::Other(it))).collect();
    let integers = ordinates.iter().filter_map(|it| match it {
        Ordinate::Integer(integer) => Some(*integer),
        Ordinate::Other(_) => None,
    });
    let marks = marks_around(integers);

    // The ticks are evenly spaced: first the other kinds of value, and then the marks.
    let intervals = (others.len() + marks.len() - 1).max(1) as f64;
    let height_of = |tick: f64| (tick / intervals * PLOT_HEIGHT as f64).round() as u64;
    let point = |(&(step, _), ordinate): (&(u64, _), &Ordinate)| {
        let tick = match *ordinate {
            Ordinate::Integer(it) => {
                others.len() as f64 + (it - marks[0] as f64) / (marks[1] - marks[0]) as f64
            }
            Ordinate::Other(kind) => others.iter().take_while(|it| **it != kind).count() as f64,
        };
        Point { step, height: height_of(tick), is_integer: matches!(ordinate, Ordinate::Integer(_)) }
    };
    let labels = (others.iter().map(|it| Formula::prose(it)))
        .chain(marks.iter().map(|&it| if is_logarithmic { power_label(it) } else { label(it) }));

    let mut remarks = Vec::new();
    if !is_complete {
        let count = with_commas(values.len() as u64);
        remarks.push(format!("Sampled at {count} steps: the values in between are not shown."));
    }
    if is_logarithmic {
        remarks.push("The scale is logarithmic.".to_owned());
    }
    let stride = round_unit(reach.into()) as u64;
    Plot {
        points: values.iter().zip(&ordinates).map(point).collect(),
        is_sampled: !is_complete,
        step_ticks: (0..=reach / stride)
            .map(|it| Tick { at: it * stride, label: label((it * stride).into()) })
            .collect(),
        height_ticks: labels
            .enumerate()
            .map(|(tick, label)| Tick { at: height_of(tick as f64), label })
            .collect(),
        remark: remarks.join(" "),
    }
}

fn ordinate(value: Option<&Value>, is_logarithmic: bool) -> Ordinate {
    let [unset, function, symbolic] = OTHERS.map(Ordinate::Other);
    match value {
        Some(Value::Number(Number::Small(small))) if is_logarithmic => {
            Ordinate::Integer((small.unsigned_abs() as f64 + 1.0).log10().copysign(*small as f64))
        }
        Some(Value::Number(Number::Small(small))) => Ordinate::Integer(*small as f64),
        Some(Value::Number(Number::Big(big))) => Ordinate::Integer(signed_logarithm(big)),
        Some(Value::Number(Number::Symbolic(_))) => symbolic,
        Some(Value::Function(_)) => function,
        // No variable holds a truth value.
        Some(Value::Truth(_)) | None => unset,
    }
}

/// The logarithm of its size, with its sign.
fn signed_logarithm(integer: &IBig) -> f64 {
    let size = integer.unsigned_abs();
    let dropped = size.bit_len().saturating_sub(64);
    let leading = u64::try_from(size >> dropped).unwrap_or(u64::MAX);
    let logarithm = (leading as f64).log10() + dropped as f64 * LOG10_2;
    if *integer < IBig::ZERO { -logarithm } else { logarithm }
}

/// At least two round numbers, evenly spaced, that take in 0 and all of `values`. None if there are no values.
fn marks_around(values: impl Iterator<Item = f64> + Clone) -> Vec<i128> {
    let Some(highest) = values.clone().reduce(f64::max) else { return Vec::new() };
    let low = values.fold(0.0, f64::min).floor() as i128;
    let high = (highest.max(0.0).ceil() as i128).max(low + 1);
    let unit = round_unit(high - low);
    (low.div_euclid(unit)..=(high + unit - 1) / unit).map(|it| it * unit).collect()
}

/// The least of 1, 2, 5, 10, 20, … that covers `extent` in a few parts.
fn round_unit(extent: i128) -> i128 {
    let mut power = 1;
    loop {
        if let Some(unit) = [power, 2 * power, 5 * power].into_iter().find(|unit| unit * (PARTS + 1) > extent)
        {
            return unit;
        }
        power *= 10;
    }
}

/// A round number, as 2,000 or as 1.5×10⁷.
fn label(mark: i128) -> Formula {
    let (sign, size) = (if mark < 0 { "−" } else { "" }, mark.unsigned_abs());
    if size < LEAST_POWER {
        return Formula::of(&format!("{sign}{}", with_commas(size as u64)), Face::Plain);
    }
    let digits = size.to_string();
    let factor = match digits.trim_end_matches('0').split_at(1) {
        ("1", "") => String::new(),
        (first, "") => format!("{first}×"),
        (first, others) => format!("{first}.{others}×"),
    };
    times_power(&format!("{sign}{factor}"), digits.len() as u64 - 1)
}

/// The number whose signed logarithm is `mark`.
fn power_label(mark: i128) -> Formula {
    if mark == 0 {
        label(0)
    } else {
        times_power(if mark < 0 { "−" } else { "" }, mark.unsigned_abs() as u64)
    }
}

fn times_power(factor: &str, exponent: u64) -> Formula {
    Formula::of(&format!("{factor}10"), Face::Plain)
        .then(Formula::of(&exponent.to_string(), Face::Plain).at(Level::Superscript))
}
