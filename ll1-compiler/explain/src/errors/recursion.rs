//! The errors for left recursion, and for a repetition that is left recursion in disguise.

use super::choices;
use crate::causes::{Cycle, CycleKind};
use crate::explainer::Explainer;
use crate::words;
use crate::written::{Written, label};
use ll1_analysis::analyse::Conflict;
use ll1_analysis::cfg::{Production, Symbol, callees};
use ll1_analysis::ids::NonterminalId;
use ll1_analysis::item::Item;
use ll1_analysis::resolve::ExprKind;
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::id_set::IdSet;
use ll1_base::limits::explain::LABELS;
use std::collections::VecDeque;

pub fn describe_cycle(explainer: &Explainer, cycle: &Cycle) -> Diagnostic {
    let (written, cfg) = (&explainer.written, explainer.written.cfg);
    let is_in_rule = |call: &Item| cfg[call.nonterminal].rule().is_some();
    let steps: Vec<_> = cycle.path.iter().copied().filter(is_in_rule).collect();
    let mut names: Vec<_> = steps.iter().map(|step| &*cfg[step.nonterminal].name).collect();
    let name = names[0];
    let mut message = format!("left recursion in `{name}`: it can start with itself");
    if names.len() > 1 {
        message += &format!(", through {}", words::names(names[1..].iter().copied()));
    }
    let error = Diagnostic::new(Code::LeftRecursion, steps[0].production(cfg).place, message);
    let calls = steps.iter().chain(&cycle.calls);
    let mut error = calls.fold(error, |error, &call| label_call(written, error, call));
    error = written.label_use(error, steps[0].nonterminal);

    if steps.len() > 1 {
        names.push(name);
        let way_round = words::shortened(names).join(" -> ");
        let productions =
            steps.iter().map(|step| written.production(step.nonterminal, step.production));
        error = error.note(format!(
            "the cycle is {way_round}, by {}",
            words::list(productions.collect(), "and")
        ));
    }
    if let Some(conflict) = way_out(written, cycle) {
        error = choices::show_examples(explainer, error, &choices::all(explainer, &conflict));
    }
    error.note(consequence(written, cycle.kind, name))
}

fn label_call(written: &Written, error: Diagnostic, call: Item) -> Diagnostic {
    let cfg = written.cfg;
    let callee = call.symbol(cfg).callee().filter(|&callee| cfg[callee].rule().is_some());
    let Some(callee) = callee.filter(|_| error.labels.len() < LABELS) else { return error };
    let (rule, callee) = (written.owner(call.nonterminal), &cfg[callee].name);
    let place = written.enclosing(call).production(cfg).place;
    if rule == callee {
        label(error, place, "...and here")
    } else {
        label(error, place, format!("...here `{rule}` can start with `{callee}`"))
    }
}

/// Why a cycle through the rule `name` is a fault.
fn consequence(written: &Written, kind: CycleKind, name: &str) -> String {
    match kind {
        CycleKind::Bare => format!(
            "`{name}` can derive just `{name}`, so the grammar is ambiguous: there is no end to its trees"
        ),
        CycleKind::Hidden(call) => {
            let name_of = |symbol: &Symbol| Some(written.name(symbol.callee()?));
            let prefix: Vec<_> = call.before(written.cfg).iter().filter_map(name_of).collect();
            let prefix = words::brief(&prefix.join(" "));
            let callee = name_of(&call.symbol(written.cfg)).unwrap_or_default();
            format!("`{prefix}` can be empty, which leaves `{callee}` at the start")
        }
        CycleKind::Plain => {
            format!(
                "a top-down parser would enter `{name}` again and again without reading a token"
            )
        }
    }
}

/// The choice between going round the cycle and leaving it.
fn way_out(written: &Written, cycle: &Cycle) -> Option<Conflict> {
    let on_path = cycle.path.iter().filter(|step| written.is_unchanged(step.nonterminal));
    on_path.take(LABELS).find_map(|step| {
        let leaves = |&production: &usize| {
            let is_in_it =
                |call: &Item| (call.nonterminal, call.production) == (step.nonterminal, production);
            !cycle.calls.iter().any(is_in_it)
        };
        let is_at_step = |conflict: &&Conflict| {
            conflict.nonterminal == step.nonterminal
                && conflict.productions.contains(&step.production)
        };
        written.analysed.analysis.conflicts.iter().filter(is_at_step).find_map(|conflict| {
            let leaving = conflict.productions.iter().copied().find(leaves)?;
            Some(Conflict { productions: vec![step.production, leaving], ..conflict.clone() })
        })
    })
}

pub fn describe_empty_loop(written: &Written, id: NonterminalId) -> Diagnostic {
    let cfg = written.cfg;
    let (name, rule) = (written.name(id), written.owner(id));
    let message =
        format!("repetition of something nullable in `{rule}`: `{name}` could repeat for ever");
    let is_list = written.expr(id).is_some_and(|expr| matches!(expr.kind, ExprKind::List(..)));
    let round = if is_list {
        "both the item and the separator".into()
    } else {
        format!("`{}`", written.production(id, 0))
    };
    let mut error = Diagnostic::new(Code::NullableRepetition, cfg[id].place, message)
        .note(format!("{round} can be empty, so a round need not read a token"));
    let symbols = &cfg[id].productions[0].symbols;
    for (rule, production) in empty_alternatives(written, &symbols[..symbols.len() - 1]) {
        error =
            label(error, production.place, format!("...`{}` can be empty here", cfg[rule].name));
    }
    written.label_use(error, id)
}

/// The alternatives by which nullable `symbols` derive ε, nearest first.
fn empty_alternatives<'a>(
    written: &Written<'a>,
    symbols: &[Symbol],
) -> Vec<(NonterminalId, &'a Production)> {
    let (cfg, sets) = (written.cfg, written.sets);
    let is_nullable = |production: &&Production| {
        production.symbols.iter().all(|&symbol| sets.is_nullable(symbol))
    };
    let length = |production: &&Production| {
        production.symbols.iter().filter(|symbol| symbol.reads()).count()
    };
    let mut todo: VecDeque<_> = callees(symbols).collect();
    let (mut seen, mut found) = (IdSet::default(), Vec::new());
    while let Some(id) = todo.pop_front()
        && found.len() < LABELS
    {
        let simplest = cfg[id].productions.iter().filter(is_nullable).min_by_key(length);
        if let Some(production) = simplest
            && seen.insert(id)
        {
            if cfg[id].rule().is_some() {
                found.push((id, production));
            }
            todo.extend(callees(&production.symbols));
        }
    }
    found
}
