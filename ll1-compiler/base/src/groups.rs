//! Values gathered under their keys, as the productions of a row are under their terminals.

use std::ops::Deref;

/// The groups are in the order of their keys, and each has its values in the order that they came.
#[derive(Clone)]
pub struct Groups<K, V>(Vec<(K, Vec<V>)>);

impl<K: Ord, V> Groups<K, V> {
    pub fn push(&mut self, key: K, value: V) {
        match self.position(&key) {
            Ok(index) => self.0[index].1.push(value),
            Err(index) => self.0.insert(index, (key, vec![value])),
        }
    }

    /// The values under `key`, which may be none.
    pub fn get(&self, key: &K) -> &[V] {
        self.position(key).map_or(&[], |index| &self.0[index].1)
    }

    /// Where the group of `key` is, or else where it belongs.
    fn position(&self, key: &K) -> Result<usize, usize> {
        self.0.binary_search_by(|(known, _)| known.cmp(key))
    }

    /// All the values, group after group.
    pub fn into_values(self) -> Vec<V> {
        let mut all = Vec::new();
        for (_, mut values) in self.0 {
            all.append(&mut values);
        }
        all
    }
}

impl<K, V> Default for Groups<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K, V> Deref for Groups<K, V> {
    type Target = [(K, Vec<V>)];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<K, V> IntoIterator for Groups<K, V> {
    type Item = (K, Vec<V>);
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}
