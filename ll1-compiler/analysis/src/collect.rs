//! Filling vectors from iterators.
//!
//! For each type of iterator, `collect` and `extend` compile a dozen functions that only an
//! optimised build gains from. A macro is built unoptimised, and in every user's first build, so
//! the compiler uses these plain loops, which spare rustc a tenth of its work.

pub trait CollectVec: IntoIterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut all = Vec::new();
        for item in self {
            all.push(item);
        }
        all
    }
}

impl<I: IntoIterator> CollectVec for I {}

pub trait PushAll<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
