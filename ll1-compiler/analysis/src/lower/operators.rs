//! Checks that precedence attributes make sense where they stand.

use crate::cfg::Production;
use crate::ids::RuleId;
use crate::resolve::Grammar;
use ll1_ast::{Fixity, Precedence};
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::fix::{Edit, Fix};
use ll1_base::limits;

pub fn check_level_count(grammar: &Grammar, rule: RuleId) -> Result<(), Diagnostic> {
    let alternatives = grammar.rules[rule].alternatives.iter();
    let mut levels = Vec::new();
    for precedence in alternatives.filter_map(|&id| grammar.alternatives[id].precedence) {
        if !levels.contains(&precedence.level) {
            levels.push(precedence.level);
        }
        if levels.len() > limits::PRECEDENCE_LEVELS {
            let what = "precedence levels in a rule";
            return Err(Diagnostic::limit(precedence.place, limits::PRECEDENCE_LEVELS, what));
        }
    }
    Ok(())
}

/// An operator must have its own rule as each operand that its precedence is about. `operands` says
/// whether its alternative starts, and whether it ends, with the rule, which is called `name`.
pub fn check_operands(
    precedence: Precedence,
    operands: (bool, bool),
    name: &str,
) -> Result<(), Diagnostic> {
    let (wanted, shape) = match precedence.fixity {
        Fixity::Prefix => ((false, true), "ends, and does not start,"),
        Fixity::Postfix => ((true, false), "starts, and does not end,"),
        _ => ((true, true), "starts and ends"),
    };
    if operands == wanted {
        return Ok(());
    }
    let (fixity, level) = (precedence.fixity.name(), precedence.level);
    let message = format!("`#[{fixity}]` is for an alternative that {shape} with `{name}`");
    let error = Diagnostic::new(Code::Precedence, precedence.place, message);
    let unary = |fixity: &str| {
        let attribute = format!("#[{fixity}({level})]");
        Fix::sure(format!("write `{attribute}`"), [Edit::replace(precedence.place, attribute)])
    };
    Err(match operands {
        (true, true) => error.help(format!(
            "write `#[left({level})]`, `#[right({level})]` or `#[nonassoc({level})]`"
        )),
        // With a binary attribute, it may as well be an operand that is wrong.
        (false, true) if precedence.fixity == Fixity::Postfix => error.fix(unary("prefix")),
        (true, false) if precedence.fixity == Fixity::Prefix => error.fix(unary("postfix")),
        (false, true) => error.help(unary("prefix").message),
        (true, false) => error.help(unary("postfix").message),
        (false, false) => error.help("remove the attribute: this alternative needs no precedence"),
    })
}

/// The binary operators of one level must associate the same way.
pub fn check_associativity(new: Precedence, earlier: &[Production]) -> Result<(), Diagnostic> {
    let disagrees = |other: &Precedence| {
        let are_binary = other.fixity.is_infix() && new.fixity.is_infix();
        are_binary && other.level == new.level && other.fixity != new.fixity
    };
    let mut operators = earlier.iter().filter_map(|production| production.precedence);
    let Some(other) = operators.find(disagrees) else { return Ok(()) };
    let (first, second) = (other.fixity.name(), new.fixity.name());
    let message = format!("level {} is both `{first}` and `{second}`", new.level);
    Err(Diagnostic::new(Code::Precedence, new.place, message)
        .label(other.place, "...the other operator")
        .help("give one of them a level of its own"))
}
