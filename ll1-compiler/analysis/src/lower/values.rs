//! Which expressions have values, and of what types.

use super::types::Types;
use crate::ids::{RuleId, TerminalId, TypeId};
use crate::resolve::{Expr, ExprKind, Grammar, Set};
use ll1_ast::{Repeat, Sequence};

pub struct Typing<'g> {
    grammar: &'g Grammar,
    pub types: Types,
    token_type: TypeId,
}

impl<'g> Typing<'g> {
    pub fn new(grammar: &'g Grammar, mut types: Types) -> Self {
        Self { grammar, token_type: types.intern(grammar.bound_type().clone()), types }
    }

    /// Whether `expr` has a value even when it is not bound.
    pub fn has_value(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Terminal(terminal) => self.grammar.terminals[*terminal].value.is_some(),
            ExprKind::Set(set) => {
                set.name.is_some_and(|name| self.grammar.terminals[name].value.is_some())
            }
            ExprKind::Rule(rule, _) => self.grammar.rules[*rule].ty.is_some(),
            ExprKind::List(_, arguments) => self.has_value(&arguments[0]),
            _ => expr.parts().into_iter().any(|part| self.has_value(part)),
        }
    }

    /// Which of `exprs` make up their value: those that have one, or else a lone one, so that
    /// `("+" | "-")` gives its token.
    pub fn picks(&self, exprs: &[Expr]) -> Vec<usize> {
        let is_lone = exprs.len() == 1;
        (0..exprs.len()).filter(|&index| is_lone || self.has_value(&exprs[index])).collect()
    }

    /// The type that binding `expr` gives.
    pub fn type_of(&mut self, expr: &Expr) -> TypeId {
        match &expr.kind {
            ExprKind::Terminal(terminal) => self.terminal_type(*terminal),
            ExprKind::Set(set) => self.set_type(set),
            ExprKind::Rule(rule, arguments) => {
                self.rule_type(*rule, arguments).unwrap_or(Types::unit())
            }
            ExprKind::Parameter(..) | ExprKind::Except(_) | ExprKind::Any => Types::unit(),
            ExprKind::List(_, arguments) => {
                let item = self.type_of(&arguments[0]);
                self.types.vec(item)
            }
            ExprKind::Repeat(inner, repeat) => {
                let inner = self.type_of(inner);
                match repeat {
                    Repeat::Optional => self.types.option(inner),
                    Repeat::Star | Repeat::Plus => self.types.vec(inner),
                }
            }
            ExprKind::Group(sequences) => {
                let types: Vec<_> =
                    sequences.iter().map(|sequence| self.sequence_type(sequence)).collect();
                // Values that differ in type are for rustc to report; mere tokens are let go.
                let agree = types.iter().all(|&ty| ty == types[0]);
                let mut typed = types.iter().copied().filter(|&ty| ty != Types::unit());
                typed.next().filter(|_| agree || self.has_value(expr)).unwrap_or(Types::unit())
            }
        }
    }

    pub fn terminal_type(&mut self, terminal: TerminalId) -> TypeId {
        let declared = self.grammar.terminals[terminal].value.as_ref();
        declared.map_or(self.token_type, |(ty, _)| self.types.intern(ty.tokens.clone()))
    }

    /// That of its name, or else the one that all its members have, or else `()`.
    fn set_type(&mut self, set: &Set) -> TypeId {
        if let Some(name) = set.name {
            return self.terminal_type(name);
        }
        let mut types = set.members.iter().map(|member| self.terminal_type(member));
        let first = types.next();
        first.filter(|&first| types.all(|ty| ty == first)).unwrap_or(Types::unit())
    }

    fn sequence_type(&mut self, sequence: &Sequence<Expr>) -> TypeId {
        let picks = self.picks(&sequence.exprs);
        let fields: Vec<_> =
            picks.iter().map(|&index| self.type_of(&sequence.exprs[index])).collect();
        self.types.tuple(&fields)
    }

    pub fn rule_type(&mut self, rule: RuleId, arguments: &[Expr]) -> Option<TypeId> {
        let ty = self.grammar.rules[rule].ty.as_ref()?;
        let arguments = self.argument_types(rule, arguments);
        let tokens = self.types.substitute(ty.tokens.clone(), &arguments);
        Some(self.types.intern(tokens))
    }

    pub fn argument_types(&mut self, rule: RuleId, arguments: &[Expr]) -> Vec<(&'g str, TypeId)> {
        let parameters = self.grammar.rules[rule].parameters.iter().zip(arguments);
        parameters.map(|(parameter, argument)| (&*parameter.text, self.type_of(argument))).collect()
    }
}
