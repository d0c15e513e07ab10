//! Small changes to one alternative that keep its sentences.

use super::draft::{Draft, Proposal, made};
use crate::written::{Written, contains, is_textbook, overlaps, rule_of};
use ll1_analysis::cfg::{Production, Role};
use ll1_analysis::ids::NonterminalId;
use ll1_analysis::resolve::{Alternative, Expr, ExprKind, Grammar, List};
use ll1_ast::{Repeat, Sequence};
use ll1_base::source::Place;

/// Given the start of a sequence, how many of its expressions to replace, and by what.
type Pattern<'a> = &'a dyn Fn(&[Expr]) -> Option<(usize, Expr)>;

/// A separated list that is spelled out around the loop `helper`, as the built-in one.
pub fn as_list(written: &Written, helper: NonterminalId) -> Option<Proposal> {
    // Textbook notation has no built-in lists.
    let is_loop = written.cfg[helper].role == Role::Repetition && !is_textbook(written.grammar);
    is_loop.then(|| replacing(written, helper, &|exprs| separated(written.grammar, exprs)))?
}

/// An optional part that can be empty anyway, without its `?`.
pub fn without_option(written: &Written, helper: NonterminalId) -> Option<Proposal> {
    let option = &written.cfg[helper];
    let pattern = |exprs: &[Expr]| match &exprs[0].kind {
        ExprKind::Repeat(inner, Repeat::Optional) if exprs[0].place == option.place => {
            Some((1, unwrapped(inner).clone()))
        }
        _ => None,
    };
    let is_redundant = option.role == Role::Optional
        && written.sets.first_of(&option.productions[0].symbols).nullable;
    is_redundant.then(|| replacing(written, helper, &pattern))?
}

/// A loop whose rounds can be empty, as one whose rounds cannot.
pub fn without_empty_rounds(written: &Written, helper: NonterminalId) -> Option<Proposal> {
    let place = written.cfg[helper].place;
    let pattern = |exprs: &[Expr]| {
        let ExprKind::Repeat(inner, _) = &exprs[0].kind else { return None };
        let choices = rounds(inner).filter(|_| exprs[0].place == place)?;
        let sequences = choices.into_iter().map(|exprs| Sequence { exprs, place });
        let body = Expr { kind: ExprKind::Group(sequences.collect()), place };
        let kind = ExprKind::Repeat(Box::new(unwrapped(&body).clone()), Repeat::Star);
        Some((1, Expr { kind, place }))
    };
    replacing(written, helper, &pattern)
}

/// The second of two alternatives that are written alike, removed.
pub fn without_duplicate(grammar: &Grammar, [first, second]: [&Production; 2]) -> Option<Proposal> {
    let are_alike = first.text.is_some() && first.text == second.text;
    let pair = [first.alternative?, second.alternative.filter(|_| are_alike)?];
    let mut draft = Draft::of(grammar);
    draft.replace_alternative(pair[1], Vec::new());
    draft.needs_author = pair.iter().any(|&id| grammar.alternatives[id].action.is_some());
    Some(Proposal { text: "the two are the same: remove one".into(), draft })
}

/// Applies `pattern` around the EBNF that `helper` stands for.
fn replacing(written: &Written, helper: NonterminalId, pattern: Pattern) -> Option<Proposal> {
    let (grammar, place) = (written.grammar, written.cfg[helper].place);
    let mut alternatives = grammar.rules[rule_of(written.cfg, helper)].alternatives.iter();
    let &id = alternatives.find(|&&id| contains(grammar.alternatives[id].place, place))?;
    let mut exprs = grammar.alternatives[id].exprs();
    let (old, new) = replace(&mut exprs, place, pattern)?;

    let text = format!("replace `{}` by `{}`", grammar.sequence_text(&old), grammar.text(&new));
    let mut draft = Draft::of(grammar);
    let stretch = old.first()?.place.to(old.last()?.place);
    draft.replace_exprs(id, exprs, stretch, new);
    // The value of the new expression is of another type.
    let Alternative { rule, items, action, .. } = &grammar.alternatives[id];
    let is_bound =
        items.iter().any(|(binding, expr)| binding.is_some() && overlaps(expr.place, stretch));
    draft.needs_author = is_bound || action.is_none() && grammar.rules[*rule].ty.is_some();
    Some(Proposal { text, draft })
}

/// Replaces the first match that takes in `place`, at any depth. Gives what went and what came.
fn replace(exprs: &mut Vec<Expr>, place: Place, pattern: Pattern) -> Option<(Vec<Expr>, Expr)> {
    let index = exprs.iter().position(|expr| contains(expr.place, place))?;
    if exprs[index].place == place {
        let mut matches = (0..=index).filter_map(|start| Some((start, pattern(&exprs[start..])?)));
        let (start, (count, new)) = matches.find(|(start, (count, _))| start + count > index)?;
        let old = exprs.drain(start..start + count).collect();
        exprs.insert(start, new.clone());
        return Some((old, new));
    }
    let mut expr = &mut exprs[index];
    loop {
        match &mut expr.kind {
            ExprKind::Repeat(inner, _) => expr = inner,
            ExprKind::Group(sequences) => {
                return sequences
                    .iter_mut()
                    .find_map(|each| replace(&mut each.exprs, place, pattern));
            }
            _ => return None,
        }
    }
}

/// What is inside parentheses that only group, or else `expr` itself.
fn sequence(expr: &Expr) -> &[Expr] {
    match &expr.kind {
        ExprKind::Group(sequences) if sequences.len() == 1 => &sequences[0].exprs,
        _ => std::slice::from_ref(expr),
    }
}

fn unwrapped(expr: &Expr) -> &Expr {
    if let [only] = sequence(expr) { only } else { expr }
}

fn repeated(expr: Option<&Expr>, wanted: Repeat) -> Option<&[Expr]> {
    match &expr?.kind {
        ExprKind::Repeat(inner, repeat) if *repeat == wanted => Some(sequence(inner)),
        _ => None,
    }
}

/// Matches `X (s X)* s?`, `(X s)* X?` and `(X s)* X`.
fn separated(grammar: &Grammar, exprs: &[Expr]) -> Option<(usize, Expr)> {
    let same = |a: &Expr, b: &Expr| grammar.text(unwrapped(a)) == grammar.text(unwrapped(b));
    let is_optional = |index: usize, wanted: &Expr| matches!(repeated(exprs.get(index), Repeat::Optional), Some([only]) if same(only, wanted));
    let loops = [0, 1].map(|index| repeated(exprs.get(index), Repeat::Star));
    let (count, name, item, separator) = match loops {
        [Some([item, separator]), _] if is_optional(1, item) => (2, "sep_end_by", item, separator),
        [Some([item, separator]), _] if same(exprs.get(1)?, item) => {
            (2, "sep_by1", item, separator)
        }
        [_, Some([separator, item])] if same(&exprs[0], item) && is_optional(2, separator) => {
            (3, "sep_end_by1", item, separator)
        }
        _ => return None,
    };
    // `("," x)* ","?` has the shape of a list of commas, but nobody means that.
    let is_punctuation = |expr: &Expr| !grammar.text(expr).contains(char::is_alphanumeric);
    // A rule of the author's wins over the built-in list of its name.
    let is_shadowed = grammar.rules.iter().any(|rule| rule.name.text == name);
    if is_punctuation(item) && !is_punctuation(separator) || is_shadowed {
        return None;
    }
    let list = *List::ALL.iter().find(|list| list.name == name)?;
    Some((count, made(ExprKind::List(list, Box::new([item.clone(), separator.clone()])))))
}

/// Choices whose repetition is that of `expr`, without the operators that let it be empty:
/// `a | b` for `a? b*`. `None` if there are none.
fn rounds(expr: &Expr) -> Option<Vec<Vec<Expr>>> {
    let is_skippable =
        |expr: &Expr| matches!(expr.kind, ExprKind::Repeat(_, Repeat::Optional | Repeat::Star));
    let sequences = match &expr.kind {
        ExprKind::Repeat(inner, _) => return rounds(inner),
        ExprKind::Group(sequences) => sequences,
        _ => return Some(vec![vec![expr.clone()]]),
    };
    let mut choices = Vec::new();
    for Sequence { exprs, .. } in sequences {
        if exprs.len() == 1 || exprs.iter().all(is_skippable) {
            for expr in exprs {
                choices.append(&mut rounds(expr).unwrap_or_default());
            }
        } else {
            choices.push(exprs.clone());
        }
    }
    (!choices.is_empty()).then_some(choices)
}
