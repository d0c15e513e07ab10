//! Writing a rule with precedence as one rule for each level.
//!
//! ```text
//! E -> #[left(1)] E nl* "+" E | n;        E -> E nl* "+" E2 | E2;  E2 -> n;
//! ```
//!
//! Rewriting leaves the loops of a rule with precedence alone. Layers it can take apart, and so
//! tell an operator from something that follows the expression and starts alike.

use crate::advice::draft::{Draft, call, plain_alternative};
use ll1_analysis::ids::RuleId;
use ll1_analysis::resolve::Alternative;
use ll1_ast::Fixity;
use ll1_base::groups::Groups;

/// `None` if the layers would not have the same sentences.
pub fn write_as_layers(draft: &mut Draft, host: RuleId) -> Option<()> {
    let rule = draft.grammar.rules[host].clone();
    let (mut levels, mut operands) = (Groups::default(), Vec::new());
    for alternative in rule.alternatives.iter().map(|&id| draft.grammar.alternatives[id].clone()) {
        match alternative.precedence {
            Some(precedence) => levels.push((precedence.level, precedence.fixity), alternative),
            None => operands.push(alternative),
        }
    }
    // In layers, a prefix or a postfix operator cannot stand in the operand of a tighter one.
    let fixities = levels.iter().map(|&((_, fixity), _)| fixity);
    let unary: Vec<_> = fixities.skip_while(|fixity| fixity.is_infix()).collect();
    let is_faithful = matches!(
        unary[..],
        [] | [_] | [Fixity::Prefix, Fixity::Postfix] | [Fixity::Postfix, Fixity::Prefix]
    );
    if levels.is_empty() || !is_faithful || !rule.parameters.is_empty() {
        return None;
    }

    let mut layer = host;
    for ((_, fixity), operators) in levels {
        let next = draft.add_rule(host, &|attempt| (attempt + 1).to_string());
        let mut body = Vec::new();
        for operator in operators {
            body.push(in_layer(operator, fixity, layer, next));
        }
        body.push(plain_alternative(layer, vec![call(next)]));
        draft.replace_body(layer, body);
        draft.grammar.rules[next].options = rule.options;
        layer = next;
    }
    draft.replace_body(layer, operands);
    Some(())
}

/// An operator with its operands in its own layer on the side that it associates to, and in the
/// next layer otherwise.
fn in_layer(mut operator: Alternative, fixity: Fixity, own: RuleId, next: RuleId) -> Alternative {
    let (left, right) = match fixity {
        Fixity::Left => (Some(own), Some(next)),
        Fixity::Right => (Some(next), Some(own)),
        Fixity::Nonassoc => (Some(next), Some(next)),
        Fixity::Prefix => (None, Some(own)),
        Fixity::Postfix => (Some(own), None),
    };
    for (index, operand) in [(0, left), (operator.items.len().saturating_sub(1), right)] {
        if let (Some((_, expr)), Some(operand)) = (operator.items.get_mut(index), operand) {
            *expr = call(operand);
        }
    }
    Alternative { precedence: None, ..operator }
}
