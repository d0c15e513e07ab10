//! Terminals, and sets of them: a range that was split, a name with soft keywords, an `except`.
//!
//! ```text
//! 'a'..='z'           H       H -> 'a'..='d' | 'e' | 'f'..='z'
//! #[soft("on")] name  H       H -> name | "on"
//! ```
//!
//! So two sets that share a terminal conflict just as two alternatives that start alike do.

use super::builder::{Body, Builder, Helper, Piece};
use super::semantics::{Semantics, Shape};
use crate::cfg::Symbol;
use crate::ids::{TerminalId, TypeId};
use crate::resolve::{Expr, Set};
use ll1_base::limits;

impl Builder<'_> {
    /// `ty` is that of its value, if that is used.
    pub fn terminal(&mut self, terminal: TerminalId, ty: Option<TypeId>) -> Piece {
        let sort = Semantics::sort_of(terminal);
        let value = &mut self.semantics.sorts[sort].value;
        *value = value.or(ty);
        Piece { symbols: vec![Symbol::Terminal(terminal)], sort }
    }

    pub fn set(&mut self, whole: &Expr, set: &Set, ty: Option<TypeId>) -> Piece {
        let terminals = &self.grammar.terminals;
        // Of equally short sentences, examples and repairs take the first: the plain name.
        let (mut members, keywords): (Vec<_>, Vec<_>) =
            set.members.iter().partition(|&member| terminals[member].counts_as.is_empty());
        members.extend(keywords);
        if self.symbol_count > limits::SYMBOLS {
            // The grammar will be refused, and one member will do.
            members.truncate(1);
        }
        self.symbol_count += members.len();

        let form = self.forms.of(whole);
        let sort = self.sort(form, ty);
        let helper = self.helper(Helper::Group(form), set.text.clone(), whole.place, sort);
        for &member in &members {
            let own_type = ty.map(|_| self.typing.terminal_type(member));
            let Piece { symbols, sort: child } = self.terminal(member, own_type);
            let picks = if ty.is_some() { vec![0] } else { Vec::new() };
            let name = set.name.filter(|_| ty.is_some());
            let shape = name.map_or(Shape::Bare, |name| self.conversion(member, name));
            let body = Body { symbols, children: vec![child], picks };
            let symbols = self.reduced(body, shape, sort, whole.place);
            self.add_production(helper, symbols, terminals[member].text.clone(), whole.place);
        }
        Piece { symbols: vec![Symbol::helper(helper)], sort }
    }

    /// How `member` comes by the value of a `name`. A keyword has none as itself, but only a token.
    fn conversion(&self, member: TerminalId, name: TerminalId) -> Shape {
        let terminals = &self.grammar.terminals;
        if terminals[member].value.is_some() || terminals[name].value.is_none() {
            return Shape::Bare;
        }
        Shape::Terminal {
            keyword: member,
            arm: if terminals[member].soft_value.is_some() { member } else { name },
            may_fail: self.grammar.declarations.error.is_some(),
        }
    }
}
