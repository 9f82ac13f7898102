//! Decimal forms for people.

use std::f64::consts::LOG10_2;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// Integers up to this size (30 digits) are always written whole.
const WHOLE_BITS: usize = 100;
const END_DIGITS: usize = 6;

/// The two ends of a huge integer.
#[derive(Debug, PartialEq)]
pub struct Shortened {
    /// The sign and the first digits.
    pub leading: String,
    pub trailing: String,
    pub digits: usize,
}

impl Shortened {
    /// `None` for an integer that is short enough to write whole.
    pub fn of(integer: &IBig) -> Option<Shortened> {
        let size = integer.unsigned_abs();
        if size.bit_len() <= WHOLE_BITS {
            return None;
        }
        let (leading, digits) = by_logarithm(&size).unwrap_or_else(|| by_division(&size));
        let sign = if *integer < IBig::ZERO { "-" } else { "" };
        let trailing = format!("{:0END_DIGITS$}", &size % 10u32.pow(END_DIGITS as u32));
        Some(Shortened { leading: format!("{sign}{leading}"), trailing, digits })
    }
}

/// The first digits and how many there are in all, unless rounding could have changed them.
fn by_logarithm(size: &UBig) -> Option<(String, usize)> {
    let dropped = size.bit_len() - 64;
    let logarithm = (u64::try_from(size >> dropped).ok()? as f64).log10() + dropped as f64 * LOG10_2;
    let leading = 10f64.powf(logarithm.fract() + (END_DIGITS - 1) as f64);
    // For a million bits, `leading` is off by less than 0.0003.
    (0.002..0.998).contains(&leading.fract()).then(|| ((leading as u32).to_string(), logarithm as usize + 1))
}

/// Dividing all but a few digits away is far quicker than converting them.
fn by_division(size: &UBig) -> (String, usize) {
    let dropped = ((size.bit_len() - 1) as f64 * LOG10_2) as usize - END_DIGITS;
    let top = ((size >> dropped) / UBig::from(5u8).pow(dropped)).to_string();
    (top[..END_DIGITS].to_owned(), dropped + top.len())
}

/// `1234567` as `1,234,567`.
pub fn with_commas(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", with_commas(count / 1000), count % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ends_are_those_of_the_whole_numeral() {
        for exponent in 31..400 {
            for offset in [-1, 0, 1, 123_456_789i32] {
                let integer = -(IBig::from(10).pow(exponent) + offset);
                let whole = integer.to_string();
                let expected = Shortened {
                    leading: whole[..7].to_owned(),
                    trailing: whole[whole.len() - 6..].to_owned(),
                    digits: whole.len() - 1,
                };
                assert_eq!(Shortened::of(&integer), Some(expected));
            }
        }
    }

    #[test]
    fn the_logarithm_agrees_with_division() {
        let quick_answers = crate::testing::Tally::default();
        for exponent in (70..3_000).chain([200_000, 630_000]) {
            let size = UBig::from(3u8).pow(exponent);
            if let Some(quick) = by_logarithm(&size) {
                assert_eq!(quick, by_division(&size), "3^{exponent}");
                quick_answers.count();
            }
        }
        quick_answers.assert_at_least(2_800, "answers by the logarithm");
        assert_eq!(by_logarithm(&UBig::from(2u8).pow(1_000)), Some(("107150".to_owned(), 302)));
    }

    #[test]
    fn commas_group_by_thousands() {
        assert_eq!([999, 1000, 10_000_020].map(with_commas), ["999", "1,000", "10,000,020"]);
    }
}
