//! A string of bits that can count its ones (*rank*), and find the nth one or zero (*select*).

use alloc::vec;
use alloc::vec::Vec;

const WORD: u32 = u64::BITS;

#[derive(Clone, PartialEq)]
pub(super) struct Bits(Vec<Block>);

#[derive(Clone, Copy, Default, PartialEq)]
struct Block {
    bits: u64,
    ones_before: u32,
    zeros_before: u32,
}

/// Bits whose ones are being set, from the last to the first.
pub(super) struct BackwardBits {
    blocks: Vec<Block>,
    /// The latest block to be changed, and a copy of its bits, which saves waiting for memory.
    latest: usize,
    bits: u64,
}

impl BackwardBits {
    pub fn new(len: u32) -> Self {
        Self { blocks: vec![Block::default(); (len / WORD) as usize + 1], latest: 0, bits: 0 }
    }

    #[inline]
    pub fn set(&mut self, position: u32) {
        let index = (position / WORD) as usize;
        let later_ones = if index == self.latest { self.bits } else { 0 };
        (self.latest, self.bits) = (index, later_ones | 1 << (position % WORD));
        self.blocks[index].bits = self.bits;
    }

    pub fn finish(mut self) -> Bits {
        let (mut ones, mut zeros) = (0_u32, 0_u32);
        for block in &mut self.blocks {
            (block.ones_before, block.zeros_before) = (ones, zeros);
            ones += block.bits.count_ones();
            zeros = zeros.saturating_add(block.bits.count_zeros());
        }
        Bits(self.blocks)
    }
}

impl Bits {
    #[inline]
    pub fn get(&self, position: u32) -> bool {
        self.0[(position / WORD) as usize].bits >> (position % WORD) & 1 == 1
    }

    #[inline]
    pub fn ones_before(&self, position: u32) -> u32 {
        let block = &self.0[(position / WORD) as usize];
        block.ones_before + (block.bits & ((1 << (position % WORD)) - 1)).count_ones()
    }

    /// The position of the first one from `position` on. There must be one.
    #[inline]
    pub fn next_one(&self, mut position: u32) -> u32 {
        loop {
            match self.0[(position / WORD) as usize].bits >> (position % WORD) {
                0 => position = (position / WORD + 1) * WORD,
                rest => return position + rest.trailing_zeros(),
            }
        }
    }

    /// The position of the one that has `rank` ones before it. It comes before `limit`, and is
    /// found most quickly if it is near.
    pub fn select_one(&self, rank: u32, limit: u32) -> u32 {
        let is_early_enough = |block: &Block| block.ones_before <= rank;
        let mut index = (limit / WORD) as usize;
        if !is_early_enough(&self.0[index]) {
            index = self.0[..index].partition_point(is_early_enough) - 1;
        }
        let block = &self.0[index];
        index as u32 * WORD + select_in_word(block.bits, rank - block.ones_before)
    }

    /// The position of the zero that has `rank` zeros before it.
    pub fn select_zero(&self, rank: u32) -> u32 {
        let index = self.0.partition_point(|block| block.zeros_before <= rank) - 1;
        let block = &self.0[index];
        index as u32 * WORD + select_in_word(!block.bits, rank - block.zeros_before)
    }
}

fn select_in_word(word: u64, rank: u32) -> u32 {
    let without_lowest_one = |word: u64, _| word & (word - 1);
    (0..rank).fold(word, without_lowest_one).trailing_zeros()
}
