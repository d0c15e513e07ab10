//! Giving an operator in a layered grammar an operand of its own layer.
//!
//! In `Sum -> Atom ("+" Atom)*; Atom -> "-" Sum | n;` the `"-"` may or may not take in a `"+"` after
//! it. With `"-" Atom` it does not.

use super::rank::has_several_ranks;
use crate::advice::draft::{Draft, Proposal, call};
use crate::written::mentioned;
use ll1_analysis::ids::{AlternativeId, RuleId};
use ll1_analysis::resolve::{Expr, ExprKind, Grammar};

/// The alternative `id` with a tighter rule for its last use of `loose`.
pub fn tighten_operand(grammar: &Grammar, id: AlternativeId, loose: RuleId) -> Option<Proposal> {
    let alternative = (id < grammar.alternatives.next_id()).then(|| &grammar.alternatives[id])?;
    let own = alternative.rule;
    let callee = |expr: &Expr| match &expr.kind {
        ExprKind::Rule(rule, arguments) if arguments.is_empty() => Some(*rule),
        _ => None,
    };
    let next_layer = || {
        let siblings =
            grammar.rules[own].alternatives.iter().map(|&id| &grammar.alternatives[id].items);
        siblings.filter(|items| items.len() == 1).find_map(|items| callee(&items[0].1))
    };
    let mut exprs = alternative.exprs();
    let tight = match callee(exprs.first()?) {
        Some(left) if left == own => next_layer()?,
        Some(left) if !is_sign(grammar, left) => left,
        _ => own,
    };
    // In one layer, operators of different ranks would all bind alike.
    if tight != own && has_several_ranks(grammar, own) {
        return None;
    }
    let operand =
        last_operand(exprs.last_mut()?).filter(|operand| callee(operand) == Some(loose))?;
    let place = operand.place;
    operand.kind = call(tight).kind;

    let old = grammar.sequence_text(alternative.items.iter().map(|(_, expr)| expr));
    let text = format!("replace `{old}` by `{}`", grammar.sequence_text(&exprs));
    let mut draft = Draft::of(grammar);
    draft.replace_exprs(id, exprs, place, call(tight));
    let type_of = |rule: RuleId| grammar.rules[rule].ty.as_ref().map(|ty| ty.tokens.to_string());
    draft.needs_author = type_of(tight) != type_of(loose);
    (tight != loose && grammar.rules[tight].parameters.is_empty())
        .then_some(Proposal { text, draft })
}

/// Whether a rule is like `Sign -> "+" | "-"`, rather than a layer of operands.
fn is_sign(grammar: &Grammar, rule: RuleId) -> bool {
    mentioned(grammar, rule).is_empty()
}

/// The symbol that `expr` ends with.
fn last_operand(expr: &mut Expr) -> Option<&mut Expr> {
    match expr.kind {
        ExprKind::Repeat(ref mut inner, _) => last_operand(inner),
        ExprKind::Group(ref mut sequences) => match &mut sequences[..] {
            [only] => last_operand(only.exprs.last_mut()?),
            _ => None,
        },
        _ => Some(expr),
    }
}
