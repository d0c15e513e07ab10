//! Operator precedence: precedence climbing, unrolled into productions.
//!
//! ```text
//! E        -> Operand Loop(0)
//! Operand  -> num | "-" Operand Loop(tighter than "-")
//! Loop(n)  -> Level(m) Loop(n) | ε         for each level m from n up
//! Level(m) -> "+" Operand Loop(m + 1)      or Loop(m), to associate to the right
//! ```
//!
//! An operand is reached in one step, however many levels there are. After a non-associative
//! operator comes a `Loop(n)` that lacks its level and gives ε only where FOLLOW allows.
//!
//! The sets, the conflicts and the interpreter need only these productions. Whatever wants the
//! loops as one loop again reads the rule's [`OperatorTable`].

use crate::cfg::{Cfg, Production, Role, Symbol};
use crate::ids::{NonterminalId, TerminalId};
use crate::operators::{
    self, Bounds, Level, LevelId, LoopId, OperatorLevel, OperatorLoop, OperatorTable, own_symbols,
};
use ll1_ast::{Fixity, Precedence};
use ll1_base::index::IdVec;

/// Unrolls `rule`, if it has infix or postfix operators. Prefix ones alone need no loop.
pub fn apply(cfg: &mut Cfg, rule: NonterminalId) {
    let operators = cfg[rule].productions.iter().filter_map(|production| {
        let precedence = production.precedence?;
        (precedence.fixity != Fixity::Prefix).then(|| (precedence, single_terminal(production)))
    });
    let written_levels = operators::levels(operators);
    if written_levels.is_empty() {
        return;
    }

    let operand = cfg.add_rewritten(rule, Vec::new());
    let table = OperatorTable { operand, levels: IdVec::default(), loops: IdVec::default() };
    let mut unrolling = Unrolling { cfg, rule, table, numbers: IdVec::default(), todo: Vec::new() };
    unrolling.loop_with(Bounds::default());
    for Level { number, fixity, operators } in written_levels {
        let single_terminals = operators.into_iter().collect();
        let nonterminal = unrolling.add_after_operand();
        let level = OperatorLevel { nonterminal, fixity, right_loop: None, single_terminals };
        unrolling.table.levels.push(level);
        unrolling.numbers.push(number);
    }
    for alternative in std::mem::take(&mut unrolling.cfg[rule].productions) {
        unrolling.add_alternative(alternative);
    }
    while let Some(unfilled) = unrolling.todo.pop() {
        unrolling.fill_loop(unfilled);
    }
    unrolling.assign_roles();

    let table = unrolling.table;
    let symbols = vec![Symbol::helper(operand), Symbol::helper(table.outer_loop())];
    cfg[rule].productions = vec![Production::rewritten(symbols, cfg[rule].place)];
    cfg.operator_tables.push(table);
}

/// Keeps the operator tables of `factored` true. Operators that start alike are factored as any
/// productions are, and a loop that this changes or leaves unused is a plain nonterminal from then on.
pub fn update_tables(unrolled: &Cfg, factored: &mut Cfg) {
    let reachable = factored.reachable();
    let is_intact =
        |id: NonterminalId| reachable.contains(id) && factored[id].has_symbols_of(&unrolled[id]);
    let mut tables = IdVec::default();
    for table in unrolled.operator_tables.iter() {
        if !table.loops.iter().all(|unrolled_loop| is_intact(unrolled_loop.nonterminal)) {
            continue;
        }
        let mut table = table.clone();
        for level in table.levels.ids() {
            if !is_intact(table.levels[level].nonterminal) {
                table.levels[level].single_terminals = None;
            }
        }
        tables.push(table);
    }
    factored.operator_tables = tables;
}

/// The terminal of an operator that is nothing more.
fn single_terminal(operator: &Production) -> Option<TerminalId> {
    let (_reduction, written) = operator.symbols.split_last()?;
    match *own_symbols(operator.precedence?.fixity, written) {
        [Symbol::Terminal(terminal)] => Some(terminal),
        _ => None,
    }
}

struct Unrolling<'c> {
    cfg: &'c mut Cfg,
    rule: NonterminalId,
    table: OperatorTable,
    /// The number that each level has in its attributes.
    numbers: IdVec<LevelId, u32>,
    /// The loops that have no productions yet.
    todo: Vec<LoopId>,
}

impl Unrolling<'_> {
    /// Adds a helper that takes an operand, and gives the larger expression that starts with it.
    fn add_after_operand(&mut self) -> NonterminalId {
        self.cfg.add_rewritten(self.rule, vec![self.cfg[self.rule].gives])
    }

    /// Finds or adds a loop.
    fn loop_with(&mut self, bounds: Bounds) -> LoopId {
        self.table.loop_with(bounds).unwrap_or_else(|| {
            let nonterminal = self.add_after_operand();
            self.cfg[nonterminal].is_exact = bounds.barred.is_some();
            let id = self.table.loops.push(OperatorLoop { nonterminal, bounds });
            self.todo.push(id);
            id
        })
    }

    /// The loop over the levels that bind tighter than an operator does on its right, if any do.
    fn right_loop(&mut self, operator: Precedence) -> Option<LoopId> {
        let binds_tighter = |number: u32| {
            number > operator.level || number == operator.level && operator.fixity == Fixity::Right
        };
        let min_level = self.numbers.ids().find(|&level| binds_tighter(self.numbers[level]))?;
        Some(self.loop_with(Bounds { min_level: Some(min_level), barred: None }))
    }

    /// Moves an alternative of the rule into the operand, or into its level.
    fn add_alternative(&mut self, alternative: Production) {
        let operand = self.table.operand;
        let Some(precedence) = alternative.precedence else {
            return self.cfg[operand].productions.push(alternative);
        };
        let (written, reduction) = alternative.symbols.split_at(alternative.symbols.len() - 1);
        let mut symbols = own_symbols(precedence.fixity, written).to_vec();
        let mut right_loop = None;
        if precedence.fixity != Fixity::Postfix {
            right_loop = self.right_loop(precedence);
            let operators = right_loop.map(|id| self.table.loops[id].nonterminal);
            let call = |callee| Symbol::Call { callee, deeper: true };
            symbols.push(call(operand));
            symbols.extend(operators.map(call));
        }
        symbols.extend(reduction);

        let is_own_level = |&level: &LevelId| {
            self.numbers[level] == precedence.level
                && self.table.levels[level].fixity == precedence.fixity
        };
        let home = match self.numbers.ids().find(is_own_level) {
            Some(level) => {
                self.table.levels[level].right_loop = right_loop;
                self.table.levels[level].nonterminal
            }
            None => operand,
        };
        self.cfg[home].productions.push(Production::rewritten(symbols, alternative.place));
    }

    fn fill_loop(&mut self, id: LoopId) {
        let OperatorLoop { nonterminal, bounds } = self.table.loops[id];
        for level in self.table.levels.ids().filter(|&level| bounds.admit(level)) {
            let OperatorLevel { nonterminal: operators, fixity, .. } = self.table.levels[level];
            let next = self.loop_with(bounds.after(level, fixity));
            let symbols = [operators, self.table.loops[next].nonterminal].map(Symbol::helper);
            let place = self.cfg[operators].productions[0].place;
            self.cfg[nonterminal].productions.push(Production::rewritten(symbols.into(), place));
        }
        let empty = Production::rewritten(Vec::new(), self.cfg[self.rule].place);
        self.cfg[nonterminal].productions.push(empty);
    }

    fn assign_roles(&mut self) {
        let OperatorTable { levels, loops, .. } = &self.table;
        let mut outer = Vec::new();
        for &OperatorLoop { nonterminal, bounds } in loops.iter() {
            if bounds.min_level.is_none() {
                outer.push(nonterminal);
            }
        }
        for &OperatorLoop { nonterminal, bounds } in loops.iter() {
            let Some(min_level) = bounds.min_level else {
                self.cfg[nonterminal].role = Role::Operators;
                continue;
            };
            let (mut looser, mut nonassoc) = (Vec::new(), Vec::new());
            for (id, level) in levels.entries() {
                if id < min_level {
                    looser.push(level.nonterminal);
                } else if level.fixity == Fixity::Nonassoc {
                    nonassoc.push(level.nonterminal);
                }
            }
            let outer = outer.clone();
            self.cfg[nonterminal].role = Role::TighterOperators { looser, outer, nonassoc };
        }
    }
}
