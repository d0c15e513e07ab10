//! The parser as an automaton whose states are numbers.
//!
//! Stacks are kept in a trie, so equal stacks get equal numbers. Two repairs that lead to the same
//! parse are then seen to at once, and going back any number of tokens is free.

use super::model::{Cost, Model};
use super::shortest::{Shortest, Yield};
use crate::engine::probe::Stacks;
use crate::engine::record::Job;
use crate::engine::table::{Dot, ProductionId, RowId, Symbol, Table, TerminalId, dot};
use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::{iter, mem};

/// A parser between two tokens: one stack, or several while an LL(k) cell is undecided.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum State {
    One(Link),
    /// An index into [`States::sets`].
    Several(u32),
}

/// A stack, as the index of its top frame.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link(u32);

impl Link {
    const EMPTY: Self = Self(0);
}

/// One of the stacks of a state, which come in order of preference.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Thread {
    link: Link,
    parted: Parting,
}

/// The LL(k) cell at which a thread parted from the one before it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Parting {
    /// How many tokens they have read since.
    age: u32,
    /// How many candidates of earlier cells were still to be tried then.
    depth: usize,
    gives_way: bool,
}

impl Parting {
    /// Where the threads on either side of a dead one parted: at the earlier cell.
    fn or_earlier(self, next: Self) -> Self {
        let is_earlier = next.age > self.age || next.age == self.age && next.depth < self.depth;
        if is_earlier { next } else { self }
    }
}

#[derive(Clone, Copy)]
struct Frame {
    rest: Dot,
    below: Link,
    /// The first frame that stands on this one, and the next that stands on `below`.
    child: Link,
    sibling: Link,
    height: u32,
    /// The shortest way to finish the whole stack.
    completion: Yield,
}

/// A terminal may pass over any number of frames that derive ε, and be tried on them any number
/// of times. So where it stops is noted at each frame whose height is a multiple of this.
const LANDMARK: u32 = 32;

pub(super) struct States {
    pub table: &'static Table,
    pub model: Model,
    pub start: State,
    /// How many times a terminal has been tried on a stack: the measure of work.
    pub steps: u64,
    shortest: Shortest,
    frames: Vec<Frame>,
    sets: Vec<Vec<Thread>>,
    set_numbers: BTreeMap<Vec<Thread>, u32>,
    /// Where a terminal stops that reaches a landmark.
    shortcuts: BTreeMap<(Link, TerminalId), Link>,
    walk: Walk,
}

/// What the latest step did.
#[derive(Default)]
struct Walk {
    terminal: TerminalId,
    taken: Vec<(RowId, ProductionId)>,
    forks: Vec<(Dot, Link, Parting)>,
    survivors: Vec<Thread>,
    /// [`Thread::parted`] for the next survivor.
    parted: Parting,
    /// The landmarks passed since the last fork, and the lowest frame reached.
    landmarks: Vec<Link>,
    lowest: Option<(u32, Link)>,
}

impl States {
    #[inline]
    pub fn new(Job { table, start, .. }: Job) -> Self {
        let mut choices = Vec::new();
        for (row, entry) in (0..).zip(table.rows) {
            choices.extend(entry.cells.iter().map(|cell| (row, cell.production)));
        }
        choices.sort_unstable();
        choices.dedup();
        let (none, completion) = (Link::EMPTY, Yield::EMPTY);
        let bottom = Frame {
            rest: Dot::DONE,
            below: none,
            child: none,
            sibling: none,
            height: 0,
            completion,
        };
        let mut this = Self {
            table,
            model: Model::new(table, &choices),
            start: State::One(Link::EMPTY),
            steps: 0,
            shortest: Shortest::new(table, &choices),
            frames: vec![bottom],
            sets: Vec::new(),
            set_numbers: BTreeMap::new(),
            shortcuts: BTreeMap::new(),
            walk: Walk::default(),
        };
        this.start = State::One(this.push(dot(start, 0), Link::EMPTY));
        this
    }

    fn frame(&self, link: Link) -> &Frame {
        &self.frames[link.0 as usize]
    }

    /// The state after `terminal` and what that costs, if `terminal` can come next.
    #[inline]
    pub fn step(&mut self, state: State, terminal: TerminalId) -> Option<(State, Cost)> {
        self.walk.terminal = terminal;
        self.walk.taken.clear();
        self.walk.survivors.clear();
        self.walk.parted = Parting::default();
        match state {
            State::One(link) => self.follow(link, Parting::default()),
            State::Several(set) => {
                for index in 0..self.sets[set as usize].len() {
                    let Thread { link, parted } = self.sets[set as usize][index];
                    self.follow(link, Parting { age: parted.age + 1, ..parted });
                }
            }
        }
        let next = match self.walk.survivors[..] {
            [] => return None,
            [only] => State::One(only.link),
            _ => self.several(),
        };
        Some((next, self.model.cost(&self.walk.taken)))
    }

    /// Has the model learn from the latest step.
    pub fn learn(&mut self) {
        self.model.learn(&self.walk.taken);
    }

    /// Runs one stack, and all that it forks into.
    #[inline]
    fn follow(&mut self, link: Link, parted: Parting) {
        let (table, terminal) = (self.table, self.walk.terminal);
        let mut next = Some((Dot::DONE, link, parted));
        while let Some((at, below, parted)) = next {
            self.walk.parted = self.walk.parted.or_earlier(parted);
            self.steps += 1;
            let taken = self.walk.taken.len();
            let outcome = self.consume(table, Symbol::Resume(at), below, terminal);
            self.note_shortcuts();
            if let Some((rest, below)) = outcome {
                let link = if table.reads(rest) { self.push(rest, below) } else { below };
                let parted = mem::take(&mut self.walk.parted);
                self.walk.survivors.push(Thread { link, parted });
            } else {
                self.walk.taken.truncate(taken);
            }
            next = self.walk.forks.pop();
        }
    }

    #[inline]
    fn note_shortcuts(&mut self) {
        // Every walk that passes one landmark may have started just above it.
        if let (Some((_, lowest)), [_, _, ..]) = (self.walk.lowest, &self.walk.landmarks[..]) {
            let terminal = self.walk.terminal;
            self.shortcuts.extend(self.walk.landmarks.iter().map(|&it| ((it, terminal), lowest)));
        }
        self.walk.landmarks.clear();
        self.walk.lowest = None;
    }

    /// The state of several survivors, without those that the machine would have given up.
    #[inline]
    fn several(&mut self) -> State {
        let first = Thread { parted: Parting::default(), ..self.walk.survivors[0] };
        let (mut set, mut parted) = (vec![first], Parting::default());
        for thread in &self.walk.survivors[1..] {
            parted = parted.or_earlier(thread.parted);
            if !(parted.gives_way && parted.age >= 2) {
                set.push(Thread { link: thread.link, parted: mem::take(&mut parted) });
            }
        }
        if set.len() == 1 {
            return State::One(first.link);
        }
        State::Several(*self.set_numbers.entry(set).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            number(self.sets.len() - 1)
        }))
    }

    /// The terminals that can come next.
    #[inline]
    pub fn expected(&mut self, state: State) -> Vec<TerminalId> {
        (0..=self.table.end()).filter(|&terminal| self.step(state, terminal).is_some()).collect()
    }

    /// How many frames the stack has, or the first of the stacks.
    pub fn height(&self, state: State) -> u32 {
        match state {
            State::One(link) => self.frame(link).height,
            State::Several(set) => self.frame(self.sets[set as usize][0].link).height,
        }
    }

    /// The shortest way to finish by the grammar, the end of input included. The table may refuse
    /// it, where `#[greedy]` rules out some of the grammar's sentences.
    pub fn completion(&self, state: State) -> Yield {
        let of = |link: Link| self.frame(link).completion;
        match state {
            State::One(link) => of(link),
            State::Several(set) => {
                let completions = self.sets[set as usize].iter().map(|it| of(it.link));
                completions.min_by_key(|it| it.length).unwrap_or(Yield::EMPTY)
            }
        }
    }
}

fn number(index: usize) -> u32 {
    u32::try_from(index).expect("2^32 frames fit in no memory")
}

impl Stacks for States {
    type Link = Link;

    #[inline]
    fn push(&mut self, rest: Dot, below: Link) -> Link {
        let first = self.frame(below).child;
        let siblings = iter::successors(Some(first), |&link| Some(self.frame(link).sibling));
        let mut siblings = siblings.take_while(|&link| link != Link::EMPTY);
        if let Some(known) = siblings.find(|&link| self.frame(link).rest == rest) {
            return known;
        }
        let link = Link(number(self.frames.len()));
        let parent = &mut self.frames[below.0 as usize];
        let frame = Frame {
            rest,
            below,
            child: Link::EMPTY,
            sibling: mem::replace(&mut parent.child, link),
            height: parent.height + 1,
            completion: self.shortest.of(rest).then(parent.completion),
        };
        self.frames.push(frame);
        link
    }

    #[inline]
    fn pop(&mut self, mut link: Link) -> Option<(Dot, Link)> {
        let height = self.frame(link).height;
        // A frame that is no lower than the last was pushed during this walk.
        if self.walk.lowest.is_none_or(|(lowest, _)| height < lowest) {
            if height.is_multiple_of(LANDMARK) {
                self.walk.landmarks.push(link);
                link = self.shortcuts.get(&(link, self.walk.terminal)).copied().unwrap_or(link);
            }
            self.walk.lowest = Some((self.frame(link).height, link));
        }
        let frame = self.frame(link);
        (link != Link::EMPTY).then_some((frame.rest, frame.below))
    }

    fn fork(&mut self, at: Dot, below: Link, gives_way: bool) {
        // No shortcut may jump over a fork.
        self.note_shortcuts();
        let parted = Parting { age: 1, depth: self.walk.forks.len(), gives_way };
        self.walk.forks.push((at, below, parted));
    }

    #[inline]
    fn expand(&mut self, row: RowId, production: ProductionId) {
        self.walk.taken.push((row, production));
    }
}
