//! Sets of ids, a bit each.

use crate::index::Id;
use std::iter;
use std::marker::PhantomData;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct IdSet<I> {
    /// The last word is never zero, so that equal sets are equal vectors.
    words: Vec<u64>,
    ids: PhantomData<I>,
}

impl<I: Id> IdSet<I> {
    /// Adds `id`, and says whether it was new.
    pub fn insert(&mut self, id: I) -> bool {
        let is_new = !self.contains(id);
        let word = id.index() / 64;
        if self.words.len() <= word {
            self.words.resize(word + 1, 0);
        }
        self.words[word] |= 1 << (id.index() % 64);
        is_new
    }

    pub fn contains(&self, id: I) -> bool {
        let word = self.words.get(id.index() / 64);
        word.is_some_and(|word| word >> (id.index() % 64) & 1 == 1)
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// Adds all of `other`, and says whether any of it was new.
    pub fn add(&mut self, other: &Self) -> bool {
        if self.words.len() < other.words.len() {
            self.words.resize(other.words.len(), 0);
        }
        let mut grew = false;
        for (word, more) in self.words.iter_mut().zip(&other.words) {
            grew |= more & !*word != 0;
            *word |= more;
        }
        grew
    }

    /// Whether they have an id in common.
    pub fn meets(&self, other: &Self) -> bool {
        self.words.iter().zip(&other.words).any(|(a, b)| a & b != 0)
    }

    /// The intersection.
    #[must_use]
    pub fn and(&self, other: &Self) -> Self {
        let mut words = self.words[..self.words.len().min(other.words.len())].to_vec();
        for (word, wanted) in words.iter_mut().zip(&other.words) {
            *word &= wanted;
        }
        Self::trimmed(words)
    }

    /// The difference.
    #[must_use]
    pub fn without(&self, other: &Self) -> Self {
        let mut words = self.words.clone();
        for (word, unwanted) in words.iter_mut().zip(&other.words) {
            *word &= !unwanted;
        }
        Self::trimmed(words)
    }

    fn trimmed(mut words: Vec<u64>) -> Self {
        while words.pop_if(|word| *word == 0).is_some() {}
        Self { words, ids: PhantomData }
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = I> {
        // What is left of the word before the one at `next_word`.
        let (mut bits, mut next_word) = (0_u64, 0);
        iter::from_fn(move || {
            while bits == 0 {
                bits = *self.words.get(next_word)?;
                next_word += 1;
            }
            let bit = bits.trailing_zeros();
            bits &= !(1 << bit);
            Some(I::new((next_word - 1) * 64 + bit as usize))
        })
    }

    /// The members as inclusive ranges of consecutive ids.
    pub fn runs(&self) -> Vec<(I, I)> {
        let mut runs: Vec<(I, I)> = Vec::new();
        for (index, mut word) in self.words.iter().copied().enumerate() {
            while word != 0 {
                let zeros = word.trailing_zeros();
                let low = index * 64 + zeros as usize;
                let high = I::new(low + (word >> zeros).trailing_ones() as usize - 1);
                match runs.last_mut() {
                    Some((_, last)) if last.index() + 1 == low => *last = high,
                    _ => runs.push((I::new(low), high)),
                }
                // The carry clears the lowest run of ones.
                word &= word.wrapping_add(1 << zeros);
            }
        }
        runs
    }

    /// The bits, lowest first, without trailing zero bytes.
    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for word in &self.words {
            bytes.extend_from_slice(&word.to_le_bytes());
        }
        while bytes.pop_if(|byte| *byte == 0).is_some() {}
        bytes
    }
}

impl<I> Default for IdSet<I> {
    fn default() -> Self {
        Self { words: Vec::new(), ids: PhantomData }
    }
}

impl<I: Id> FromIterator<I> for IdSet<I> {
    fn from_iter<Ids: IntoIterator<Item = I>>(ids: Ids) -> Self {
        let mut set = Self::default();
        for id in ids {
            set.insert(id);
        }
        set
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    crate::ids! { TestId, }

    #[test]
    fn runs_join_across_words() {
        let ids = [0, 2, 3].into_iter().chain(60..200).chain([255, 256]);
        let set: IdSet<TestId> = ids.clone().map(TestId::new).collect();
        let runs: Vec<_> = set.runs().iter().map(|(a, b)| (a.index(), b.index())).collect();
        assert_eq!(runs, [(0, 0), (2, 3), (60, 199), (255, 256)]);
        assert!(set.iter().map(Id::index).eq(ids));
        assert_eq!(set.without(&set), IdSet::default());
    }
}
