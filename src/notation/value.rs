//! Names and values as formulas. Whatever its size, each is short.

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use super::phrase::Typesetter;
use super::{Face, Formula, Level};
use crate::number::{Number, Polynomial, Shortened, with_commas};
use crate::semantics::Value;

const LONGEST_NAME: usize = 40;
const MOST_TERMS: usize = 12;
const FUNCTION_WIDTH: usize = 80;

/// A long name is cut, and a checksum tells it from others that start in the same way.
pub fn variable(name: &str) -> Formula {
    match name.char_indices().nth(LONGEST_NAME) {
        Some((cut, _)) => Formula::of(&format!("{}…{:06x}", &name[..cut], checksum(name)), Face::Variable),
        None => Formula::of(name, Face::Variable),
    }
}

pub fn value(value: &Value) -> Formula {
    match value {
        Value::Number(it) => number(it),
        Value::Truth(truth) => Formula::of(if *truth { "tt" } else { "ff" }, Face::Keyword),
        Value::Function(function) => Typesetter::new(FUNCTION_WIDTH).expression(function),
    }
}

/// Whether [`value`] has left something out of this.
pub fn is_shortened(formula: &Formula) -> bool {
    formula.0.iter().any(|token| token.text.contains(['…', '⋯']))
}

pub(super) fn number(number: &Number) -> Formula {
    match number {
        Number::Small(small) => Formula::of(&small.to_string().replace('-', "−"), Face::Plain),
        Number::Big(big) => integer(big),
        Number::Symbolic(it) => polynomial(it),
    }
}

fn integer(integer: &IBig) -> Formula {
    match Shortened::of(integer) {
        None => Formula::of(&integer.to_string().replace('-', "−"), Face::Plain),
        Some(Shortened { leading, trailing, digits }) => {
            let count = Formula::prose(&format!("({} digits)", with_commas(digits as u64)));
            Formula::of(&format!("{}…{trailing}", leading.replace('-', "−")), Face::Plain)
                .then(count.at(Level::Subscript))
        }
    }
}

fn polynomial(polynomial: &Polynomial) -> Formula {
    let mut formula = Formula::default();
    for (index, (monomial, factor)) in polynomial.terms().iter().enumerate().take(MOST_TERMS) {
        let signs = if index == 0 { ["", "−"] } else { [" + ", " − "] };
        formula.push(signs[usize::from(*factor < IBig::ZERO)], Face::Plain);
        let size = IBig::from(factor.unsigned_abs());
        if !size.is_one() || monomial.is_empty() {
            formula.append(integer(&size));
        }
        let powers = monomial.iter().map(|(name, exponent)| match exponent {
            1 => symbol(name),
            _ => symbol(name).then(Formula::of(&exponent.to_string(), Face::Plain).at(Level::Superscript)),
        });
        formula.append(Formula::join(powers, "·"));
    }
    formula.push(if polynomial.terms().len() > MOST_TERMS { " + ⋯" } else { "" }, Face::Plain);
    formula
}

/// Six hexadecimal digits.
fn checksum(name: &str) -> u32 {
    name.chars().fold(0_u32, |sum, it| sum.wrapping_mul(65_599).wrapping_add(it.into())) & 0xFF_FFFF
}

/// `x0` as x₀.
fn symbol(name: &str) -> Formula {
    let (letters, digits) = name.split_at(name.trim_end_matches(|it: char| it.is_ascii_digit()).len());
    if letters.is_empty() || digits.len() > 3 {
        return variable(name);
    }
    variable(letters).then(Formula::of(digits, Face::Plain).at(Level::Subscript))
}
