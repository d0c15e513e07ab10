//! An alternative of a rule: its production, and the reduction that gives the rule's value.

use super::builder::{Body, Builder};
use super::semantics::{Build, Reduction, Shape};
use super::types::Types;
use super::{operators, templates};
use crate::cfg::{Production, Symbol};
use crate::ids::AlternativeId;
use crate::resolve::{Alternative, Expr};
use ll1_ast::{Precedence, Rust};
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::source::Place;

impl Builder<'_> {
    /// Adds it to the current instance, which has these `arguments`.
    pub fn alternative(
        &mut self,
        id: AlternativeId,
        arguments: &[Expr],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let alternative = &self.grammar.alternatives[id];
        let Alternative { items, place, .. } = alternative;
        let mut exprs: Vec<_> =
            items.iter().map(|(_, expr)| templates::substitute(expr, arguments)).collect();
        exprs.iter_mut().try_for_each(|expr| self.exceptions.evaluate(expr))?;
        let (picks, build) = if let Some(action) = &alternative.action {
            (alternative.bound(), self.action(alternative, action, arguments))
        } else if let Some(picks) = self.passed_through(&exprs, *place, diagnostics) {
            (picks.clone(), Build::Plain { picks, shape: Shape::Bare })
        } else {
            (Vec::new(), Build::Action { body: Rust::unknown(*place).tokens, wants_start: false })
        };
        let precedence = alternative.precedence.filter(|&precedence| {
            let checked = self.check_precedence(precedence, &exprs);
            checked.map_err(|error| diagnostics.push(error)).is_ok()
        });

        let Body { mut symbols, children, .. } = self.body(&exprs, picks);
        let (result, node) = (self.cfg[self.owner].gives, Some((self.owner, id)));
        let items = self.forms.of_all(&exprs);
        let reduction = Reduction { children, result, node, items, build, place: *place };
        symbols.push(Symbol::Reduce(self.semantics.reductions.push(reduction)));
        let text = Some(self.grammar.sequence_text(&exprs));
        let production =
            Production { symbols, place: *place, alternative: Some(id), precedence, text };
        self.cfg[self.owner].productions.push(production);
        Ok(())
    }

    fn action(&mut self, alternative: &Alternative, action: &Rust, arguments: &[Expr]) -> Build {
        let mut types = self.typing.argument_types(alternative.rule, arguments);
        // A parameter in lower case might as well be a binding, so it stays as it is.
        types.retain(|(parameter, _)| parameter.starts_with(char::is_uppercase));
        let may_fail = self.grammar.declarations.error.is_some();
        Build::Action {
            body: self.typing.types.substitute(action.tokens.clone(), &types),
            wants_start: may_fail || !alternative.spans.is_empty(),
        }
    }

    /// The child whose value an alternative without an action gives, if its rule has a type.
    /// `None` if there is no such child.
    fn passed_through(
        &mut self,
        exprs: &[Expr],
        place: Place,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Vec<usize>> {
        if self.semantics.sorts[self.cfg[self.owner].gives].value.is_none() {
            return Some(Vec::new());
        }
        // An error here might only follow from the one that has been reported.
        if exprs.iter().any(|expr| self.grammar.has_stand_in(expr)) {
            return None;
        }
        let picks = self.typing.picks(exprs);
        if let [only] = picks[..]
            && (self.typing.has_value(&exprs[only])
                || self.typing.type_of(&exprs[only]) != Types::unit())
        {
            return Some(picks);
        }
        let name = &self.cfg[self.owner].name;
        let problem =
            if picks.len() < 2 { "no value".into() } else { format!("{} values", picks.len()) };
        let message = format!(
            "this alternative of `{name}` needs an action: it has {problem}, and only a single value passes through"
        );
        let help =
            "bind what it needs and give the rule's value in braces: `a:A \"+\" b:B { a + b }`";
        diagnostics.push(Diagnostic::new(Code::MissingAction, place, message).help(help));
        None
    }

    fn check_precedence(
        &mut self,
        precedence: Precedence,
        exprs: &[Expr],
    ) -> Result<(), Diagnostic> {
        let operands = match exprs {
            [first, .., last] => (self.is_owner(first), self.is_owner(last)),
            _ => (false, false),
        };
        let owner = &self.cfg[self.owner];
        operators::check_operands(precedence, operands, &owner.name)?;
        operators::check_associativity(precedence, &owner.productions)
    }
}
