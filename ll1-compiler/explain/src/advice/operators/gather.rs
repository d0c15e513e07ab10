//! Bringing a rule's operators into the rule itself, as alternatives like `E "+" E`.
//!
//! ```text
//! E -> Infix | n;  Infix -> E "+" E;             an alternative in a rule of its own
//! E -> Side "+" Side | n;  Side -> E;            with other names for its operands
//! E -> E ("+" E | "*" E) | n;                    factored
//! E -> n ("+" E | "*" E)*;                       with its left recursion taken out
//! E -> n Tail;  Tail -> "+" E Tail | ε;          the same in plain BNF
//! ```
//!
//! Each has the sentences of the flat rule, which is the one that precedence can be given to.

use super::usual::{Dialect, Rank, key};
use crate::advice::draft::{call, plain_alternative};
use crate::budget::Budget;
use ll1_analysis::ids::{AlternativeId, RuleId};
use ll1_analysis::resolve::{Alternative, Expr, ExprKind, Grammar};
use ll1_ast::Repeat;
use ll1_base::limits::explain::{OPERATOR_NESTING, OPERATOR_STEPS};

/// What becomes of one alternative.
pub struct Gathered {
    pub old: AlternativeId,
    /// `None` if it stays as it is.
    pub new: Option<Vec<Alternative>>,
    /// Whether a value would be lost on the way.
    pub needs_author: bool,
}

/// Which ends of an alternative are its own rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Infix,
    Prefix,
    Postfix,
}

pub fn shape(host: RuleId, alternative: &Alternative) -> Option<Shape> {
    let [(_, first), .., (_, last)] = &alternative.items[..] else { return None };
    match (calls(first, host), calls(last, host)) {
        (true, true) => Some(Shape::Infix),
        (false, true) => Some(Shape::Prefix),
        (true, false) => Some(Shape::Postfix),
        (false, false) => None,
    }
}

pub fn calls(expr: &Expr, rule: RuleId) -> bool {
    matches!(expr.kind, ExprKind::Rule(callee, _) if callee == rule)
}

pub fn gather(grammar: &Grammar, host: RuleId) -> Vec<Gathered> {
    let gatherer = Gatherer { grammar, host, steps: Budget::new(OPERATOR_STEPS) };
    // The operands of a template's operators have arguments, which only its own alternatives know.
    let is_template = !grammar.rules[host].parameters.is_empty();
    let gathered = |&old: &AlternativeId| {
        let alternative = &grammar.alternatives[old];
        if is_template || alternative.precedence.is_some() {
            return Gathered { old, new: None, needs_author: false };
        }
        let mut needs_author = false;
        let inlined = gatherer.inlined(alternative, 0, &mut needs_author);
        let new = inlined
            .or_else(|| gatherer.unfactored(old, &mut needs_author))
            .or_else(|| Some(vec![gatherer.without_aliases(alternative, &mut needs_author)?]));
        Gathered { old, new, needs_author }
    };
    grammar.rules[host].alternatives.iter().map(gathered).collect()
}

struct Gatherer<'a> {
    grammar: &'a Grammar,
    host: RuleId,
    steps: Budget,
}

impl<'a> Gatherer<'a> {
    /// The rule that `expr` calls, unless that is the host or a template.
    fn other_rule(&self, expr: &Expr) -> Option<RuleId> {
        match &expr.kind {
            ExprKind::Rule(rule, arguments) if arguments.is_empty() && *rule != self.host => {
                Some(*rule)
            }
            _ => None,
        }
    }

    fn alternatives(&self, rule: RuleId) -> impl Iterator<Item = &'a Alternative> {
        let grammar = self.grammar;
        grammar.rules[rule].alternatives.iter().map(|&id| &grammar.alternatives[id])
    }

    /// For an alternative that is just a rule or a group, the alternatives of that, if some are
    /// operators of the host. A clause such as `"if" E "then" E` is no reason to move.
    fn inlined(
        &self,
        unit: &Alternative,
        depth: usize,
        needs_author: &mut bool,
    ) -> Option<Vec<Alternative>> {
        let [(_, only)] = &unit.items[..] else { return None };
        if depth == OPERATOR_NESTING || self.steps.left() == 0 {
            return None;
        }
        let (inner, ty): (Vec<_>, _) = if let ExprKind::Group(sequences) = &only.kind {
            let inner = sequences.iter().map(|sequence| Alternative {
                place: sequence.place,
                ..plain_alternative(self.host, sequence.exprs.clone())
            });
            (inner.collect(), None)
        } else {
            let rule = self.other_rule(only)?;
            (self.alternatives(rule).cloned().collect(), self.type_of(rule))
        };
        self.steps.spend(inner.len());
        let (mut all, mut has_operator) = (Vec::new(), false);
        for alternative in inner {
            let alternative =
                self.without_aliases(&alternative, needs_author).unwrap_or(alternative);
            if let Some(deeper) = self.inlined(&alternative, depth + 1, needs_author) {
                has_operator = true;
                all.extend(deeper);
            } else {
                let is_clause = |shape| shape == Shape::Prefix && self.is_clause(&alternative);
                has_operator |=
                    shape(self.host, &alternative).is_some_and(|shape| !is_clause(shape));
                all.push(alternative);
            }
        }
        *needs_author |= has_operator && (unit.action.is_some() || ty != self.type_of(self.host));
        has_operator.then_some(all)
    }

    /// Whether a prefix operator is more than a sign, or a narrower operand and a sign.
    fn is_clause(&self, prefix: &Alternative) -> bool {
        match &prefix.items[..] {
            [_, _] => false,
            [_, (_, Expr { kind: ExprKind::Terminal(sign), .. }), _] => {
                let rank = Dialect::default().binary(&key(&self.grammar.terminals[*sign].name));
                rank.is_none_or(|rank| {
                    rank != Rank::Assignment && !(Rank::Or..=Rank::Power).contains(&rank)
                })
            }
            _ => true,
        }
    }

    /// The rule that `expr` calls, if the host is all there is to that.
    fn alias(&self, expr: &Expr) -> Option<RuleId> {
        let rule = self.other_rule(expr)?;
        let [only] = self.grammar.rules[rule].alternatives[..] else { return None };
        matches!(&self.grammar.alternatives[only].items[..], [(_, expr)] if calls(expr, self.host))
            .then_some(rule)
    }

    /// An operator with the host itself for its operands. `None` if it has that already.
    fn without_aliases(
        &self,
        alternative: &Alternative,
        needs_author: &mut bool,
    ) -> Option<Alternative> {
        let last = alternative.items.len().checked_sub(1).filter(|&last| last > 0)?;
        let mut changed = None;
        for index in [0, last] {
            if let Some(alias) = self.alias(&alternative.items[index].1) {
                let has_action = self.alternatives(alias).any(|only| only.action.is_some());
                *needs_author |= has_action || self.type_of(alias) != self.type_of(self.host);
                changed.get_or_insert_with(|| alternative.clone()).items[index].1 = call(self.host);
            }
        }
        changed
    }

    fn type_of(&self, rule: RuleId) -> Option<String> {
        Some(self.grammar.rules[rule].ty.as_ref()?.tokens.to_string())
    }

    /// For an alternative that ends in operators with their right operands, one for each of them.
    fn unfactored(&self, id: AlternativeId, needs_author: &mut bool) -> Option<Vec<Alternative>> {
        let alternative = &self.grammar.alternatives[id];
        let exprs = alternative.exprs();
        let (last, operand) = exprs.split_last()?;
        let (mut rounds, mut new) = match operand {
            [] => return None,
            [first] if calls(first, self.host) => (self.choices(last)?, Vec::new()),
            _ => {
                // Operators would come to follow the other operands too.
                let mut others =
                    self.grammar.rules[self.host].alternatives.iter().filter(|&&other| other != id);
                let is_prefix = |&other: &AlternativeId| {
                    shape(self.host, &self.grammar.alternatives[other]) == Some(Shape::Prefix)
                };
                others.all(is_prefix).then_some(())?;
                (self.rounds(last)?, vec![operand.to_vec()])
            }
        };
        for operand in rounds.iter_mut().filter_map(|round| round.last_mut()) {
            if self.alias(operand).is_some() {
                *operand = call(self.host);
            }
        }
        let is_infix =
            |round: &Vec<Expr>| round.len() > 1 && calls(&round[round.len() - 1], self.host);
        let right_operand = rounds.iter().find(|round| is_infix(round))?.last()?.clone();
        for round in &mut rounds {
            round.insert(0, right_operand.clone());
        }
        rounds.append(&mut new);

        let has_action = |rule| self.alternatives(rule).any(|each| each.action.is_some());
        *needs_author |= self.type_of(self.host).is_some()
            || alternative.action.is_some()
            || self.other_rule(last).is_some_and(has_action);
        let with_place =
            |exprs| Alternative { place: alternative.place, ..plain_alternative(self.host, exprs) };
        Some(rounds.into_iter().map(with_place).collect())
    }

    /// The sequences among which `expr` chooses, once or more.
    fn choices(&self, expr: &Expr) -> Option<Vec<Vec<Expr>>> {
        let choices: Vec<_> = match &expr.kind {
            ExprKind::Repeat(inner, Repeat::Plus) => return self.choices(inner),
            ExprKind::Group(sequences) => {
                sequences.iter().map(|sequence| sequence.exprs.clone()).collect()
            }
            _ => self.alternatives(self.other_rule(expr)?).map(Alternative::exprs).collect(),
        };
        choices.iter().all(|choice| !choice.is_empty()).then_some(choices)
    }

    /// The sequences that `expr` repeats any number of times, as a `*` or as a rule.
    fn rounds(&self, expr: &Expr) -> Option<Vec<Vec<Expr>>> {
        if let ExprKind::Repeat(inner, Repeat::Star) = &expr.kind {
            return self.choices(inner);
        }
        let tail = self.other_rule(expr)?;
        let (empty, mut rounds): (Vec<_>, Vec<_>) =
            self.alternatives(tail).map(Alternative::exprs).partition(Vec::is_empty);
        for round in &mut rounds {
            round.pop_if(|last| calls(last, tail))?;
        }
        (empty.len() == 1 && !rounds.iter().any(Vec::is_empty)).then_some(rounds)
    }
}
