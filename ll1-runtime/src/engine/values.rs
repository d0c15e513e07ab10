//! Small helpers with which generated code keeps its values.

use crate::table::corrupt;
use alloc::vec::Vec;
use core::mem;

/// Pops one of the stacks of values.
#[inline]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().unwrap_or_else(|| corrupt())
}

/// [`pop`], outside recovery, where every value is there.
#[inline]
pub fn pop_value<T>(stack: &mut Vec<Option<T>>) -> T {
    let Some(Some(value)) = stack.pop() else { corrupt() };
    value
}

/// Puts `value` in place of the top of one of the stacks of values.
#[inline]
pub fn fill<T>(stack: &mut [Option<T>], value: T) {
    *stack.last_mut().unwrap_or_else(|| corrupt()) = Some(value);
}

#[inline]
pub fn is_filled<T>(stack: &[Option<T>]) -> bool {
    matches!(stack, [.., Some(_)])
}

/// A list's first item, with the room that pushing it would have made.
#[inline]
pub fn one<T>(item: T) -> Vec<T> {
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(item);
    list
}

/// `list` with `item` at its end.
///
/// `Vec::push` lends the list out in order to grow it. That would keep it in memory, and each move of
/// it would then wait for the length that has just been stored.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    #[cold]
    #[inline(never)]
    fn grown<T>(mut list: Vec<T>, item: T) -> Vec<T> {
        list.push(item);
        list
    }

    if list.len() == list.capacity() {
        return grown(list, item);
    }
    list.push(item);
    list
}

/// For a state or a frame that the compiler rules out.
///
/// To be dropped in the panic, it would need an address. Then the sound ones would go through memory
/// too, and the processor would stall on reading whole what it has written in parts.
#[inline(always)]
pub fn stray<T>(state: T) -> ! {
    mem::forget(state);
    corrupt()
}
