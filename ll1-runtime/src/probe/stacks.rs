//! Parser stacks that are never overwritten, so that any number of them can share their frames.
//!
//! They are kept in a trie, so equal stacks have equal ids, and going back to an earlier one is free.
//!
//! A terminal passes over each frame that derives ε on it. After `a ^ b ^ c ^ ...` there is one
//! such frame for each `^`, and walking over them all at each token would take quadratic time. But
//! a terminal that passes one frame passes every equal one beneath it. So every sixteenth frame
//! has a *summary* of the stack from there down, which leaves out the repeats. A walk that has
//! gone on for long switches to that, and so its length depends on the grammar alone.

use crate::segmented::Segmented;
use crate::table::{Dot, Symbol, Table};
use alloc::vec::Vec;
use core::mem;

/// A frame has a summary if its height is a multiple of this.
const SUMMARY_INTERVAL: u32 = 16;

/// A stack, as the index of its top frame. That is greater than the indices of the frames beneath.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct StackId(u32);

impl StackId {
    pub const EMPTY: Self = Self(0);

    pub fn new(index: usize) -> Self {
        Self(u32::try_from(index).expect("2^32 frames fit in no memory"))
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Frame {
    /// What is left to do at this level.
    pub symbol: Symbol,
    pub below: StackId,
    pub height: u32,
    /// The newest frame that stands on this one, and the next older one that stands on `below`.
    child: StackId,
    sibling: StackId,
}

pub(crate) struct Stacks {
    frames: Segmented<Frame>,
    /// Each frame that has a summary, in order, and where that starts in `summaries`.
    summarised: Vec<(StackId, usize)>,
    /// Each summary lists frames from the top down, and ends with [`StackId::EMPTY`].
    summaries: Vec<StackId>,
}

/// How far a terminal has got on its way down a stack.
#[derive(Clone, Copy)]
pub(super) enum Descent {
    Frames { next: StackId, passed: u32 },
    Summary { next: usize },
}

impl Descent {
    pub fn of(stack: StackId) -> Self {
        Self::Frames { next: stack, passed: 0 }
    }
}

impl Default for Stacks {
    fn default() -> Self {
        let (symbol, none) = (Symbol::Resume(Dot::DONE), StackId::EMPTY);
        let mut frames = Segmented::default();
        frames.push(Frame { symbol, below: none, height: 0, child: none, sibling: none });
        Self { frames, summarised: Vec::new(), summaries: Vec::new() }
    }
}

impl Stacks {
    /// How many stacks there are, the empty one included.
    pub fn len(&self) -> usize {
        self.frames.len()
    }

    pub fn top(&self, stack: StackId) -> &Frame {
        &self.frames[stack.index()]
    }

    /// The stack that has `symbol` on top of `below`.
    pub fn push(&mut self, table: &Table, symbol: Symbol, below: StackId) -> StackId {
        let mut known = self.top(below).child;
        while known != StackId::EMPTY {
            let frame = self.top(known);
            if frame.symbol == symbol {
                return known;
            }
            known = frame.sibling;
        }
        let stack = StackId::new(self.frames.len());
        let parent = &mut self.frames[below.index()];
        let (sibling, height) = (mem::replace(&mut parent.child, stack), parent.height + 1);
        self.frames.push(Frame { symbol, below, height, child: StackId::EMPTY, sibling });
        if height.is_multiple_of(SUMMARY_INTERVAL) {
            self.summarise(table, stack);
        }
        stack
    }

    /// Lists the first of each kind of frame in `stack`, down to one that no terminal can pass.
    fn summarise(&mut self, table: &Table, stack: StackId) {
        let start = self.summaries.len();
        let mut descent = Descent::of(stack);
        while let Some(frame) = self.descend(&mut descent) {
            let symbol = self.top(frame).symbol;
            if !self.summaries[start..].iter().any(|&listed| self.top(listed).symbol == symbol) {
                self.summaries.push(frame);
            }
            if holds_a_terminal(table, symbol) {
                break;
            }
        }
        self.summaries.push(StackId::EMPTY);
        self.summarised.push((stack, start));
    }

    /// The next frame that a terminal must be tried on, if it has passed all so far.
    #[inline]
    pub(super) fn descend(&self, descent: &mut Descent) -> Option<StackId> {
        if let Descent::Frames { next, passed: SUMMARY_INTERVAL.. } = *descent
            && let Some(summary) = self.summary(next)
        {
            *descent = Descent::Summary { next: summary };
        }
        let frame = match descent {
            Descent::Frames { next, passed } => {
                *passed += 1;
                mem::replace(next, self.top(*next).below)
            }
            Descent::Summary { next } => {
                *next += 1;
                self.summaries[*next - 1]
            }
        };
        (frame != StackId::EMPTY).then_some(frame)
    }

    /// Where the summary of `stack` starts, if it has one.
    fn summary(&self, stack: StackId) -> Option<usize> {
        if !self.top(stack).height.is_multiple_of(SUMMARY_INTERVAL) {
            return None;
        }
        let entry = self.summarised.binary_search_by_key(&stack, |&(summarised, _)| summarised);
        Some(self.summarised[entry.ok()?].1)
    }

    /// Drops the stacks that were made after `newest`.
    pub fn forget_after(&mut self, newest: StackId) {
        while self.frames.len() > newest.index() + 1
            && let Some(frame) = self.frames.pop()
        {
            self.frames[frame.below.index()].child = frame.sibling;
        }
        while let Some((_, start)) = self.summarised.pop_if(|(stack, _)| *stack > newest) {
            self.summaries.truncate(start);
        }
    }

    /// Marks the frames of `stack` in `is_live`, and counts those that were not marked before.
    pub fn mark(&self, mut stack: StackId, is_live: &mut [bool]) -> usize {
        let mut marked = 0;
        while !mem::replace(&mut is_live[stack.index()], true) {
            marked += 1;
            stack = self.top(stack).below;
        }
        marked
    }

    /// Drops the stacks that are not [marked](Self::mark), and gives the new id of each old one.
    pub fn retain(&mut self, table: &Table, is_live: &[bool]) -> Vec<StackId> {
        let old_frames = mem::take(self).frames;
        let mut new_ids = Vec::with_capacity(old_frames.len());
        new_ids.push(StackId::EMPTY);
        for (frame, &is_live) in old_frames.into_segments().flatten().zip(is_live).skip(1) {
            let below = new_ids[frame.below.index()];
            new_ids.push(if is_live { self.push(table, frame.symbol, below) } else { below });
        }
        new_ids
    }
}

/// Whether `symbol` plainly cannot derive ε. This only keeps summaries short.
fn holds_a_terminal(table: &Table, symbol: Symbol) -> bool {
    match symbol {
        Symbol::Match(_) => true,
        Symbol::Resume(rest) => table.rest(rest).iter().any(|&part| holds_a_terminal(table, part)),
        _ => false,
    }
}
