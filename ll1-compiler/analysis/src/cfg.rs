//! Plain BNF with reductions among its symbols: what lowering makes and rewriting transforms.
//!
//! A `Reduce` stands where a construct as written ends. Read in order, a parse's terminals and
//! reductions are a postorder walk of the tree as written. Rewriting may move reductions into other
//! productions but never reorders them, so actions and trees need not know that it happened.

use crate::graph::{self, Graph};
use crate::ids::{AlternativeId, DelayId, NonterminalId, ReductionId, RuleId, SortId, TerminalId};
use crate::operators::{OperatorTable, OperatorTableId};
use ll1_ast::{Options, Precedence};
use ll1_base::id_set::IdSet;
use ll1_base::index::{Id, IdVec};
use ll1_base::source::Place;

#[derive(Clone, Default)]
pub struct Cfg {
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    /// For each entry point `S`, a nonterminal with the one production `S $`.
    pub entries: Vec<NonterminalId>,
    pub delays: IdVec<DelayId, Delay>,
    /// The rules with precedence whose loops are as unrolling made them.
    pub operator_tables: IdVec<OperatorTableId, OperatorTable>,
}

#[derive(Clone)]
pub struct Nonterminal {
    /// A rule's name, a helper's EBNF, or a primed name from rewriting.
    pub name: String,
    pub role: Role,
    /// The rule, or the use of a template, that it is or is part of.
    pub owner: NonterminalId,
    /// A rule's name or a helper's EBNF.
    pub place: Place,
    pub options: Options,
    pub productions: Vec<Production>,
    /// The first helper that is written and used just like this one, wherever that is.
    pub twin: NonterminalId,
    /// The entries that it consumes from the semantic stack, oldest first.
    pub takes: Vec<SortId>,
    /// The one entry that it leaves there.
    pub gives: SortId,
    /// Its ε is allowed on FOLLOW only, and not as a default: `#[nonassoc]` depends on that.
    pub is_exact: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Role {
    Entry,
    /// `used_at` is the first use, if the rule is a template.
    Rule {
        rule: RuleId,
        used_at: Option<Place>,
    },
    /// `(a | b)`, or a range that was split.
    Group,
    /// `X?`, `[X]`, or a built-in list that may be empty.
    Optional,
    /// The loop of `X*`, `X+` or a built-in list.
    Repetition,
    /// Made by rewriting.
    Rewritten,
    /// The operators that may follow a whole expression of a rule with precedence.
    Operators,
    /// The operators that bind tighter than one that awaits its right operand. Precedence gives
    /// it its own, so what follows it is declared: one of `looser`, or what follows any of
    /// `outer`, which are the rule's `Operators`, the one that takes them all first.
    TighterOperators {
        looser: Vec<NonterminalId>,
        outer: Vec<NonterminalId>,
        /// The non-associative levels among those that it takes.
        nonassoc: Vec<NonterminalId>,
    },
}

#[derive(Clone)]
pub struct Production {
    pub symbols: Vec<Symbol>,
    /// The alternative as written that it is, or that it was made from.
    pub place: Place,
    /// `None` in helpers, and for whatever rewriting changed.
    pub alternative: Option<AlternativeId>,
    pub precedence: Option<Precedence>,
    /// Its right-hand side in EBNF, unless rewriting changed it.
    pub text: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Terminal(TerminalId),
    /// `deeper` if it is a level further down in the tree, and so counts towards `max_depth`.
    Call {
        callee: NonterminalId,
        deeper: bool,
    },
    Reduce(ReductionId),
    /// Reductions that depend on a choice that the input has yet to make.
    Delay(DelayId),
    /// The choice is made: this branch of the latest `Delay`. Always first in its production.
    Resolve(usize),
}

/// One stretch of input that several alternatives read together, though they reduce differently.
#[derive(Clone, PartialEq, Eq)]
pub struct Delay {
    /// Whether the branches split here.
    pub opens: bool,
    /// For each: the branch of the previous `Delay` that it continues, and what it reduces here.
    pub branches: Vec<(usize, Vec<ReductionId>)>,
}

impl Symbol {
    /// A call that stays within the current rule as written.
    pub fn helper(callee: NonterminalId) -> Self {
        Self::Call { callee, deeper: false }
    }

    pub fn callee(self) -> Option<NonterminalId> {
        if let Self::Call { callee, .. } = self { Some(callee) } else { None }
    }

    /// Whether it is a symbol in the textbook's sense.
    pub fn reads(self) -> bool {
        matches!(self, Self::Terminal(_) | Self::Call { .. })
    }
}

/// The nonterminals that `symbols` call, in order.
pub fn callees(symbols: &[Symbol]) -> impl Iterator<Item = NonterminalId> {
    symbols.iter().filter_map(|symbol| symbol.callee())
}

impl Production {
    /// A production that rewriting made from the one at `place`.
    pub fn rewritten(symbols: Vec<Symbol>, place: Place) -> Self {
        Self { symbols, place, alternative: None, precedence: None, text: None }
    }
}

impl Nonterminal {
    pub fn rule(&self) -> Option<RuleId> {
        if let Role::Rule { rule, .. } = self.role { Some(rule) } else { None }
    }

    pub fn callees(&self) -> Vec<NonterminalId> {
        let mut all = Vec::new();
        for production in &self.productions {
            all.extend(callees(&production.symbols));
        }
        all
    }

    /// Its symbols, and one for each production.
    pub fn size(&self) -> usize {
        self.productions.iter().map(|production| production.symbols.len() + 1).sum()
    }

    /// Whether its productions are those of `other`, symbol for symbol.
    pub fn has_symbols_of(&self, other: &Self) -> bool {
        let mut pairs = self.productions.iter().zip(&other.productions);
        self.productions.len() == other.productions.len()
            && pairs.all(|(ours, theirs)| ours.symbols == theirs.symbols)
    }
}

impl Cfg {
    pub fn call_graph(&self) -> Graph<NonterminalId> {
        self.nonterminals.iter().map(Nonterminal::callees).collect()
    }

    /// The productions of `nonterminals` in the order of their alternatives, and then those of none.
    pub fn in_written_order(&self, nonterminals: &[NonterminalId]) -> Vec<(NonterminalId, usize)> {
        let mut all = Vec::new();
        for &id in nonterminals {
            for index in 0..self[id].productions.len() {
                all.push((id, index));
            }
        }
        all.sort_by_key(|&(id, index)| {
            self[id].productions[index].alternative.map_or(usize::MAX, Id::index)
        });
        all
    }

    /// The nonterminals that some entry point uses.
    pub fn reachable(&self) -> IdSet<NonterminalId> {
        graph::reachable(&self.call_graph(), &self.entries)
    }

    /// Adds a helper of `parent` with no productions yet. Rewriting names it in the end.
    pub fn add_rewritten(&mut self, parent: NonterminalId, takes: Vec<SortId>) -> NonterminalId {
        let Nonterminal { owner, place, options, gives, is_exact, .. } = self.nonterminals[parent];
        self.nonterminals.push(Nonterminal {
            name: String::new(),
            role: Role::Rewritten,
            owner,
            place,
            options,
            productions: Vec::new(),
            twin: self.nonterminals.next_id(),
            takes,
            gives,
            is_exact,
        })
    }
}

impl std::ops::Index<NonterminalId> for Cfg {
    type Output = Nonterminal;

    fn index(&self, id: NonterminalId) -> &Nonterminal {
        &self.nonterminals[id]
    }
}

impl std::ops::IndexMut<NonterminalId> for Cfg {
    fn index_mut(&mut self, id: NonterminalId) -> &mut Nonterminal {
        &mut self.nonterminals[id]
    }
}
