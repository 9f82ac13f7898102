//! A stack of plain data, for the hot loops.
//!
//! In a build for size, `Vec::push` and the indexing of a `Vec` are calls. These are inlined.

use std::hint::black_box;
use std::ops::Deref;

pub struct Stack<T> {
    /// Those from `height` on are left over from before.
    cells: Vec<T>,
    height: usize,
}

impl<T: Copy> Stack<T> {
    pub fn new() -> Self {
        Stack { cells: Vec::new(), height: 0 }
    }

    pub fn of(item: T) -> Self {
        Stack { cells: vec![item], height: 1 }
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) {
        let (cells, index) = (self.cells.as_mut_slice(), self.height);
        if index < cells.len() {
            cells[index] = item;
        } else {
            // Without this copy, the compiler would take the item through memory in the common case too.
            self.grow(black_box(item));
        }
        self.height = index + 1;
    }

    /// Only for a stack that has a top.
    #[inline(always)]
    pub fn pop(&mut self) {
        self.height -= 1;
    }

    #[inline(always)]
    pub fn top(&self) -> Option<&T> {
        let (cells, index) = (self.cells.as_slice(), self.height.wrapping_sub(1));
        if index < cells.len() { Some(&cells[index]) } else { None }
    }

    #[inline(always)]
    pub fn top_mut(&mut self) -> Option<&mut T> {
        let (cells, index) = (self.cells.as_mut_slice(), self.height.wrapping_sub(1));
        if index < cells.len() { Some(&mut cells[index]) } else { None }
    }

    /// The top is last.
    #[inline(always)]
    pub fn top_two(&self) -> Option<[T; 2]> {
        let (cells, index) = (self.cells.as_slice(), self.height.wrapping_sub(2));
        if index < cells.len() && index + 1 < cells.len() {
            Some([cells[index], cells[index + 1]])
        } else {
            None
        }
    }

    /// Only for a stack that has two.
    #[inline(always)]
    pub fn replace_top_two(&mut self, item: T) {
        self.height -= 1;
        self.cells.as_mut_slice()[self.height - 1] = item;
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, item: T) {
        self.cells.push(item);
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
        Stack { cells: self.to_vec(), height: self.height }
    }
}
