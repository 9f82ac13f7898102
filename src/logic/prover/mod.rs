//! Decides claims about integers.
