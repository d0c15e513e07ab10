//! Working out `except<A, B, ...>`: the terminals of `A` that are in none of the others.
//!
//! An operand is anything that is always exactly one terminal: a terminal, a set, `_`, a group of
//! such alternatives, or a rule of them, as in `except<Char, '-'>` with `Char -> 'a'..='z' | '-';`.

use crate::ids::{RuleId, TerminalId, TerminalSet};
use crate::resolve::{Expr, ExprKind, Grammar, Set};
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::index::IdVec;
use ll1_base::limits;

pub struct Exceptions<'g> {
    grammar: &'g Grammar,
    /// The terminals of each rule that has been an operand.
    rules: IdVec<RuleId, Option<Operand>>,
}

#[derive(Clone, Default)]
struct Operand {
    members: TerminalSet,
    /// As in [`Set`].
    name: Option<TerminalId>,
    /// A rule in it that has a type or an action.
    rule_with_code: Option<RuleId>,
}

impl<'g> Exceptions<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, rules: grammar.rules.parallel(None) }
    }

    /// The rules that have been operands.
    pub fn rules(&self) -> impl Iterator<Item = RuleId> {
        self.rules.ids().filter(|&id| self.rules[id].is_some())
    }

    /// Replaces each `except` in `expr`, which has no parameters left, by its set.
    pub fn evaluate(&mut self, expr: &mut Expr) -> Result<(), Diagnostic> {
        let mut all =
            |exprs: &mut [Expr]| exprs.iter_mut().try_for_each(|expr| self.evaluate(expr));
        match &mut expr.kind {
            ExprKind::Rule(_, arguments) => all(arguments),
            ExprKind::List(_, arguments) => all(&mut arguments[..]),
            ExprKind::Group(sequences) => {
                sequences.iter_mut().try_for_each(|sequence| all(&mut sequence.exprs))
            }
            ExprKind::Repeat(inner, _) => self.evaluate(inner),
            ExprKind::Except(_) => self.set(expr).map(|set| expr.kind = set),
            _ => Ok(()),
        }
    }

    fn set(&mut self, except: &Expr) -> Result<ExprKind, Diagnostic> {
        let grammar = self.grammar;
        // What could not be read has been reported, and makes the whole unknown.
        let stand_in = except.all().into_iter().find(
            |part| matches!(part.kind, ExprKind::Terminal(id) if grammar.terminals[id].is_stand_in),
        );
        if let Some(stand_in) = stand_in {
            return Ok(stand_in.kind.clone());
        }
        let text = grammar.text(except);
        let Operand { members, name, rule_with_code } = self.operand(except, 0)?;
        let error = |message| Diagnostic::new(Code::Except, except.place, message);
        if let Some(rule) = rule_with_code {
            let rule = &grammar.rules[rule].name.text;
            return Err(error(format!("`{text}` would skip the type and the actions of `{rule}`"))
                .help("take the terminals from a rule without those, or list them in a group"));
        }
        if members.is_empty() {
            return Err(error(format!("`{text}` leaves no terminal"))
                .note("it is each terminal of its first operand that is in none of the others"));
        }
        Ok(ExprKind::Set(Box::new(Set { members, name, text })))
    }

    /// `depth` counts the expressions and rules that `expr` is in.
    fn operand(&mut self, expr: &Expr, depth: usize) -> Result<Operand, Diagnostic> {
        let of = |members, name| Ok(Operand { members, name, rule_with_code: None });
        match &expr.kind {
            _ if depth > limits::EXPRESSION_DEPTH => {
                let what = "groups and rules inside each other in an `except`";
                Err(Diagnostic::limit(expr.place, limits::EXPRESSION_DEPTH, what)
                    .note("a rule that uses itself is no set of terminals"))
            }
            &ExprKind::Terminal(terminal) => of(TerminalSet::from_iter([terminal]), Some(terminal)),
            ExprKind::Set(set) => of(set.members.clone(), set.name),
            ExprKind::Any => {
                let mut left_out = self.grammar.stand_ins();
                left_out.insert(self.grammar.end());
                let all: TerminalSet = self.grammar.terminals.ids().collect();
                of(all.without(&left_out), None)
            }
            ExprKind::Except(operands) => {
                let mut left = self.operand(&operands[0], depth + 1)?;
                for excluded in &operands[1..] {
                    left.members =
                        left.members.without(&self.operand(excluded, depth + 1)?.members);
                }
                Ok(left)
            }
            ExprKind::Group(sequences) => {
                let alternatives = sequences.iter().map(|sequence| sequence.exprs.iter().collect());
                self.union(expr, alternatives.collect(), depth)
            }
            ExprKind::Rule(rule, arguments) if arguments.is_empty() => {
                self.rule(expr, *rule, depth)
            }
            _ => Err(self.not_a_set(expr)),
        }
    }

    fn rule(&mut self, used: &Expr, id: RuleId, depth: usize) -> Result<Operand, Diagnostic> {
        if let Some(known) = &self.rules[id] {
            return Ok(known.clone());
        }
        let (grammar, rule) = (self.grammar, &self.grammar.rules[id]);
        let alternatives = || rule.alternatives.iter().map(|&id| &grammar.alternatives[id]);
        let symbols = alternatives().map(|each| each.items.iter().map(|(_, expr)| expr).collect());
        let mut operand = self.union(used, symbols.collect(), depth)?;
        if rule.ty.is_some() || alternatives().any(|alternative| alternative.action.is_some()) {
            operand.rule_with_code = Some(id);
        }
        self.rules[id] = Some(operand.clone());
        Ok(operand)
    }

    /// The terminals of `whole`, if each of its `alternatives` is one set.
    fn union(
        &mut self,
        whole: &Expr,
        alternatives: Vec<Vec<&Expr>>,
        depth: usize,
    ) -> Result<Operand, Diagnostic> {
        let mut union = Operand::default();
        for symbols in &alternatives {
            let [only] = symbols[..] else { return Err(self.not_a_set(whole)) };
            let part = self.operand(only, depth + 1)?;
            union.members.add(&part.members);
            union.name = part.name.filter(|_| alternatives.len() == 1);
            union.rule_with_code = union.rule_with_code.or(part.rule_with_code);
        }
        Ok(union)
    }

    fn not_a_set(&self, expr: &Expr) -> Diagnostic {
        let text = self.grammar.text(expr);
        let message = format!("`except` takes sets of terminals, and `{text}` is none");
        Diagnostic::new(Code::Except, expr.place, message)
            .note("a set is a terminal, a range, `_`, or a group or a rule with one set in each alternative")
    }
}
