//! Reads program files.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::output::Refused;
use crate::syntax::{MAX_FILE_BYTES, decode};

/// One byte too many, so that a longer or an endless file is refused, and never read in part.
const MOST_BYTES: u64 = MAX_FILE_BYTES as u64 + 1;

/// A text that messages can point into.
#[derive(Clone, Default)]
pub struct Source {
    pub name: String,
    pub text: String,
}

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
