//! What a symbol is: for a rule, its alternatives and its sets.

use super::document::Document;
use crate::load::Loaded;
use ll1_compiler::print::{self, Style};
use ll1_compiler::sheet::Written;
use ll1_study::symbols::Kind;
use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

/// The most lines of a rule, and the most uses of a template, that are shown.
const SHOWN: usize = 12;

pub fn hover(document: &Document, params: HoverParams) -> Option<Hover> {
    let position = params.text_document_position_params.position;
    let (grammar, symbol, place) = document.symbol_at(position)?;
    let blocks = match symbol.kind {
        Kind::Rule => rule(&grammar.loaded, &symbol.text)?,
        Kind::Parameter => vec![format!("parameter {}", symbol.text)],
        Kind::Terminal => vec![terminal(&grammar.loaded, &symbol.text)?],
    };
    let value = blocks.iter().map(|text| code_block(text)).collect();
    let contents = HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value });
    Some(Hover { contents, range: Some(grammar.range(place)) })
}

/// The rule without its actions, then its sets, or those of each use if it is a template.
fn rule(loaded: &Loaded, name: &str) -> Option<Vec<String>> {
    let grammar = loaded.grammar();
    let rule = grammar.rules.ids().find(|&id| grammar.rules[id].name.text == name)?;
    let text = print::rule(grammar, rule, Style::TEXT);
    let mut lines: Vec<_> = text.lines().take(SHOWN).collect();
    lines.extend(text.lines().nth(SHOWN).map(|_| "    …"));
    let mut blocks = vec![lines.join("\n")];

    let Some(analysed) = &loaded.compilation.analysed else { return Some(blocks) };
    let written @ Written { sets, .. } =
        Written { grammar, cfg: &analysed.written, sets: &analysed.written_sets };
    let uses = written.rules().filter(|(_, nonterminal)| nonterminal.rule() == Some(rule));
    blocks.extend(uses.take(SHOWN).map(|(id, nonterminal)| {
        let heading =
            if nonterminal.name == name { String::new() } else { nonterminal.name.clone() + "\n" };
        let nullable = if sets.nullable[id] { "yes" } else { "no" };
        let first = written.set_text(&sets.first[id]);
        let follow = if sets.reachable.contains(id) {
            written.set_text(&sets.follow[id])
        } else {
            "(the rule is unreachable)".into()
        };
        format!("{heading}nullable  {nullable}\nFIRST     {first}\nFOLLOW    {follow}")
    }));
    Some(blocks)
}

/// `None` if the name is a mistake.
fn terminal(loaded: &Loaded, text: &str) -> Option<String> {
    let mut terminals = loaded.grammar().terminals.iter();
    let terminal = terminals.find(|terminal| terminal.text == text && !terminal.is_stand_in)?;
    // A type that the compiler supplied has no text of its own.
    let ty = terminal.value.as_ref().and_then(|(ty, _)| loaded.passage.text.get(ty.place.range()));
    Some(match ty.filter(|&ty| !ty.is_empty() && ty != text) {
        Some(ty) => format!("terminal {text}: {ty}"),
        None => format!("terminal {text}"),
    })
}

/// In a code block the user's names stay text, as long as none can close the fence.
fn code_block(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}text\n{text}\n{fence}\n")
}
