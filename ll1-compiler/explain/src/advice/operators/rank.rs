//! The usual rank of each operator, by how it is spelled.
//!
//! The signs of an operator may stand in a group or in a rule, as in `E Op E; Op -> "+" | "*";`.
//! If they rank differently, the alternative is split: one for each rank.

use super::gather::{Shape, shape};
use super::usual::{self, Dialect, Rank};
use crate::advice::draft::{Draft, call, made, plain_alternative};
use crate::budget::Budget;
use crate::written::is_textbook;
use ll1_analysis::ids::{AlternativeId, RuleId};
use ll1_analysis::resolve::{Alternative, Expr, ExprKind, Grammar};
use ll1_ast::{Fixity, Sequence};
use ll1_base::groups::Groups;
use ll1_base::limits::explain::{OPERATOR_NESTING, OPERATOR_STEPS};
use std::collections::HashSet;

pub struct Ranker<'a> {
    grammar: &'a Grammar,
    host: RuleId,
    dialect: Dialect,
    /// For the walks through rules of signs, which may use each other many times over.
    steps: Budget,
}

/// An alternative, with its place among the operators if it is one.
pub struct Ranked {
    pub alternative: Alternative,
    pub rank: Option<(Rank, Fixity)>,
}

/// The symbols of an alternative, without its operands.
fn signs(host: RuleId, alternative: &Alternative) -> Vec<Expr> {
    let mut exprs = alternative.exprs();
    let shape = shape(host, alternative);
    if matches!(shape, Some(Shape::Infix | Shape::Prefix)) {
        exprs.pop();
    }
    exprs.split_off(usize::from(matches!(shape, Some(Shape::Infix | Shape::Postfix))))
}

/// Whether the familiar binary operators in a rule, wherever they stand, rank differently.
pub fn has_several_ranks(grammar: &Grammar, host: RuleId) -> bool {
    let ranker = Ranker::new(grammar, host, &[]);
    let mut first_rank = None;
    for &id in &grammar.rules[host].alternatives {
        let exprs = grammar.alternatives[id].exprs();
        for key in ranker.keys(exprs.get(1..).unwrap_or_default(), 0) {
            if let Some(rank) = ranker.dialect.binary(&key)
                && rank != *first_rank.get_or_insert(rank)
            {
                return true;
            }
        }
    }
    false
}

impl<'a> Ranker<'a> {
    pub fn new(grammar: &'a Grammar, host: RuleId, alternatives: &[&Alternative]) -> Self {
        let mut ranker =
            Self { grammar, host, dialect: Dialect::default(), steps: Budget::new(OPERATOR_STEPS) };
        let mut keys = HashSet::new();
        for alternative in alternatives {
            if shape(host, alternative) == Some(Shape::Infix) {
                keys.extend(ranker.keys(&signs(host, alternative), 0));
            }
        }
        ranker.dialect = Dialect(keys);
        ranker
    }

    /// The rank of an alternative as a whole. `id` tells unfamiliar operators apart.
    pub fn rank(&self, alternative: &Alternative, id: AlternativeId) -> Option<(Rank, Fixity)> {
        let signs = signs(self.host, alternative);
        Some(match shape(self.host, alternative)? {
            Shape::Infix if signs.is_empty() => (Rank::Application, Fixity::Left),
            Shape::Infix => {
                let rank = self.binary(&signs).unwrap_or(Rank::Unfamiliar(id));
                (rank, rank.fixity())
            }
            Shape::Prefix => (self.prefix(&signs), Fixity::Prefix),
            Shape::Postfix => (self.postfix(&signs).unwrap_or(Rank::Postfix), Fixity::Postfix),
        })
    }

    fn prefix(&self, signs: &[Expr]) -> Rank {
        match (signs, self.key(&signs[0])) {
            ([_], Some(key)) => usual::unary(&key),
            ([_], None) => Rank::Unary,
            (_, Some(key)) if key == "(" || usual::is_arithmetic_or_logic(&key) => Rank::Unary,
            // `name "=" E` and `Term "+" E` are binary operators with a narrower left operand.
            ([_, sign], _) => self
                .key(sign)
                .and_then(|key| self.dialect.binary(&key))
                .filter(|&rank| rank != Rank::Member)
                .unwrap_or(Rank::Clause),
            _ => Rank::Clause,
        }
    }

    /// `E "is" "null"` and `E "+" Term` are binary operators with a narrower right operand.
    fn postfix(&self, signs: &[Expr]) -> Option<Rank> {
        let keys = self.keys(&signs[..signs.len().min(2)], OPERATOR_NESTING);
        let is_word = |key: &&String| key.starts_with(char::is_alphabetic);
        let mut words = keys.iter().take_while(is_word).filter_map(|key| self.dialect.binary(key));
        let by_word = words.find(|rank| matches!(rank, Rank::Comparison | Rank::Cast));
        let has_operand =
            matches!(signs, [_, operand] if matches!(operand.kind, ExprKind::Rule(..)));
        let by_sign =
            self.binary(&signs[..1]).filter(|rank| (Rank::Or..=Rank::Power).contains(rank));
        by_word.or(by_sign.filter(|_| has_operand))
    }

    fn binary(&self, signs: &[Expr]) -> Option<Rank> {
        self.keys(signs, 0).iter().find_map(|key| self.dialect.binary(key))
    }

    fn key(&self, expr: &Expr) -> Option<String> {
        let ExprKind::Terminal(terminal) = expr.kind else { return None };
        Some(usual::key(&self.grammar.terminals[terminal].name))
    }

    /// What `signs` may be known by, likeliest first: their first terminals run together, each
    /// terminal and, after the signs in a rule, its name.
    fn keys(&self, signs: &[Expr], depth: usize) -> Vec<String> {
        let run: Vec<_> = signs.iter().map_while(|sign| self.key(sign)).collect();
        let mut keys = if run.len() > 1 { vec![run.concat()] } else { Vec::new() };
        // What may be left out, such as line ends around a sign, says the least.
        let (optional, needed): (Vec<_>, Vec<_>) =
            signs.iter().partition(|sign| matches!(sign.kind, ExprKind::Repeat(..)));
        for expr in needed.into_iter().chain(optional).flat_map(Expr::all) {
            keys.extend(self.key(expr));
            if let Some(rule) = self.rule_of_signs(expr)
                && depth < OPERATOR_NESTING
            {
                let rule = &self.grammar.rules[rule];
                for &id in &rule.alternatives {
                    keys.extend(self.keys(&self.grammar.alternatives[id].exprs(), depth + 1));
                }
                keys.push(usual::key(&rule.name.text));
            }
        }
        keys
    }

    /// The rule that `expr` calls, if each of its alternatives is a few terminals or one symbol.
    fn rule_of_signs(&self, expr: &Expr) -> Option<RuleId> {
        let ExprKind::Rule(rule, arguments) = &expr.kind else { return None };
        let is_sign = |&id: &AlternativeId| {
            let items = &self.grammar.alternatives[id].items;
            items.len() == 1
                || !items.is_empty() && items.iter().all(|(_, expr)| self.key(expr).is_some())
        };
        let alternatives = &self.grammar.rules[*rule].alternatives;
        let has_signs = self.steps.spend(alternatives.len()) && alternatives.iter().all(is_sign);
        (*rule != self.host && arguments.is_empty() && has_signs).then_some(*rule)
    }

    /// The choices of a group or of a rule of signs, each with its rank. A choice that is of
    /// several ranks itself is taken apart, if its value just passes through.
    fn choices(&self, expr: &Expr, depth: usize) -> Vec<(Option<Rank>, Alternative)> {
        let alternatives: Vec<_> = match (&expr.kind, self.rule_of_signs(expr)) {
            (ExprKind::Group(sequences), _) => sequences
                .iter()
                .map(|sequence| plain_alternative(self.host, sequence.exprs.clone()))
                .collect(),
            (_, Some(rule)) => self.grammar.rules[rule]
                .alternatives
                .iter()
                .map(|&id| self.grammar.alternatives[id].clone())
                .collect(),
            _ => Vec::new(),
        };
        let mut choices = Vec::new();
        for alternative in alternatives {
            let inner = match &alternative.items[..] {
                [(_, only)] if alternative.action.is_none() && depth < OPERATOR_NESTING => {
                    self.choices(only, depth + 1)
                }
                _ => Vec::new(),
            };
            if is_mixed(&inner) {
                choices.extend(inner);
            } else {
                choices.push((self.binary(&alternative.exprs()), alternative));
            }
        }
        choices
    }

    /// Whether it has seen all the signs that it was asked about.
    pub fn is_complete(&self) -> bool {
        self.steps.left() > 0
    }

    /// An infix alternative whose signs rank differently, as one alternative for each rank.
    pub fn split(
        &self,
        draft: &mut Draft,
        alternative: &Alternative,
        id: AlternativeId,
    ) -> Option<Vec<Ranked>> {
        if shape(self.host, alternative) != Some(Shape::Infix) {
            return None;
        }
        let mut middle = (1..alternative.items.len() - 1)
            .map(|index| (index, self.choices(&alternative.items[index].1, 0)));
        let (index, choices) = middle.find(|(_, choices)| is_mixed(choices))?;
        let (binding, sign) = &alternative.items[index];
        // Values and actions stay in rules, one for each rank. Bare signs move into the alternatives.
        let has_actions = choices.iter().any(|(_, choice)| choice.action.is_some());
        let origin = self.rule_of_signs(sign).filter(|_| has_actions || binding.is_some());
        draft.needs_author |= has_actions && origin.is_none();

        let mut by_rank = Groups::default();
        for (rank, choice) in choices {
            by_rank.push(rank.unwrap_or(Rank::Unfamiliar(id)), choice);
        }
        let mut split = Vec::new();
        for (rank, choices) in by_rank {
            let spellings = match origin {
                Some(origin) => {
                    let rule = draft.add_rule(origin, &|attempt| attempt.to_string());
                    draft.replace_body(rule, choices);
                    vec![vec![call(rule)]]
                }
                None if is_textbook(self.grammar) => {
                    choices.iter().map(Alternative::exprs).collect()
                }
                None => vec![as_one(&choices, binding.is_some())],
            };
            for exprs in spellings {
                let mut alternative = alternative.clone();
                let items = exprs.into_iter().map(|expr| (binding.clone(), expr));
                alternative.items.splice(index..=index, items);
                split.push(Ranked { alternative, rank: Some((rank, rank.fixity())) });
            }
        }
        Some(split)
    }
}

fn is_mixed(choices: &[(Option<Rank>, Alternative)]) -> bool {
    choices.iter().any(|(rank, _)| *rank != choices[0].0)
}

/// The symbols that stand for any of `choices`. A binding needs them to be one symbol.
fn as_one(choices: &[Alternative], is_bound: bool) -> Vec<Expr> {
    match choices {
        [only] if only.items.len() == 1 || !is_bound => only.exprs(),
        _ => {
            let sequence =
                |choice: &Alternative| Sequence { exprs: choice.exprs(), place: choice.place };
            vec![made(ExprKind::Group(choices.iter().map(sequence).collect()))]
        }
    }
}
