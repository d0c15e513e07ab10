//! What each symbol in an alternative names: a parameter, a rule, a built-in, or else a terminal.

use super::grammar::{Alternative, Expr, ExprKind, List};
use super::rules::Rules;
use super::terminals::Terminals;
use super::unknown;
use crate::ids::RuleId;
use ll1_ast::{self as ast, Name, Sequence, Spelled};
use ll1_base::diagnostic::{Code, Diagnostic, Report};

pub struct Resolver<'a> {
    pub rules: Rules,
    pub terminals: Terminals<'a>,
    lost: &'a ast::Lost,
    pub report: Report,
}

impl<'a> Resolver<'a> {
    pub fn new(
        rules: Rules,
        terminals: Terminals<'a>,
        lost: &'a ast::Lost,
        report: Report,
    ) -> Self {
        Self { rules, terminals, lost, report }
    }

    pub fn alternative(
        &mut self,
        alternative: ast::Alternative,
        rule: RuleId,
        parameters: &[Name],
    ) -> Alternative {
        let ast::Alternative { action, precedence, view, place, .. } = alternative;
        let (mut items, mut spans) = (Vec::new(), Vec::new());
        for ast::Item { binding, expr } in alternative.items {
            match expr {
                Some(expr) => items.push((binding, self.expr(expr, rule, parameters))),
                None => spans.extend(binding),
            }
        }
        if let [_, second, ..] = &spans[..] {
            let message = "`@span` is the range of the whole alternative, wherever it stands";
            self.report.push(Diagnostic::new(Code::RepeatedSpan, second.place, message).help(
                "for the range of one symbol, give it a rule: `Name: Id -> at:@span it:name { ... }`",
            ));
        }
        Alternative { rule, items, spans, action, precedence, view, place }
    }

    fn expr(&mut self, expr: ast::Expr, rule: RuleId, parameters: &[Name]) -> Expr {
        let mut all = |exprs: Vec<_>| -> Vec<_> {
            exprs.into_iter().map(|expr| self.expr(expr, rule, parameters)).collect()
        };
        let kind = match expr.kind {
            ast::ExprKind::Symbol(symbol, arguments) => {
                let arguments = all(arguments);
                self.symbol(&symbol, arguments, rule, parameters).unwrap_or_else(|error| {
                    if let Some(error) = error {
                        self.report.push_once(error);
                    }
                    self.terminals.stand_in(&symbol.text)
                })
            }
            ast::ExprKind::Group(sequences) => {
                let mut resolved = Vec::new();
                for Sequence { exprs, place } in sequences {
                    resolved.push(Sequence { exprs: all(exprs), place });
                }
                ExprKind::Group(resolved)
            }
            ast::ExprKind::Repeat(inner, repeat) => {
                ExprKind::Repeat(Box::new(self.expr(*inner, rule, parameters)), repeat)
            }
            ast::ExprKind::Any => ExprKind::Any,
            ast::ExprKind::Unquoted(text) => self.terminals.unquoted(&text, expr.place),
            ast::ExprKind::Malformed => self.terminals.stand_in("…"),
        };
        Expr { kind, place: expr.place }
    }

    /// The error is `None` if it follows from one that has been reported.
    fn symbol(
        &mut self,
        symbol: &Spelled,
        arguments: Vec<Expr>,
        rule: RuleId,
        parameters: &[Name],
    ) -> Result<ExprKind, Option<Diagnostic>> {
        let (name, given) = (&symbol.text, arguments.len());
        let wrong_count = |wanted: usize| {
            let takes = match wanted {
                0 => "no arguments".to_string(),
                1 => "1 argument".to_string(),
                _ => format!("{wanted} arguments"),
            };
            Some(Diagnostic::new(
                Code::Template,
                symbol.place,
                format!("`{name}` takes {takes}, and is given {given}"),
            ))
        };
        let takes = |wanted| if given == wanted { Ok(()) } else { Err(wrong_count(wanted)) };
        if let Some(index) = parameters.iter().position(|parameter| parameter.text == *name) {
            takes(0)?;
            let is_consistent = index < self.rules.all[rule].parameters.len();
            return is_consistent.then(|| ExprKind::Parameter(index, name.clone())).ok_or(None);
        }
        if let Some(&rule) = self.rules.by_name.get(name) {
            takes(self.rules.all[rule].parameters.len())?;
            return Ok(ExprKind::Rule(rule, arguments));
        }
        if let Some(&list) = List::ALL.iter().find(|list| list.name == name && given > 0) {
            return Ok(ExprKind::List(list, arguments.try_into().map_err(|_| wrong_count(2))?));
        }
        if name == "except" && given > 0 {
            return Ok(ExprKind::Except(arguments));
        }
        if given == 0
            && let Some(terminal) = self.terminals.lookup(symbol)?
        {
            return Ok(terminal);
        }
        if self.lost.everything || self.lost.has(name) || self.report.is_full() {
            return Err(None);
        }
        let is_template = given > 0;
        let error = unknown::error(symbol, is_template);
        // Help takes a search through all the names, and a repeated error is only counted.
        if self.report.has(&error.message) {
            return Err(Some(error));
        }
        let Self { rules, terminals, .. } = self;
        Err(Some(unknown::with_help(error, symbol, is_template, rules, parameters, terminals)))
    }
}
