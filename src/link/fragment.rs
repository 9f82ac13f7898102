//! The part of an address after `#`: packed by Share, or written by hand.

use base64::Engine as _;
use base64::alphabet::URL_SAFE;
use base64::engine::{GeneralPurpose, general_purpose::NO_PAD};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit, decompress_to_vec_zlib_with_limit};
use percent_encoding::percent_decode_str;
use serde_json::Value;

use super::fields::after_escaped_ampersand;
use super::{LATEST_VERSION, Link, LinkError, Tab};

const MAX_UNPACKED_BYTES: usize = 1 << 20;

/// Takes a ragged end, so that the inflater gets to tell a link that is cut short from a garbled one.
const BASE64: GeneralPurpose = GeneralPurpose::new(&URL_SAFE, NO_PAD.with_decode_allow_trailing_bits(true));

const ZLIB_HEADER: u8 = 0x78;

impl Link {
    /// `v1=…` or `v2=…`, without the `#`.
    pub fn to_fragment(&self) -> String {
        let json = Value::Object(self.to_fields()).to_string();
        // The zlib wrapping has a checksum, so a changed letter cannot open as another program.
        format!("v{}={}", self.version(), BASE64.encode(compress_to_vec_zlib(json.as_bytes(), 9)))
    }

    /// `None` if the fragment is not meant as a link at all.
    pub fn from_fragment(fragment: &str) -> Result<Option<Link>, LinkError> {
        let fragment = fragment.strip_prefix('#').unwrap_or(fragment);
        let is_code = |field: &str| field.starts_with("code=");
        if fragment.split('&').any(is_code) {
            return from_handwritten(fragment).map(Some);
        }
        // Mail programs encode what needs no encoding, the `=` included.
        let decoded = percent_decode_str(fragment).decode_utf8_lossy();
        let (name, packed) = decoded.split_once('=').unwrap_or((&decoded, ""));
        match name.strip_prefix('v').and_then(|version| version.parse::<u64>().ok()) {
            Some(1) => unpack(packed).map(as_in_version_1).map(Some),
            Some(2..=LATEST_VERSION) => unpack(packed).map(Some),
            Some(0) => Err(LinkError::Damaged),
            Some(_) => Err(LinkError::LaterVersion),
            None if fragment.split('&').filter_map(after_escaped_ampersand).any(is_code) => {
                from_handwritten(fragment).map(Some)
            }
            None if decoded.contains('=') => Err(LinkError::NoProgram),
            None => Ok(None),
        }
    }
}

/// Tree had no Practice then, so such a link was made to show the tree.
fn as_in_version_1(mut link: Link) -> Link {
    link.modes.is_practising &= link.view != Tab::Tree;
    link
}

fn from_handwritten(fragment: &str) -> Result<Link, LinkError> {
    if percent_decode_str(fragment).count() > MAX_UNPACKED_BYTES {
        return Err(LinkError::TooLarge);
    }
    Link::default().with_settings(fragment)
}

fn unpack(packed: &str) -> Result<Link, LinkError> {
    // Mail wraps long lines, and sentences end in full stops.
    let mut letters: Vec<u8> = (packed.bytes().filter(|byte| !byte.is_ascii_whitespace()))
        .take_while(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(byte))
        .collect();
    if letters.len() % 4 == 1 {
        // Six bits are not a byte.
        letters.pop();
    }
    let bytes = BASE64.decode(letters).map_err(|_| LinkError::Damaged)?;
    let inflated = match bytes.first() {
        Some(&ZLIB_HEADER) => decompress_to_vec_zlib_with_limit(&bytes, MAX_UNPACKED_BYTES),
        _ => decompress_to_vec_with_limit(&bytes, MAX_UNPACKED_BYTES),
    };
    let json = inflated.map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => LinkError::TooLarge,
        TINFLStatus::FailedCannotMakeProgress | TINFLStatus::NeedsMoreInput => LinkError::CutShort,
        _ => LinkError::Damaged,
    })?;
    match serde_json::from_slice(&json) {
        Ok(Value::Object(fields)) => Link::from_fields(&fields),
        _ => Err(LinkError::Damaged),
    }
}
