//! What precedence attributes say about a rule, for every stage that needs to know.
//!
//! ```text
//! E -> num | #[left(1)] E "+" E | #[prefix(2)] "-" E | #[right(3)] E "^" E;
//! ```
//!
//! has three [`Level`]s. Rewriting turns the rule into plain productions, and leaves an
//! [`OperatorTable`] that says which nonterminal plays which part in precedence climbing.

use crate::ids::{NonterminalId, TerminalId};
use ll1_ast::{Fixity, Precedence};
use ll1_base::groups::Groups;
use ll1_base::index::IdVec;

ll1_base::ids! {
    /// A rule with precedence.
    OperatorTableId,
    /// A level of an [`OperatorTable`]. A greater one binds tighter.
    LevelId,
    /// A loop of an [`OperatorTable`].
    LoopId,
}

/// The operators of a rule that have the same number and fixity.
pub struct Level<Operator> {
    pub number: u32,
    pub fixity: Fixity,
    pub operators: Vec<Operator>,
}

/// Groups operators into levels, the loosest first. Within a level they keep their order.
pub fn levels<Operator>(
    operators: impl IntoIterator<Item = (Precedence, Operator)>,
) -> Vec<Level<Operator>> {
    let mut groups = Groups::default();
    for (precedence, operator) in operators {
        groups.push((precedence.level, precedence.fixity), operator);
    }
    let mut levels = Vec::new();
    for ((number, fixity), operators) in groups {
        levels.push(Level { number, fixity, operators });
    }
    levels
}

/// An operator's alternative without the operands that its precedence is about: `"?" E ":"` of
/// `E "?" E ":" E`.
pub fn own_symbols<Symbol>(fixity: Fixity, alternative: &[Symbol]) -> &[Symbol] {
    let left_operands = usize::from(fixity != Fixity::Prefix);
    let right_operands = usize::from(fixity != Fixity::Postfix);
    &alternative[left_operands..alternative.len() - right_operands]
}

/// A rule with precedence, as the nonterminals that rewriting made of it.
#[derive(Clone)]
pub struct OperatorTable {
    /// The alternatives without precedence, and the prefix operators.
    pub operand: NonterminalId,
    /// The infix and postfix operators.
    pub levels: IdVec<LevelId, OperatorLevel>,
    /// The first one ends a whole expression, and has a production for each level, in order.
    pub loops: IdVec<LoopId, OperatorLoop>,
}

#[derive(Clone)]
pub struct OperatorLevel {
    /// Has a production for each operator, which reads all but its left operand.
    pub nonterminal: NonterminalId,
    pub fixity: Fixity,
    /// The loop that ends a right operand. `None` if there is none, or nothing binds tighter.
    pub right_loop: Option<LoopId>,
    /// The operators, if every one of them is a single terminal.
    pub single_terminals: Option<Vec<TerminalId>>,
}

/// The loop of precedence climbing, for one value of its argument.
#[derive(Clone, Copy)]
pub struct OperatorLoop {
    pub nonterminal: NonterminalId,
    pub bounds: Bounds,
}

/// Which levels a loop takes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Bounds {
    /// The loosest. `None` for a whole expression, which no operator is waiting for.
    pub min_level: Option<LevelId>,
    /// The non-associative level whose operator the loop has just read.
    pub barred: Option<LevelId>,
}

impl Bounds {
    pub fn admit(self, level: LevelId) -> bool {
        self.min_level <= Some(level) && self.barred != Some(level)
    }

    /// The bounds once an operator of `level`, which has `fixity`, has been read.
    pub fn after(self, level: LevelId, fixity: Fixity) -> Self {
        Self { barred: (fixity == Fixity::Nonassoc).then_some(level), ..self }
    }
}

impl OperatorTable {
    /// The loop of a whole expression.
    pub fn outer_loop(&self) -> NonterminalId {
        self.loops.first().expect("a table is made with its outer loop").nonterminal
    }

    pub fn loop_with(&self, bounds: Bounds) -> Option<LoopId> {
        self.loops.ids().find(|&id| self.loops[id].bounds == bounds)
    }

    /// The loop that goes on once `current` has taken an operator of `level`, if it takes those.
    pub fn loop_after(&self, current: LoopId, level: LevelId) -> Option<LoopId> {
        let bounds = self.loops[current].bounds;
        let next = bounds.after(level, self.levels[level].fixity);
        self.loop_with(next).filter(|_| bounds.admit(level))
    }
}
