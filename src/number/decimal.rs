//! Decimal forms for people.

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
        // Dividing all but a few digits away is far quicker than converting them.
        let dropped = ((size.bit_len() - 1) as f64 * std::f64::consts::LOG10_2) as usize - END_DIGITS;
        let top = ((&size >> dropped) / UBig::from(5u8).pow(dropped)).to_string();
        let sign = if *integer < IBig::ZERO { "-" } else { "" };
        Some(Shortened {
            leading: format!("{sign}{}", &top[..END_DIGITS]),
            trailing: format!("{:0END_DIGITS$}", &size % 10u32.pow(END_DIGITS as u32)),
            digits: dropped + top.len(),
        })
    }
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
    fn commas_group_by_thousands() {
        assert_eq!([999, 1000, 10_000_020].map(with_commas), ["999", "1,000", "10,000,020"]);
    }
}
