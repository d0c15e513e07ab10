//! A vector for what may grow as large as the input.
//!
//! A `Vec` that doubles has up to twice the room that it needs, and three times while it moves.
//! This one grows and shrinks a segment at a time, and never moves a full one.

use alloc::vec::Vec;
use core::mem;
use core::ops::{Index, IndexMut};

/// How many items a segment holds.
const SEGMENT: usize = 1 << 12;

pub(crate) struct Segmented<T> {
    full: Vec<Vec<T>>,
    last: Vec<T>,
    /// An empty segment, so that going to and fro over a boundary does not allocate each time.
    spare: Vec<T>,
}

impl<T> Default for Segmented<T> {
    #[inline]
    fn default() -> Self {
        Self { full: Vec::new(), last: Vec::new(), spare: Vec::new() }
    }
}

impl<T> Segmented<T> {
    #[inline]
    pub fn len(&self) -> usize {
        self.full.len() * SEGMENT + self.last.len()
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        if self.last.len() == self.last.capacity() {
            self.grow();
        }
        self.last.push(item);
    }

    #[cold]
    fn grow(&mut self) {
        if self.last.len() == SEGMENT {
            self.full.push(mem::replace(&mut self.last, mem::take(&mut self.spare)));
            self.last.reserve_exact(SEGMENT);
        } else {
            // Only the first segment starts small. Its sizes are powers of four.
            self.last.reserve_exact((3 * self.last.len()).max(64));
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.pop_if(|_| true)
    }

    #[inline]
    pub fn pop_if(&mut self, is_wanted: impl FnOnce(&T) -> bool) -> Option<T> {
        if self.last.is_empty() {
            self.shrink();
        }
        self.last.pop_if(|item| is_wanted(item))
    }

    #[cold]
    fn shrink(&mut self) {
        if let Some(previous) = self.full.pop() {
            self.spare = mem::replace(&mut self.last, previous);
        }
    }

    /// Its items in pieces, so that each can be freed as soon as it has been read.
    pub fn into_segments(self) -> impl DoubleEndedIterator<Item = Vec<T>> {
        self.full.into_iter().chain([self.last])
    }

    pub fn truncate(&mut self, len: usize) {
        for _ in len..self.len() {
            self.pop();
        }
    }
}

impl<T> Index<usize> for Segmented<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        &self.full.get(index / SEGMENT).unwrap_or(&self.last)[index % SEGMENT]
    }
}

impl<T> IndexMut<usize> for Segmented<T> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut T {
        &mut self.full.get_mut(index / SEGMENT).unwrap_or(&mut self.last)[index % SEGMENT]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn acts_as_a_vec_across_segments() {
        let (mut segmented, mut plain) = (Segmented::default(), Vec::new());
        for len in [SEGMENT, SEGMENT - 1, 3 * SEGMENT + 1, SEGMENT, 0, 2 * SEGMENT + 5] {
            segmented.truncate(len);
            plain.truncate(len);
            for item in plain.len()..len {
                segmented.push(item + len);
                plain.push(item + len);
            }
            assert_eq!(segmented.len(), len);
            assert!((0..len).all(|index| segmented[index] == plain[index]));
        }
        assert!(segmented.into_segments().flatten().eq(plain));
    }
}
