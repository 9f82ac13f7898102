//! Memory that is kept only to be used again. Asking for it afresh would take much of a step's time.

/// It holds nothing that matters, so a copy starts empty.
#[derive(Default)]
pub struct Scratch<T>(pub T);

impl<T: Default> Clone for Scratch<T> {
    fn clone(&self) -> Self {
        Scratch::default()
    }
}
