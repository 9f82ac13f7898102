//! Rust counts a text in UTF-8 bytes, and the editor in UTF-16 units.

/// Turns bytes into units. Places given in order cost one pass over the text between them all.
pub struct Units<'a> {
    text: &'a str,
    bytes: usize,
    units: usize,
}

impl Units<'_> {
    pub fn of(text: &str) -> Units<'_> {
        Units { text, bytes: 0, units: 0 }
    }

    pub fn at(&mut self, byte: u32) -> u32 {
        let byte = self.text.floor_char_boundary(byte as usize);
        if byte < self.bytes {
            self.units -= self.text[byte..self.bytes].encode_utf16().count();
        } else {
            self.units += self.text[self.bytes..byte].encode_utf16().count();
        }
        self.bytes = byte;
        self.units as u32
    }
}

pub fn byte_at(text: &str, unit: u32) -> u32 {
    let mut units = 0;
    let before = text.chars().take_while(|letter| {
        units += letter.len_utf16();
        units <= unit as usize
    });
    before.map(char::len_utf8).sum::<usize>() as u32
}
