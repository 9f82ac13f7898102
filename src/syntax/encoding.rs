//! Bytes to text, for files as people's editors save them.

use super::limits::{MAX_SOURCE_BYTES, check_length, too_long};
use super::{Diagnostic, Span};

/// The most that can shrink to the limit: UTF-32 with a byte-order mark and nothing but CRLFs.
pub const MAX_FILE_BYTES: usize = 8 * MAX_SOURCE_BYTES + 4;

/// Reads UTF-8, UTF-16, UTF-32 or Windows-1252, and makes every line end `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(too_long());
    }
    let text = characters(bytes).ok_or_else(not_text)?;
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    if text.contains(|it: char| it.is_control() && !it.is_whitespace()) {
        return Err(not_text());
    }
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    check_length(&text)?;
    Ok(text)
}

/// Where Windows-1252 differs from Latin-1: bytes 0x80 to 0x9F. Unassigned bytes stay controls.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

fn characters(bytes: &[u8]) -> Option<String> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(bytes, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, ..] => utf8(bytes),
        _ if bytes.contains(&0) => wide_without_mark(bytes),
        _ => utf8(bytes).or_else(|| utf8_with_stray_bytes(bytes)).or_else(|| windows_1252(bytes)),
    }
}

/// Much of any program is ASCII, so the right reading is the one that finds the most of it.
fn wide_without_mark(bytes: &[u8]) -> Option<String> {
    let ascii = |text: &String| text.bytes().filter(u8::is_ascii).count();
    let readings = [
        utf32(bytes, u32::from_le_bytes),
        utf32(bytes, u32::from_be_bytes),
        utf16(bytes, u16::from_le_bytes),
        utf16(bytes, u16::from_be_bytes),
    ];
    let is_plausible = |text: &String| !text.contains('\0') && 8 * ascii(text) >= text.chars().count();
    readings.into_iter().flatten().filter(is_plausible).max_by_key(ascii)
}

fn utf8(bytes: &[u8]) -> Option<String> {
    str::from_utf8(bytes).ok().map(str::to_owned)
}

/// Arrows and mathematical signs do not arise by chance, so they show that the file is UTF-8 but for a few bytes.
fn utf8_with_stray_bytes(bytes: &[u8]) -> Option<String> {
    if !bytes.utf8_chunks().any(|chunk| chunk.valid().contains(|it| ('←'..='⟿').contains(&it))) {
        return None;
    }
    bytes
        .utf8_chunks()
        .map(|chunk| Some(chunk.valid().to_owned() + &windows_1252(chunk.invalid())?))
        .collect()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    units.iter().copied().map(unit).map(char::from_u32).collect()
}

fn windows_1252(bytes: &[u8]) -> Option<String> {
    let character = |&byte: &u8| match byte {
        0x80..=0x9F => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)),
        _ => Some(char::from(byte)),
    };
    bytes.iter().map(character).collect()
}

fn not_text() -> Diagnostic {
    let message = "This file holds binary data or damaged text. Save it as plain text.";
    Diagnostic::error(Span::default(), message)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(bytes: &[u8], expected: &str) {
        assert_eq!(decode(bytes).as_deref(), Ok(expected));
    }

    #[track_caller]
    fn check_refused(bytes: &[u8], reason: &str) {
        let message = decode(bytes).unwrap_err().message;
        assert!(message.contains(reason), "{message}");
    }

    #[test]
    fn every_form_of_unicode_is_read_with_or_without_a_mark() {
        for program in ["x", "¬é ≔ 𝑥 ∧ 1\n", "// 最大公约数一\nx := 1"] {
            for text in [program.to_owned(), format!("\u{FEFF}{program}")] {
                let wide = || text.chars().map(u32::from);
                check(text.as_bytes(), program);
                check(&text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), program);
                check(&text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), program);
                check(&wide().flat_map(u32::to_le_bytes).collect::<Vec<_>>(), program);
                check(&wide().flat_map(u32::to_be_bytes).collect::<Vec<_>>(), program);
            }
        }
    }

    #[test]
    fn what_is_not_utf_8_is_windows_1252() {
        check(b"\xAC\xE9 \xD7 \x96 \x80\x9F", "¬é × – €Ÿ");
    }

    #[test]
    fn a_stray_byte_does_not_garble_the_signs() {
        check(&[b"// caf\xE9\n", "⟨skip, s⟩ ⇒ s′".as_bytes()].concat(), "// café\n⟨skip, s⟩ ⇒ s′");
    }

    #[test]
    fn line_ends_become_line_feeds() {
        check(b"a\r\nb\rc\n\r\n\x1A", "a\nb\nc\n\n");
        check(b"", "");
    }

    #[test]
    fn binary_data_is_refused() {
        check_refused(b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR", "binary");
        check_refused(b"PK\x03\x04", "binary");
        check_refused(&[0; 64], "binary");
        check_refused(b"\xFF\xFEx\0y", "damaged");
    }

    #[test]
    fn the_limit_is_on_the_text_and_not_on_the_file() {
        check(&b"x\0".repeat(MAX_SOURCE_BYTES), &"x".repeat(MAX_SOURCE_BYTES));
        check_refused(&b"x".repeat(MAX_SOURCE_BYTES + 1), "1 MB");
        check_refused(&b"x".repeat(9 * MAX_SOURCE_BYTES), "1 MB");
    }
}
