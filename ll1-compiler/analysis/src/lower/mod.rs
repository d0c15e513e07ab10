//! From rules with EBNF and templates to plain BNF, and what its reductions build.
//!
//! ```text
//! Call -> name Args?          Call  -> name Args? Reduce(Call)
//!                             Args? -> Args Reduce(Some) | Reduce(None)
//! ```

mod alternative;
mod builder;
mod ebnf;
mod except;
mod form;
mod operators;
mod semantics;
mod sets;
mod templates;
mod types;
mod values;

pub use form::{Form, Forms};
pub use semantics::{Build, Reduction, Semantics, Shape, Slot, Sort};
pub use types::Types;

use crate::cfg::Cfg;
use crate::ids::RuleId;
use crate::resolve::Grammar;
use builder::{Builder, Instance};
use ll1_base::diagnostic::Diagnostic;
use ll1_base::limits;

pub struct Lowered {
    /// It starts with the rules that are not templates, in source order.
    pub cfg: Cfg,
    pub semantics: Semantics,
    /// The rules that some `except` takes as sets, which is a use of them.
    pub set_rules: Vec<RuleId>,
}

/// Fails if the grammar passes a limit, or an `except` has no set. Other faults go to
/// `diagnostics`, and lowering goes on.
pub fn lower(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Result<Lowered, Diagnostic> {
    // The end of input is no terminal of the user's.
    if grammar.terminals.len() - 1 > limits::TERMINALS {
        let place = grammar.rules.first().map(|rule| rule.name.place).unwrap_or_default();
        return Err(Diagnostic::limit(place, limits::TERMINALS, "terminals"));
    }
    let mut builder = Builder::new(grammar);
    for (id, rule) in grammar.rules.entries() {
        if rule.parameters.is_empty() {
            builder.instance(id, &[], rule.name.place);
        }
    }
    let endless_uses = templates::endless_uses(grammar);
    while let Some(instance) = builder.queue.pop_front() {
        if let Some(place) = endless_uses[instance.rule] {
            return Err(templates::endless(&grammar.rules[instance.rule].name.text, place));
        }
        lower_instance(&mut builder, instance, diagnostics)?;
    }
    for &rule in &grammar.entries {
        builder.add_entry(rule);
    }

    let set_rules = builder.exceptions.rules().collect();
    let (cfg, mut semantics) = builder.finish();
    let recovery_wants_span = |rule: RuleId| {
        grammar.rules[rule].recover.as_ref().is_some_and(|recover| recover.span.is_some())
    };
    let mut spanned = Vec::new();
    for nonterminal in cfg.nonterminals.iter() {
        if nonterminal.rule().is_some_and(recovery_wants_span) {
            spanned.push(nonterminal.gives);
        }
    }
    semantics.locate(spanned);
    Ok(Lowered { cfg, semantics, set_rules })
}

fn lower_instance(
    builder: &mut Builder,
    Instance { nonterminal, rule, arguments }: Instance,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    let grammar = builder.grammar;
    templates::check_arguments(&arguments)?;
    operators::check_level_count(grammar, rule)?;
    builder.owner = nonterminal;
    let argument_bytes: Vec<_> =
        arguments.iter().map(|argument| templates::bytes(grammar, argument, &[])).collect();
    for &alternative in &grammar.rules[rule].alternatives {
        // An alternative that is too large to copy is refused before it is copied.
        builder.charge(&grammar.alternatives[alternative], &argument_bytes);
        builder.check_limits(rule)?;
        builder.alternative(alternative, &arguments, diagnostics)?;
        builder.check_limits(rule)?;
    }
    Ok(())
}
