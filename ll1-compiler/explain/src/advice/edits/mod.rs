//! From a draft to the edits that make the grammar's text say the same.

mod comments;
mod spelling;

use super::draft::{Change, Draft};
use crate::written::contains;
use ll1_analysis::ids::{AlternativeId, RuleId};
use ll1_analysis::print;
use ll1_analysis::resolve::{Alternative, Grammar};
use ll1_ast::{Layout, Notation, Options};
use ll1_base::fix::{self, Edit};
use ll1_base::source::{Place, Source};
use spelling::{Spelling, attributes};

/// `None` if the draft cannot be put as edits. A macro's tokens are no text, and get none.
pub fn edits(source: &Source, original: &Grammar, draft: &Draft) -> Option<Vec<Edit>> {
    // Views are named after alternatives, and the author's code uses those names.
    let has_views = original.declarations.views.is_some()
        || original.alternatives.iter().any(|alternative| alternative.view.is_some());
    let moves_alternatives =
        |change: &Change| matches!(change, Change::Alternative { .. } | Change::Body(_));
    if draft.needs_author || has_views && draft.changes.iter().any(moves_alternatives) {
        return None;
    }
    let Source::Text(text) = source else { return Some(Vec::new()) };
    let textbook = match &original.declarations.notation {
        Notation::Ll1 => None,
        Notation::Textbook(typography) => Some(typography),
    };
    let spelling = Spelling { text: &text.text, draft, textbook };
    let mut editor = Editor { original, draft, spelling, edits: Vec::new() };
    let orphans = draft.orphans(original);
    // Whatever goes before an attribute of the first rule must be made first.
    for change in &draft.changes {
        editor.change(change)?;
    }
    for rule in original.rules.ids() {
        if orphans.contains(rule) {
            editor.remove_rule(rule)?;
        } else {
            editor.add_attributes(rule)?;
            editor.set_levels(rule);
            editor.append_rules(rule)?;
        }
    }
    joined(editor.edits)
}

/// In order, and with those that touch made one. `None` if any overlap.
fn joined(edits: Vec<Edit>) -> Option<Vec<Edit>> {
    let mut joined: Vec<Edit> = Vec::new();
    for edit in fix::in_order(edits) {
        match joined.last_mut() {
            Some(last) if last.place.end > edit.place.start => return None,
            Some(last) if last.place.end == edit.place.start => {
                last.place.end = edit.place.end;
                last.text += &edit.text;
            }
            _ => joined.push(edit),
        }
    }
    Some(joined)
}

/// An alternative with its precedence and its action.
fn extent(alternative: &Alternative) -> Place {
    let first = alternative.precedence.map_or(alternative.place, |precedence| precedence.place);
    first.to(alternative.action.as_ref().map_or(alternative.place, |action| action.place))
}

struct Editor<'a> {
    original: &'a Grammar,
    draft: &'a Draft,
    spelling: Spelling<'a>,
    edits: Vec<Edit>,
}

impl Editor<'_> {
    fn change(&mut self, change: &Change) -> Option<()> {
        match change {
            Change::RewriteEverywhere => {
                let first = self.original.rules.first()?.parts.first()?.whole;
                let starts_line = self.spelling.line_before(first).trim().is_empty();
                let gap = if starts_line { self.spelling.new_line(first) } else { " ".into() };
                self.edits.push(Edit::before(first, format!("#![rewrite]{gap}")));
            }
            Change::Alternative { old, new } if new.is_empty() => self.remove_alternative(*old)?,
            Change::Alternative { old, new } => {
                let old = &self.original.alternatives[*old];
                let text = self.spelling.alternatives(new, old.place)?;
                self.replace(old.rule, extent(old), text);
            }
            Change::Body(rule) => {
                let (first, others) = self.original.rules[*rule].parts.split_first()?;
                let alternatives = &self.draft.grammar.rules[*rule].alternatives;
                let text = self.spelling.alternatives(alternatives, first.head)?;
                self.replace(*rule, first.body, text);
                others.iter().for_each(|part| self.remove_part(*rule, part));
            }
            Change::Exprs { rule, old, new } => self.replace(*rule, *old, self.spelling.expr(new)?),
        }
        Some(())
    }

    /// Replaces a stretch of a rule. Its comments stay, in front of the new text.
    fn replace(&mut self, rule: RuleId, stretch: Place, text: String) {
        let (original, spelling) = (self.original, &self.spelling);
        let mut kept = String::new();
        for comment in comments::within(spelling.text, original, &original.rules[rule], stretch) {
            if text.contains(comment) {
                continue;
            }
            // As a doc comment, it would pass to whatever comes next.
            let (opener, rest) = comment.split_at(2);
            let is_doc = rest.starts_with(&opener[1..]) && comment != "/**/";
            kept += opener;
            kept += if is_doc { rest.trim_start_matches(&opener[1..]) } else { rest };
            kept += &if opener == "//" { spelling.new_line(stretch) } else { " ".into() };
        }
        self.edits.push(Edit::replace(stretch, kept + &text));
    }

    fn remove_alternative(&mut self, id: AlternativeId) -> Option<()> {
        let alternative = &self.original.alternatives[id];
        let rule = &self.original.rules[alternative.rule];
        let part = rule.parts.iter().find(|part| contains(part.whole, alternative.place))?;
        let all =
            rule.alternatives.iter().map(|&sibling| extent(&self.original.alternatives[sibling]));
        let siblings: Vec<_> = all.filter(|&sibling| contains(part.whole, sibling)).collect();
        let own = extent(alternative);
        match siblings.iter().rfind(|sibling| sibling.end <= own.start) {
            Some(previous) => {
                self.replace(alternative.rule, Place { start: previous.end, ..own }, String::new())
            }
            None if siblings.len() == 1 => self.remove_part(alternative.rule, part),
            None => return None,
        }
        Some(())
    }

    /// Removes a rule, or puts in its place the rules that were split from it.
    fn remove_rule(&mut self, rule: RuleId) -> Option<()> {
        let mut parts = self.original.rules[rule].parts.iter();
        if let Some(text) = self.rules_split_from(rule)? {
            let first = parts.next()?;
            self.replace(rule, first.whole.to(first.body), text);
        }
        parts.for_each(|part| self.remove_part(rule, part));
        Some(())
    }

    /// Takes its line along, if it has that to itself.
    fn remove_part(&mut self, rule: RuleId, part: &Layout) {
        let before = self.spelling.line_before(part.whole);
        let after = &self.spelling.text[part.whole.range().end..];
        let spaces = after.len() - after.trim_start_matches([' ', '\t']).len();
        let Place { start, end } = part.whole;
        let has_comments = !comments::within(
            self.spelling.text,
            self.original,
            &self.original.rules[rule],
            part.whole,
        )
        .is_empty();
        let stretch =
            if before.trim().is_empty() && after[spaces..].starts_with('\n') && !has_comments {
                Place { start: start - before.len() as u32, end: end + spaces as u32 + 1 }
            } else {
                Place { start, end: end + spaces as u32 }
            };
        self.replace(rule, stretch, String::new());
    }

    /// Their text, without the end of the last, or nothing if there are none.
    fn rules_split_from(&self, rule: RuleId) -> Option<Option<String>> {
        let Draft { grammar, origins, .. } = self.draft;
        let mut texts = Vec::new();
        for id in grammar.rules.ids() {
            if id != rule && origins[id] == rule {
                texts.push(self.spelling.rule(id)?);
            }
        }
        Some((!texts.is_empty()).then(|| texts.join(&self.between_rules(rule))))
    }

    fn between_rules(&self, rule: RuleId) -> String {
        let new_line = self.spelling.new_line(self.original.rules[rule].name.place);
        format!("{}{new_line}", self.spelling.end())
    }

    /// The new rules go before the end of the old one, which may be the last and have none.
    fn append_rules(&mut self, rule: RuleId) -> Option<()> {
        if let Some(text) = self.rules_split_from(rule)? {
            let first = self.original.rules[rule].parts.first()?;
            self.edits.push(Edit::after(first.body, self.between_rules(rule) + &text));
        }
        Some(())
    }

    fn add_attributes(&mut self, id: RuleId) -> Option<()> {
        let (old, new) = (&self.original.rules[id], &self.draft.grammar.rules[id]);
        let has_precedence = |grammar: &Grammar| {
            let mut alternatives = grammar.rules[id].alternatives.iter();
            alternatives.any(|&alternative| grammar.alternatives[alternative].precedence.is_some())
        };
        // Precedence implies `#[rewrite]`, so a rule that gives it up may never have said that.
        let says_rewrite = old.options.rewrite && !has_precedence(self.original)
            || has_precedence(&self.draft.grammar)
            || self.draft.changes.iter().any(|change| matches!(change, Change::RewriteEverywhere));
        let mut added = Options {
            rewrite: new.options.rewrite && !says_rewrite,
            greedy: new.options.greedy && !old.options.greedy,
            lookahead: new
                .options
                .lookahead
                .filter(|_| new.options.lookahead != old.options.lookahead),
        };
        if let Some(written) = old.parts.iter().rev().find_map(|part| part.lookahead)
            && let Some(k) = added.lookahead.take()
        {
            self.edits.push(Edit::replace(written, format!("#[lookahead({k})]")));
        }
        if added != Options::default() {
            self.edits.push(Edit::before(old.parts.first()?.head, attributes(added)));
        }
        Some(())
    }

    /// For the alternatives that stay where they are.
    fn set_levels(&mut self, rule: RuleId) {
        let kept = self.draft.grammar.rules[rule].alternatives.iter();
        for &id in kept.filter(|&&id| id < self.original.alternatives.next_id()) {
            let (old, new) =
                (&self.original.alternatives[id], &self.draft.grammar.alternatives[id]);
            let Some(precedence) = new.precedence else { continue };
            let attribute = format!("#[{}]", print::precedence(precedence));
            match old.precedence {
                None => self.edits.push(Edit::before(old.place, attribute + " ")),
                Some(written) if written.level != precedence.level => {
                    self.edits.push(Edit::replace(written.place, attribute));
                }
                Some(_) => {}
            }
        }
    }
}
