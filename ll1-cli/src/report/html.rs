//! Writing HTML so that the user's text stays text.

use crate::console::printable;
use ll1_compiler::cfg::{Cfg, Symbol};
use ll1_compiler::ids::{NonterminalId, RuleId, TerminalId, TerminalSet};
use ll1_compiler::index::Id;
use ll1_compiler::resolve::Grammar;

/// `text` as it may stand in an element or in an attribute in double quotes.
pub fn escape(text: &str) -> String {
    let text = printable(text).replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// As [`escape`], but keeping the lines.
pub fn lines(text: &str) -> String {
    Vec::from_iter(text.lines().map(escape)).join("\n")
}

/// As [`lines`], with what stands between backticks as code.
pub fn with_code(text: &str) -> String {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => part.to_string(),
        _ => format!("<code>{part}</code>"),
    };
    lines(text).split('`').enumerate().map(part).collect()
}

pub fn section(id: &str, title: &str, body: &str) -> String {
    format!("<section id=\"{id}\">\n<h2>{title}</h2>\n{body}</section>\n")
}

/// A table that scrolls under its header. `header` is the cells of that row.
pub fn table(class: &str, header: &str, rows: impl Iterator<Item = String>) -> String {
    format!(
        "<div class=\"panel scroll {class}\" tabindex=\"0\"><table>\n\
         <thead><tr>{header}</tr></thead>\n<tbody>\n{}</tbody></table></div>\n",
        String::from_iter(rows)
    )
}

pub fn tag(text: &str) -> String {
    format!(" <span class=\"tag\">{text}</span>")
}

// Ids are made of numbers, so no name can break one or clash with another.

pub fn rule_id(rule: RuleId) -> String {
    format!("rule-{}", rule.index())
}

pub fn production_id(row: NonterminalId, index: usize) -> String {
    format!("production-{}-{index}", row.index())
}

pub fn cell_id(row: NonterminalId, terminal: TerminalId) -> String {
    format!("cell-{}-{}", row.index(), terminal.index())
}

pub fn terminal(grammar: &Grammar, terminal: TerminalId) -> String {
    format!("<span class=\"t\">{}</span>", escape(&grammar.terminals[terminal].text))
}

pub fn terminals(grammar: &Grammar, set: &TerminalSet) -> String {
    Vec::from_iter(set.iter().map(|id| terminal(grammar, id))).join(" ")
}

/// The name of a nonterminal, as a link to the rule that it is, or is part of.
pub fn nonterminal(cfg: &Cfg, id: NonterminalId) -> String {
    let (name, rule) = (escape(&cfg[id].name), cfg[cfg[id].owner].rule().map(rule_id));
    format!("<a class=\"n\" href=\"#{}\">{name}</a>", rule.unwrap_or_default())
}

pub fn symbols(grammar: &Grammar, cfg: &Cfg, symbols: &[Symbol]) -> String {
    let all = Vec::from_iter(symbols.iter().filter_map(|symbol| match *symbol {
        Symbol::Terminal(id) => Some(terminal(grammar, id)),
        _ => Some(nonterminal(cfg, symbol.callee()?)),
    }));
    if all.is_empty() { "ε".into() } else { all.join(" ") }
}
