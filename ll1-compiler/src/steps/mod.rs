//! The table, fused into blocks that do all the work from one decision to the next.
//!
//! Interpreting the table pushes a frame for every nonterminal. Here small ones are inlined, so
//! that what is left to do (the *tail*) is known statically and the newest values stay in locals.
//! Only recursion and large shared rules push a frame, and that frame holds the values beneath.

mod build;
mod inline;
mod layout;

pub use layout::Layout;

use crate::Analysed;
use crate::ids::{
    BlockId, IdVec, NonterminalId, ProductionId, ReductionId, SortId, TailId, TerminalId,
};
use crate::lower::{Semantics, Slot};
use crate::table::Table;
use crate::terminal_set::TerminalSet;

/// What the steps are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// No values and no actions.
    Recognize,
    Parse,
}

impl Purpose {
    /// What the steps keep of entries of these sorts.
    pub fn slots(self, semantics: &Semantics, sorts: &[SortId]) -> Vec<Slot> {
        if self == Self::Parse { semantics.slots(sorts) } else { Vec::new() }
    }
}

#[derive(Default)]
pub struct Program {
    pub blocks: IdVec<BlockId, Block>,
    pub tails: IdVec<TailId, Tail>,
    /// The tails that get pushed as frames.
    pub frames: Vec<TailId>,
    /// The first block of each entry point.
    pub entries: Vec<BlockId>,
}

pub struct Block {
    /// The values that are live on entering it, oldest first.
    pub slots: Vec<Slot>,
    pub body: Body,
}

pub enum Body {
    Straight(Path),
    /// Looks at the next terminal. `tail` comes after the nonterminal.
    Choose {
        nonterminal: NonterminalId,
        tail: Option<TailId>,
        arms: Vec<Arm>,
    },
    /// Pops a frame, and goes on with its values beneath the block's own.
    Return(Vec<(TailId, Path)>),
}

pub struct Arm {
    /// `None` for all the terminals that no other arm has.
    pub terminals: Option<TerminalSet>,
    /// It is taken when the nonterminal derives ε, though the nonterminal could have read on.
    pub declines: bool,
    /// `None` for an arm that calls the nonterminal, and leaves the choice to it.
    pub production: Option<ProductionId>,
    pub path: Path,
}

pub struct Path {
    pub steps: Vec<Step>,
    pub exit: Exit,
}

pub enum Step {
    /// Stops unless this terminal is next.
    Check(TerminalId),
    Shift(TerminalId),
    Reduce(ReductionId),
    /// Moves the values beneath a call into a frame.
    Push(TailId),
}

pub enum Exit {
    Goto(BlockId),
    /// The entry point with this index is done.
    Accept(usize),
    /// Hands the values above `kept` to the interpreter, up to the `Resolve` that ends a delay.
    Interpret {
        from: Dot,
        tail: Option<TailId>,
        kept: usize,
        resumptions: Vec<Resumption>,
    },
}

pub struct Resumption {
    pub production: ProductionId,
    /// The values that the interpreter hands back.
    pub slots: Vec<Slot>,
    pub block: BlockId,
}

/// A position in a production.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Dot {
    pub production: ProductionId,
    pub index: usize,
}

/// What is left to do after a call: the rest of a production, then the tail of that production.
pub struct Tail {
    pub rest: Dot,
    pub parent: Option<TailId>,
    /// The values that wait for the call to end.
    pub beneath: Vec<Slot>,
    /// How many levels of the tree it stands for.
    pub depth: usize,
    /// Whether any of it looks at the input.
    pub reads: bool,
}

impl Program {
    /// Inlines as eagerly as the size of the result allows.
    pub fn new(analysed: &Analysed, table: &Table, purpose: Purpose) -> Self {
        let mut programs = inline::Effort::ALL
            .iter()
            .filter_map(|effort| build::build(analysed, table, purpose, effort));
        programs.next().expect("the least effort has no bound on size")
    }
}

impl Block {
    /// The blocks that it can go to, once for each way there.
    pub fn successors(&self) -> Vec<BlockId> {
        let paths = match &self.body {
            Body::Straight(path) => vec![path],
            Body::Choose { arms, .. } => arms.iter().map(|arm| &arm.path).collect(),
            Body::Return(frames) => frames.iter().map(|(_, path)| path).collect(),
        };
        let targets = |path: &Path| match &path.exit {
            Exit::Goto(block) => vec![*block],
            Exit::Accept(_) => Vec::new(),
            Exit::Interpret { resumptions, .. } => resumptions.iter().map(|it| it.block).collect(),
        };
        paths.into_iter().flat_map(targets).collect()
    }
}
