//! Sorting by a number.
//!
//! Each call of the standard sort compiles a copy of it, as each kind of `BTreeMap` does of that,
//! and every user's build would pay for them. Here all callers share one.

use crate::ids::Id;

/// A stable sort. `key` is called once for each item, in order.
pub fn sort_by<T>(items: &mut [T], mut key: impl FnMut(&T) -> usize) {
    let mut order = Vec::with_capacity(items.len());
    for (index, item) in items.iter().enumerate() {
        order.push((key(item), index));
    }
    order.sort_unstable();
    for index in 0..items.len() {
        // An item from before `index` has been swapped away, and `order` says where to.
        let mut from = order[index].1;
        while from < index {
            from = order[from].1;
        }
        order[index].1 = from;
        items.swap(index, from);
    }
}

pub fn sort<I: Id>(ids: &mut [I]) {
    sort_by(ids, |id| id.index());
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_stable_sort() {
        for len in 0..200 {
            let mut ours = Vec::from_iter((0..len).map(|it| ((it * it * 31 + len) % 17, it)));
            let mut wanted = ours.clone();
            super::sort_by(&mut ours, |it| it.0);
            wanted.sort_by_key(|it| it.0);
            assert_eq!(ours, wanted);
        }
    }
}
