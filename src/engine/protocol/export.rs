//! The forms in which a view can be kept.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Form {
    Text,
    LatexFragment,
    LatexDocument,
    /// A fragment whose trees are for the bussproofs package alone.
    Bussproofs,
}
