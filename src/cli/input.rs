//! Reads program files.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::output::{Refused, Source};
use crate::syntax::{MAX_SOURCE_BYTES, decode};

/// Enough for a text at the limit in any encoding, and one byte more, so that an endless file is refused.
const MOST_BYTES: u64 = 4 * MAX_SOURCE_BYTES as u64 + 8;

pub fn read(path: &Path) -> Result<Source, Refused> {
    let is_standard_input = path == Path::new("-");
    let name = if is_standard_input { "standard input".to_owned() } else { path.display().to_string() };
    let mut bytes = Vec::new();
    let result = match is_standard_input {
        true => io::stdin().take(MOST_BYTES).read_to_end(&mut bytes),
        false => File::open(path).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes)),
    };
    let refuse = |why: String| Refused::plain(format!("Cannot read {name}. {why}"));
    result.map_err(|error| refuse(format!("{error}.")))?;
    let text = decode(&bytes).map_err(|error| refuse(error.message))?;
    Ok(Source { name, text })
}
