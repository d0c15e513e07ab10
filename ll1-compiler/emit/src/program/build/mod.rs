//! Running the table symbolically, to find the blocks.
//!
//! A block is made when something first jumps to its [`Key`], and filled later. A nonterminal gets
//! a block for each continuation that it is inlined into, and one for when it returns to a frame.

mod call;
mod choose;
mod climb;
mod delay;
mod path;

use super::blocks::{Block, BlockId, Body, ContinuationId, Entry, Local, Origin, Path, Program};
use super::effects::{Effects, Purpose};
use super::inline::{Calls, Effort};
use super::operators::Loops;
use super::predictions::Predictions;
use super::siblings::Siblings;
use ll1_analysis::Analysed;
use ll1_analysis::cfg::{Cfg, Symbol};
use ll1_analysis::ids::{DelayId, NonterminalId, SortId};
use ll1_analysis::operators::OperatorTableId;
use ll1_analysis::table::Table;
use ll1_base::index::IdVec;
use std::collections::{HashMap, VecDeque};

pub struct Inputs<'a> {
    pub analysed: &'a Analysed,
    pub table: &'a Table,
    pub predictions: &'a Predictions,
    pub effects: &'a Effects<'a>,
    pub loops: &'a Loops,
    pub siblings: &'a IdVec<NonterminalId, Vec<Siblings>>,
}

/// What comes after a nonterminal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum After {
    Inlined(ContinuationId),
    /// Whatever frame is on the stack. `is_counted` if that frame counts towards `max_depth`.
    Return {
        is_counted: bool,
    },
}

/// What a block is for.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Enter(NonterminalId, After),
    /// The productions that call nothing, inlined, and a real call for the others.
    EnterPartly(NonterminalId, ContinuationId),
    Resume(ContinuationId),
    /// A state of a delayed stretch. Each branch of the stretch has other values live there.
    EnterDelayed(Position, Vec<Local>),
    /// A `Delay`, with its position and the values that are live.
    Branch(DelayId, Position, Vec<Local>),
    /// Where a scan starts.
    Scan(Position),
    /// Frames are told apart by the values that they wait for.
    Return(Vec<Local>),
}

/// A place in a production that is being run.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    nonterminal: NonterminalId,
    production: usize,
    index: usize,
    after: After,
    stretch: Stretch,
}

/// How a position stands to the delayed stretches of its own rule.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stretch {
    Outside,
    /// Within one, on this branch of its latest `Delay`.
    Branch(usize),
    /// Within the one that a scan is for, and ends with.
    Scanned,
}

/// Where a continuation starts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Start {
    At(Position),
    Operators(OperatorTableId, After),
}

/// What the builder knows of a continuation, and the program does not need.
struct Waiting {
    start: Start,
    /// The values that the call gives.
    result: Vec<Local>,
    /// How many continuations it is made of.
    nesting: usize,
    is_frame: bool,
}

struct Builder<'a> {
    analysed: &'a Analysed,
    cfg: &'a Cfg,
    table: &'a Table,
    predictions: &'a Predictions,
    effects: &'a Effects<'a>,
    loops: &'a Loops,
    siblings: &'a IdVec<NonterminalId, Vec<Siblings>>,
    effort: &'a Effort,
    is_inlined: IdVec<NonterminalId, bool>,
    /// Once this many blocks exist, nothing more is inlined.
    inlining_ends: usize,
    program: Program,
    blocks: HashMap<Key, BlockId>,
    continuations: HashMap<Start, ContinuationId>,
    waiting: IdVec<ContinuationId, Waiting>,
    unfilled: VecDeque<(BlockId, Key)>,
}

/// `None` if the program grows past what `effort` allows.
pub fn build(inputs: &Inputs, effort: &Effort) -> Option<Program> {
    let &Inputs { analysed, table, predictions, effects, loops, siblings } = inputs;
    let cfg = &analysed.cfg;
    let symbols: usize = table.productions.iter().map(|production| production.symbols.len()).sum();
    let mut builder = Builder {
        analysed,
        cfg,
        table,
        predictions,
        effects,
        loops,
        siblings,
        effort,
        is_inlined: Calls { cfg, effects, loops, siblings }.inlined(effort),
        inlining_ends: 500 + 2 * symbols,
        program: Program::default(),
        blocks: HashMap::new(),
        continuations: HashMap::new(),
        waiting: IdVec::default(),
        unfilled: VecDeque::new(),
    };
    if effects.purpose == Purpose::Scan {
        for (delay, position) in builder.openings() {
            builder.add_entry(Entry::Delay(delay), Key::Scan(position));
        }
    } else {
        for &start in &cfg.entries {
            builder.add_entry(Entry::Rule(start), Key::Enter(start, After::NOTHING));
        }
    }
    let mut frames_done = 0;
    while builder.program.blocks.len() <= effort.blocks {
        if let Some((block, key)) = builder.unfilled.pop_front() {
            builder.fill(block, key);
        } else if let Some(&frame) = builder.program.frames.get(frames_done) {
            builder.add_return(frame);
            frames_done += 1;
        } else {
            return Some(builder.program);
        }
    }
    None
}

impl After {
    /// What comes after the place where a program starts.
    const NOTHING: Self = Self::Return { is_counted: false };

    fn continuation(self) -> Option<ContinuationId> {
        match self {
            Self::Inlined(continuation) => Some(continuation),
            Self::Return { .. } => None,
        }
    }
}

impl Position {
    fn start(nonterminal: NonterminalId, production: usize, after: After) -> Self {
        Self { nonterminal, production, index: 0, after, stretch: Stretch::Outside }
    }

    fn skip(self, symbols: usize) -> Self {
        Self { index: self.index + symbols, ..self }
    }
}

impl<'a> Builder<'a> {
    fn add_entry(&mut self, entry: Entry, key: Key) {
        let block = self.block(key);
        self.program.entries.push((entry, block));
    }

    /// The symbols from `position` on.
    fn rest(&self, position: Position) -> &'a [Symbol] {
        &self.cfg[position.nonterminal].productions[position.production].symbols[position.index..]
    }

    fn locals(&self, sorts: &[SortId]) -> Vec<Local> {
        self.effects.slots(sorts).iter().map(|&slot| Local::Slot(slot)).collect()
    }

    fn beneath(&self, after: After) -> &[Local] {
        after.continuation().map_or(&[], |id| &self.program.continuations[id].beneath)
    }

    /// What is live on entering `nonterminal`.
    fn entering(&self, nonterminal: NonterminalId, after: After) -> Vec<Local> {
        [self.beneath(after), &self.locals(&self.cfg[nonterminal].takes)].concat()
    }

    /// What is live on resuming `continuation`.
    fn resuming(&self, continuation: ContinuationId) -> Vec<Local> {
        [self.beneath(After::Inlined(continuation)), &self.waiting[continuation].result].concat()
    }

    /// Finds or adds a block.
    fn block(&mut self, key: Key) -> BlockId {
        if let Some(&block) = self.blocks.get(&key) {
            return block;
        }
        let (origin, locals) = match key {
            Key::Enter(id, after) => (Origin::Enter(id), self.entering(id, after)),
            Key::EnterPartly(id, then) => {
                (Origin::Enter(id), self.entering(id, After::Inlined(then)))
            }
            Key::Resume(id) => (Origin::Resume(id), self.resuming(id)),
            Key::EnterDelayed(position, ref live) | Key::Branch(_, position, ref live) => {
                (Origin::Enter(position.nonterminal), live.clone())
            }
            Key::Scan(position) => (Origin::Enter(position.nonterminal), Vec::new()),
            Key::Return(ref result) => (Origin::Return, result.clone()),
        };
        let body = Body::Return(Vec::new());
        let block = self.program.blocks.push(Block { origin, locals, body });
        self.blocks.insert(key.clone(), block);
        self.unfilled.push_back((block, key));
        block
    }

    fn fill(&mut self, block: BlockId, key: Key) {
        let live = self.program.blocks[block].locals.clone();
        self.program.blocks[block].body = match key {
            Key::Enter(nonterminal, after) => {
                self.choose(Position::start(nonterminal, 0, after), live)
            }
            Key::EnterPartly(nonterminal, then) => self.choose_leaf(nonterminal, then, &live),
            Key::Resume(continuation) => match self.waiting[continuation].start {
                Start::At(position) => Body::Straight(self.path(position, live)),
                Start::Operators(table, _) => self.climb(table, continuation, &live),
            },
            Key::EnterDelayed(first, _) => self.choose(first, live),
            Key::Branch(delay, position, _) => self.branch(delay, position, &live),
            Key::Scan(position) => Body::Straight(self.path(position, live)),
            // It gains an arm with each frame that returns there.
            Key::Return(_) => return,
        };
    }

    /// Returning goes on by a path of its own, so that `Resume` stays local to the caller's code.
    fn add_return(&mut self, frame: ContinuationId) {
        let path = match self.waiting[frame].start {
            Start::At(position) => self.path(position, self.resuming(frame)),
            Start::Operators(..) => Path::goto(self.block(Key::Resume(frame))),
        };
        let block = self.block(Key::Return(self.waiting[frame].result.clone()));
        if let Body::Return(frames) = &mut self.program.blocks[block].body {
            frames.push((frame, path));
        }
    }
}
