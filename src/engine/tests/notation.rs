//! Names, cells and exports say what they mean.
