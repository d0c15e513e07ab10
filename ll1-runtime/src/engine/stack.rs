//! A stack whose bottom lives in place, so that shallow input allocates nothing.

use alloc::vec::Vec;
use core::{array, mem};

const IN_PLACE: usize = 16;

/// A value to fill the unused slots with.
pub trait Vacant {
    fn vacant() -> Self;
}

impl Vacant for u32 {
    #[inline]
    fn vacant() -> Self {
        0
    }
}

pub(crate) struct Stack<T> {
    len: usize,
    bottom: [T; IN_PLACE],
    spill: Vec<T>,
}

impl<T: Vacant> Stack<T> {
    #[inline]
    pub fn new() -> Self {
        Self { len: 0, bottom: array::from_fn(|_| T::vacant()), spill: Vec::new() }
    }

    #[inline(always)]
    pub fn push(&mut self, value: T) {
        match self.bottom.get_mut(self.len) {
            // The slot is vacant, so there is nothing to drop and no need to look.
            Some(slot) => mem::forget(mem::replace(slot, value)),
            None => self.spill(value),
        }
        self.len += 1;
    }

    #[inline(never)]
    fn spill(&mut self, value: T) {
        self.spill.truncate(self.len - IN_PLACE);
        self.spill.push(value);
    }

    /// The stack must not be empty.
    #[inline(always)]
    pub fn pop(&mut self) -> T {
        self.len -= 1;
        match self.bottom.get_mut(self.len) {
            Some(slot) => mem::replace(slot, T::vacant()),
            None => self.spill.pop().unwrap_or_else(T::vacant),
        }
    }

    /// From the bottom up.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.bottom.iter().chain(&self.spill).take(self.len)
    }
}

impl<T: Copy> Stack<T> {
    #[inline(always)]
    pub fn clear(&mut self) {
        self.len = 0;
    }
}
