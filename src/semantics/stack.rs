//! A stack of plain data, for the hot loops.
//!
//! The page is built for size, which makes `Vec::push` a call. This stack's `push` is inlined.

use std::ops::Deref;

pub struct Stack<T> {
    /// The cells from `height` on are not in use. There is always at least one cell.
    cells: Vec<T>,
    height: usize,
}

impl<T: Copy> Stack<T> {
    /// Makes an empty stack. `blank` is any item, which fills the cells that are not in use yet.
    pub fn new(blank: T) -> Self {
        Stack { cells: vec![blank], height: 0 }
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) {
        if self.height >= self.cells.len() {
            // Passing `item` to a call here would make every push copy it through memory.
            self.cells.extend_from_within(..);
        }
        self.cells.as_mut_slice()[self.height] = item;
        self.height += 1;
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        let top = *self.top()?;
        self.height -= 1;
        Some(top)
    }

    pub fn top(&self) -> Option<&T> {
        self.cells.get(self.height.wrapping_sub(1))
    }

    pub fn top_mut(&mut self) -> Option<&mut T> {
        self.cells.get_mut(self.height.wrapping_sub(1))
    }

    /// The top is last.
    #[inline(always)]
    pub fn top_two(&self) -> Option<[T; 2]> {
        Some([*self.cells.get(self.height.wrapping_sub(2))?, *self.top()?])
    }
}

/// The top is last.
impl<T> Deref for Stack<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.cells[..self.height]
    }
}

impl<T: Copy> Clone for Stack<T> {
    fn clone(&self) -> Self {
        Stack { cells: self.cells[..self.height.max(1)].to_vec(), height: self.height }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Stack;
    use crate::syntax::arbitrary::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        /// An item is pushed, and `None` stands for a pop.
        #[test]
        fn it_behaves_as_a_vector_does(operations: Vec<Option<u8>>, copies_each_time: bool) {
            let (mut stack, mut vector) = (Stack::new(0), Vec::new());
            for operation in operations {
                if let Some(item) = operation {
                    stack.push(item);
                    vector.push(item);
                } else {
                    prop_assert_eq!(stack.pop(), vector.pop());
                }
                if copies_each_time {
                    stack = stack.clone();
                }
                prop_assert_eq!(&stack[..], &vector[..]);
                prop_assert_eq!(stack.top_two(), vector.last_chunk().copied());
            }
        }
    }
}
