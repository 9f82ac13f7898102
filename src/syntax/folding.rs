//! Letters as they are copied from a PDF, folded to those that one would type.
//!
//! Unicode's own compatibility folding goes too far: it makes `a₀` into `a0`, and `ℕ` into `N`.

use std::borrow::Cow;

/// The text without italic or bold type, ligatures and loose accents.
pub fn fold(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let mut folded = String::new();
    for character in text.chars() {
        if let Some(letters) = ligature(character) {
            folded.push_str(letters);
        } else if let Some(letter) = folded.chars().next_back().and_then(|last| accented(last, character)) {
            folded.pop();
            folded.push(letter);
        } else {
            folded.push(upright(character));
        }
    }
    Cow::Owned(folded)
}

/// A decimal digit, in any weight of type.
pub fn is_digit(character: char) -> bool {
    upright(character).is_ascii_digit()
}

const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
const DIGITS: &str = "0123456789";

/// Script, Fraktur and double-struck letters stay, since a reader tells them from the plain ones.
fn upright(character: char) -> char {
    // Each range repeats one alphabet, once for each style.
    let (first, alphabet) = match character {
        '𝐀'..='𝒛' => ('𝐀', LATIN),
        '𝖠'..='𝚣' => ('𝖠', LATIN),
        '𝚨'..='𝟉' => ('𝚨', GREEK),
        '𝟎'..='𝟗' => ('𝟎', DIGITS),
        '𝟢'..='𝟿' => ('𝟢', DIGITS),
        'ℎ' => return 'h',
        // TeX's fonts give the ohm sign for omega.
        '\u{2126}' => return 'Ω',
        _ => return character,
    };
    let index = (character as usize - first as usize) % alphabet.chars().count();
    alphabet.chars().nth(index).unwrap_or(character)
}

fn ligature(character: char) -> Option<&'static str> {
    match character {
        'ﬀ' => Some("ff"),
        'ﬁ' => Some("fi"),
        'ﬂ' => Some("fl"),
        'ﬃ' => Some("ffi"),
        'ﬄ' => Some("ffl"),
        'ﬅ' | 'ﬆ' => Some("st"),
        _ => None,
    }
}

/// Each combining accent, with the letters of European alphabets that take it and what they become.
const ACCENTS: &[(char, &str, &str)] = &[
    ('\u{300}', "AEIOUaeiouЕИеи", "ÀÈÌÒÙàèìòùЀЍѐѝ"),
    ('\u{301}', "AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩαεηιουωГКгк", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏάέήίόύώЃЌѓќ"),
    ('\u{302}', "AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
    ('\u{303}', "ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
    ('\u{304}', "AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
    ('\u{306}', "AaEeGgIiOoUuУИиу", "ĂăĔĕĞğĬĭŎŏŬŭЎЙйў"),
    ('\u{307}', "CcEeGgIZz", "ĊċĖėĠġİŻż"),
    ('\u{308}', "AEIOUaeiouyYΙΥιυЕІеі", "ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї"),
    ('\u{30A}', "AaUu", "ÅåŮů"),
    ('\u{30B}', "OoUu", "ŐőŰű"),
    ('\u{30C}', "CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
    ('\u{326}', "SsTt", "ȘșȚț"),
    ('\u{327}', "CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
    ('\u{328}', "AaEeIiUu", "ĄąĘęĮįŲų"),
];

fn accented(letter: char, accent: char) -> Option<char> {
    let (_, bare, composed) = ACCENTS.iter().find(|row| row.0 == accent)?;
    composed.chars().nth(bare.chars().position(|it| it == letter)?)
}

#[cfg(test)]
mod tests {
    use super::fold;

    #[test]
    fn styles_of_type_ligatures_and_loose_accents_are_folded() {
        assert_eq!(fold("𝐀𝐳𝐴𝑥ℎ𝑨𝒛𝖠𝗓𝗔𝘻𝙯𝙰𝚣"), "AzAxhAzAzAzzAz");
        assert_eq!(fold("𝚨𝛥𝛼𝜎𝜔𝝈𝟉\u{2126}"), "ΑΔασωσϖΩ");
        assert_eq!(fold("𝟎𝟗𝟢𝟭𝟿"), "09019");
        assert_eq!(fold("diﬀ ﬁrst ﬂag suﬃx"), "diff first flag suffix");
        assert_eq!(fold("wartos\u{301}c\u{301} 𝑒\u{300} и\u{306}"), "wartość è й");
    }

    #[test]
    fn what_a_reader_tells_apart_stays() {
        let names = "a₀ x′ x' x″ aᵢ 𝒜 ℕ 𝔸 𝔤 ℓ x\u{304}";
        assert_eq!(fold(names), names);
    }
}
