//! What a program is made of: blocks of steps, and the continuations of its calls.

use ll1_analysis::ids::{
    DelayId, NonterminalId, ProductionId, ReductionId, TerminalId, TerminalSet,
};
use ll1_analysis::lower::Slot;
use ll1_analysis::operators::{LevelId, LoopId, OperatorTableId};
use ll1_base::index::IdVec;

ll1_base::ids! {
    BlockId,
    ContinuationId,
}

#[derive(Default)]
pub struct Program {
    pub blocks: IdVec<BlockId, Block>,
    pub continuations: IdVec<ContinuationId, Continuation>,
    /// The continuations that get pushed as frames.
    pub frames: Vec<ContinuationId>,
    /// Each place to start, with its first block.
    pub entries: Vec<(Entry, BlockId)>,
}

#[derive(Clone, Copy)]
pub enum Entry {
    /// The nonterminal of an entry point.
    Rule(NonterminalId),
    /// A scan starts where a delayed stretch opens.
    Delay(DelayId),
}

/// A live value. Locals form a stack, and steps name them by their height on it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Local {
    Slot(Slot),
    /// The terminal that began one of several productions that run as one.
    Choice,
    /// Which loop of an operator table is running, and so which levels it takes. It is the
    /// argument of precedence climbing, and always the lowest local.
    Loop,
}

pub struct Block {
    pub origin: Origin,
    /// What is live on entering it, oldest first.
    pub locals: Vec<Local>,
    pub body: Body,
}

/// The place in the grammar that a block stands for, and is named after.
#[derive(Clone, Copy)]
pub enum Origin {
    Enter(NonterminalId),
    Resume(ContinuationId),
    Return,
}

pub enum Body {
    Straight(Path),
    /// Chooses a production by the next terminal. `then` comes after the nonterminal.
    Choose {
        nonterminal: NonterminalId,
        then: Option<ContinuationId>,
        arms: Vec<Arm>,
    },
    /// Takes the operator that is next, if the running loop admits its level.
    Climb {
        table: OperatorTableId,
        arms: Vec<OperatorArm>,
        done: Path,
    },
    /// Takes the branch of a `Delay` that a scan has found, after making that if a stretch opens here.
    Branch {
        scan: Option<Scan>,
        arms: Vec<(usize, Path)>,
    },
    /// Pops a frame, and goes on with its values beneath the block's own.
    Return(Vec<(ContinuationId, Path)>),
}

#[derive(Clone, Copy)]
pub struct Scan {
    pub delay: DelayId,
    /// What comes after the nonterminal that has the delay.
    pub then: Option<ContinuationId>,
}

pub struct Arm {
    /// `None` for all the terminals that no other arm has.
    pub terminals: Option<TerminalSet>,
    /// It is taken when the nonterminal derives ε, though the nonterminal could have read on.
    pub declines: bool,
    /// The productions that it runs as one. None if it calls the nonterminal, to choose for itself.
    pub productions: Vec<ProductionId>,
    pub path: Path,
}

/// The operators of one level, or of several that run as one.
pub struct OperatorArm {
    pub levels: Vec<LevelId>,
    pub path: Path,
}

#[derive(Clone)]
pub struct Path {
    pub steps: Vec<Step>,
    pub exit: Exit,
}

#[derive(Clone)]
pub enum Step {
    /// Stops unless this terminal is next.
    Check(TerminalId),
    /// Keeps the next terminal in a new local.
    Remember { local: usize },
    /// Consumes the next token. What it holds becomes the locals from `base` up.
    Shift { terminal: TerminalId, base: usize },
    /// Joins the locals from `base` up.
    Reduce { reduction: ReductionId, base: usize },
    /// Takes the local `choice` out of the `live` ones, and does the reduction for its terminal.
    Select { choice: usize, live: usize, reductions: Vec<(TerminalId, ReductionId)>, base: usize },
    /// Finds the loop for the right operand of the operator that is next.
    LookUpLoop(Vec<(TerminalId, LoopId)>),
    /// Puts a loop beneath the `live` locals: this one, or else the one that the path looked up.
    BeginLoop { id: Option<LoopId>, live: usize },
    /// Takes the loop from beneath the other `live` locals.
    EndLoop { live: usize },
    /// In a scan, notes that it has come to this `Delay`.
    Delay(DelayId),
    /// In a scan, notes that this branch of the latest `Delay` is the one.
    Resolve(usize),
    /// Moves what is beneath a call, out of the `live` locals, into a frame.
    Push { frame: ContinuationId, live: usize },
}

#[derive(Clone, Copy)]
pub enum Exit {
    Goto(BlockId),
    /// The entry point with this index is done. All scans end as the first.
    Accept(usize),
}

/// A position in a production.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Dot {
    pub production: ProductionId,
    pub index: usize,
}

/// What is left to do after a call: its `rest`, and then its `parent`.
pub struct Continuation {
    pub rest: Rest,
    pub parent: Option<ContinuationId>,
    /// What waits for the call to end.
    pub beneath: Vec<Local>,
    /// How many levels of the tree it stands for.
    pub depth: usize,
    /// Whether any of it looks at the input.
    pub reads: bool,
}

#[derive(Clone, Copy)]
pub enum Rest {
    /// The rest of a production of `caller`, after a call of `callee`.
    Production { dot: Dot, caller: NonterminalId, callee: NonterminalId },
    /// The operators that the loop in the lowest local admits. It has no parent.
    Operators(OperatorTableId),
}

impl Continuation {
    /// Whether the lowest local says what its end is.
    pub fn ends_in_loop(&self) -> bool {
        self.beneath.first() == Some(&Local::Loop)
    }
}

impl Path {
    pub fn goto(block: BlockId) -> Self {
        Self { steps: Vec::new(), exit: Exit::Goto(block) }
    }
}

impl Body {
    fn paths(&self) -> Vec<&Path> {
        match self {
            Self::Straight(path) => vec![path],
            Self::Choose { arms, .. } => arms.iter().map(|arm| &arm.path).collect(),
            Self::Climb { arms, done, .. } => {
                let mut paths: Vec<_> = arms.iter().map(|arm| &arm.path).collect();
                paths.push(done);
                paths
            }
            Self::Branch { arms, .. } => arms.iter().map(|(_, path)| path).collect(),
            Self::Return(frames) => frames.iter().map(|(_, path)| path).collect(),
        }
    }

    /// Each path, with the frame that it returns to, if it does.
    pub fn paths_mut(&mut self) -> Vec<(Option<ContinuationId>, &mut Path)> {
        match self {
            Self::Straight(path) => vec![(None, path)],
            Self::Choose { arms, .. } => arms.iter_mut().map(|arm| (None, &mut arm.path)).collect(),
            Self::Climb { arms, done, .. } => {
                let mut paths: Vec<_> = arms.iter_mut().map(|arm| (None, &mut arm.path)).collect();
                paths.push((None, done));
                paths
            }
            Self::Branch { arms, .. } => arms.iter_mut().map(|(_, path)| (None, path)).collect(),
            Self::Return(frames) => {
                frames.iter_mut().map(|(frame, path)| (Some(*frame), path)).collect()
            }
        }
    }

    /// The blocks that it can go to, once for each way there.
    pub fn successors(&self) -> Vec<BlockId> {
        let target = |path: &&Path| match path.exit {
            Exit::Goto(block) => Some(block),
            Exit::Accept(_) => None,
        };
        self.paths().iter().filter_map(target).collect()
    }
}

impl Program {
    /// Whether it has delayed stretches to scan.
    pub fn scans(&self) -> bool {
        self.blocks.iter().any(|block| matches!(block.body, Body::Branch { .. }))
    }

    /// How many times its code consumes a token.
    pub fn shifts(&self) -> usize {
        let mut shifts = 0;
        for block in self.blocks.iter() {
            for path in block.body.paths() {
                shifts +=
                    path.steps.iter().filter(|step| matches!(step, Step::Shift { .. })).count();
            }
        }
        shifts
    }
}
