//! The one grammar printer: expressions, productions and whole rules, as text that reads back.
//!
//! Whatever shows a piece of a grammar calls this. Types, bindings and actions are never printed.

use crate::cfg::{Cfg, Symbol};
use crate::ids::{AlternativeId, NonterminalId, RuleId};
use crate::resolve::{Expr, ExprKind, Grammar};
use ll1_ast::{Options, Precedence, Repeat};

/// A rule that is longer has each alternative on a line of its own.
const WIDTH: usize = 100;

/// The signs that a rule is written with.
#[derive(Clone, Copy)]
pub struct Style<'a> {
    pub arrow: &'a str,
    /// The empty alternative.
    pub empty: &'a str,
    /// What ends a rule.
    pub end: &'a str,
    /// Whether a long rule is broken into lines.
    pub wraps: bool,
}

impl Style<'_> {
    /// ll1's notation, for a file.
    pub const TEXT: Self = Self { arrow: "->", empty: "ε", end: ";", wraps: true };
    /// ll1's notation on one line, for any form of `grammar!`. Among tokens, an `ε` would set off
    /// rustc's lint against mixed scripts.
    pub const TOKENS: Self = Self { empty: "", wraps: false, ..Self::TEXT };

    /// The symbols side by side, or the empty alternative.
    pub fn sequence(&self, symbols: impl IntoIterator<Item = String>) -> String {
        let symbols: Vec<_> = symbols.into_iter().collect();
        if symbols.is_empty() { self.empty.into() } else { symbols.join(" ") }
    }

    /// `head -> a | b;`
    pub fn rule(&self, head: &str, alternatives: &[String]) -> String {
        let Self { arrow, end, .. } = self;
        let joined = |bar| format!("{head} {arrow} {}{end}", alternatives.join(bar));
        let line = joined(" | ");
        if self.wraps && line.chars().count() > WIDTH { joined("\n    | ") } else { line }
    }
}

impl Grammar {
    /// The expression in the grammar's own notation.
    pub fn text(&self, expr: &Expr) -> String {
        let applied = |name, arguments: &[Expr]| {
            with_arguments(name, arguments.iter().map(|argument| self.text(argument)).collect())
        };
        match &expr.kind {
            ExprKind::Terminal(terminal) => self.terminals[*terminal].text.clone(),
            ExprKind::Set(set) => set.text.clone(),
            ExprKind::Except(operands) => applied("except", operands),
            ExprKind::Any => "_".into(),
            ExprKind::Parameter(_, name) => name.clone(),
            ExprKind::Rule(rule, arguments) => applied(&self.rules[*rule].name.text, arguments),
            ExprKind::List(list, arguments) => applied(list.name, &arguments[..]),
            ExprKind::Group(sequences) => {
                let texts: Vec<_> =
                    sequences.iter().map(|sequence| self.sequence_text(&sequence.exprs)).collect();
                format!("({})", texts.join(" | "))
            }
            ExprKind::Repeat(inner, Repeat::Optional) => self.text(inner) + "?",
            ExprKind::Repeat(inner, Repeat::Star) => self.text(inner) + "*",
            ExprKind::Repeat(inner, Repeat::Plus) => self.text(inner) + "+",
        }
    }

    /// The expressions side by side, or `ε`.
    pub fn sequence_text<'e>(&self, exprs: impl IntoIterator<Item = &'e Expr>) -> String {
        Style::TEXT.sequence(exprs.into_iter().map(|expr| self.text(expr)))
    }
}

/// Every rule with its attributes, each on a line of its own.
pub fn rules(grammar: &Grammar, style: Style) -> String {
    let line = |id| attributes(grammar.rules[id].options, "#") + &rule(grammar, id, style) + "\n";
    grammar.rules.ids().map(line).collect()
}

/// `pub List<X> -> X List<X> | ε;`, without the attributes of the rule itself.
pub fn rule(grammar: &Grammar, id: RuleId, style: Style) -> String {
    let rule = &grammar.rules[id];
    let visibility = if rule.is_public { "pub " } else { "" };
    let alternatives: Vec<_> =
        rule.alternatives.iter().map(|&id| alternative(grammar, id, style)).collect();
    style.rule(&format!("{visibility}{}", head(grammar, id)), &alternatives)
}

/// The name of a rule, with its parameters.
pub fn head(grammar: &Grammar, id: RuleId) -> String {
    let rule = &grammar.rules[id];
    let parameters = rule.parameters.iter().map(|parameter| parameter.text.clone());
    with_arguments(&rule.name.text, parameters.collect())
}

/// `#[left(1)] E "+" E`
pub fn alternative(grammar: &Grammar, id: AlternativeId, style: Style) -> String {
    let alternative = &grammar.alternatives[id];
    let texts = alternative.items.iter().map(|(_, expr)| grammar.text(expr));
    let symbols = style.sequence(texts);
    match alternative.precedence {
        Some(level) => format!("#[{}] {symbols}", precedence(level)),
        None => symbols,
    }
}

/// `left(1)`
pub fn precedence(Precedence { fixity, level, .. }: Precedence) -> String {
    format!("{}({level})", fixity.name())
}

/// The attributes that give `options`, each on a line of its own. `sign` is `#` or `#!`.
pub fn attributes(options: Options, sign: &str) -> String {
    option_names(options).iter().map(|name| format!("{sign}[{name}]\n")).collect()
}

/// `rewrite`, `lookahead(2)` and `greedy`, as far as they are set.
pub fn option_names(options: Options) -> Vec<String> {
    let mut names = Vec::new();
    if options.rewrite {
        names.push("rewrite".into());
    }
    if let Some(k) = options.lookahead {
        names.push(format!("lookahead({k})"));
    }
    if options.greedy {
        names.push("greedy".into());
    }
    names
}

/// `A -> x B`, in plain BNF as the parser has it.
pub fn production(grammar: &Grammar, cfg: &Cfg, id: NonterminalId, index: usize) -> String {
    format!("{} -> {}", cfg[id].name, symbols(grammar, cfg, &cfg[id].productions[index].symbols))
}

/// `List -> item ("," item)*`, with its EBNF, for a production that no rewriting has changed.
pub fn production_as_written(cfg: &Cfg, id: NonterminalId, index: usize) -> String {
    let text = cfg[id].productions[index].text.as_deref().unwrap_or_default();
    format!("{} -> {text}", cfg[id].name)
}

/// The terminals and nonterminals of `symbols`, or `ε`.
pub fn symbols(grammar: &Grammar, cfg: &Cfg, symbols: &[Symbol]) -> String {
    let names = symbols.iter().filter_map(|&each| symbol(grammar, cfg, each));
    Style::TEXT.sequence(names.map(String::from))
}

/// The name of a terminal or a nonterminal.
pub fn symbol<'a>(grammar: &'a Grammar, cfg: &'a Cfg, symbol: Symbol) -> Option<&'a str> {
    match symbol {
        Symbol::Terminal(terminal) => Some(&grammar.terminals[terminal].text),
        _ => Some(&cfg[symbol.callee()?].name),
    }
}

fn with_arguments(name: &str, arguments: Vec<String>) -> String {
    if arguments.is_empty() { name.into() } else { format!("{name}<{}>", arguments.join(", ")) }
}
