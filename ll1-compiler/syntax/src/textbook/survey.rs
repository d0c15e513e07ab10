//! What a grammar that ll1's own reader took is made of, as far as that tells whether it is printed.

use ll1_ast::{Alternative, Expr, ExprKind, Grammar, Spelled, Spelling};

/// Whether `grammar` is one rule with no `;` and no quotes, and with a name that ll1's notation
/// would refuse: `S -> SS | a`.
pub fn is_one_printed_rule(grammar: &Grammar) -> bool {
    let [rule] = &grammar.rules[..] else { return false };
    let is_unknown = |symbol: &Spelled| {
        let is_terminal = symbol.text.starts_with(char::is_lowercase)
            && rule.name.text.starts_with(char::is_uppercase);
        symbol.text != rule.name.text && !is_terminal
    };
    rule.layout.whole.end == rule.layout.body.end
        && has_rules_only(grammar)
        && symbols(grammar).iter().all(|symbol| matches!(symbol.spelling, Spelling::Name(_)))
        && symbols(grammar).iter().any(|symbol| is_unknown(symbol))
}

/// Whether there is nothing in `grammar` that textbook notation lacks, but for bindings.
pub fn has_rules_only(grammar: &Grammar) -> bool {
    let is_template = |expr: &&Expr| match &expr.kind {
        ExprKind::Symbol(_, arguments) => !arguments.is_empty(),
        _ => false,
    };
    grammar.tokens.is_none()
        && grammar.declarations.context.is_none()
        && grammar.declarations.error.is_none()
        && grammar.declarations.views.is_none()
        && grammar.rules.iter().all(|rule| rule.ty.is_none() && rule.parameters.is_empty())
        && alternatives(grammar).all(|alternative| {
            alternative.action.is_none() && !all_exprs(alternative).iter().any(is_template)
        })
}

pub fn alternatives(grammar: &Grammar) -> impl Iterator<Item = &Alternative> {
    grammar.rules.iter().flat_map(|rule| &rule.alternatives)
}

pub fn all_exprs(alternative: &Alternative) -> Vec<&Expr> {
    let (mut all, mut done): (Vec<_>, _) = (alternative.exprs().collect(), 0);
    while let Some(expr) = all.get(done) {
        match &expr.kind {
            ExprKind::Symbol(_, arguments) => all.extend(arguments),
            ExprKind::Group(sequences) => {
                for sequence in sequences {
                    all.extend(&sequence.exprs);
                }
            }
            ExprKind::Repeat(inner, _) => all.push(inner),
            _ => {}
        }
        done += 1;
    }
    all
}

pub fn symbol(expr: &Expr) -> Option<&Spelled> {
    if let ExprKind::Symbol(symbol, _) = &expr.kind { Some(symbol) } else { None }
}

pub fn symbols(grammar: &Grammar) -> Vec<&Spelled> {
    let mut symbols = Vec::new();
    for alternative in alternatives(grammar) {
        symbols.extend(all_exprs(alternative).into_iter().filter_map(symbol));
    }
    symbols
}

pub fn quoted_text(symbol: &Spelled) -> Option<String> {
    match &symbol.spelling {
        Spelling::Name(_) => None,
        Spelling::Str(text) => Some(text.clone()),
        Spelling::Chars(low, high) if low == high => Some(low.to_string()),
        // A range or a byte is as far from print as punctuation in quotes.
        _ => Some("..".into()),
    }
}
