//! Saying why a terminal is in FIRST or FOLLOW: the productions that bring it there.

use crate::examples::Example;
use crate::words;
use crate::written::{Written, label};
use ll1_analysis::analyse::Reasons;
use ll1_analysis::cfg::Role;
use ll1_analysis::ids::{NonterminalId, TerminalId};
use ll1_analysis::item::Item;
use ll1_base::diagnostic::{Diagnostic, Note};
use std::cell::OnceCell;

/// The chains for one terminal. They keep to the alternatives of an example, where they can.
pub struct Chains<'a> {
    written: &'a Written<'a>,
    terminal: TerminalId,
    example: Option<&'a Example>,
    nearby: Reasons<'a>,
    anywhere: OnceCell<Reasons<'a>>,
}

impl<'a> Chains<'a> {
    pub fn new(written: &'a Written, terminal: TerminalId, example: Option<&'a Example>) -> Self {
        let alternatives = example.map(Example::nearby).unwrap_or_default();
        let is_near = |item| written.alternative(item).is_none_or(|id| alternatives.contains(id));
        let nearby = Reasons::of(written.cfg, written.sets, terminal, &is_near);
        Self { written, terminal, example, nearby, anywhere: OnceCell::new() }
    }

    /// The chain that `find` gives near the example, or else anywhere.
    fn chain(&self, find: impl Fn(&Reasons) -> Vec<Item>) -> Vec<Item> {
        let near = find(&self.nearby);
        if !near.is_empty() {
            return near;
        }
        let Written { cfg, sets, .. } = self.written;
        find(self.anywhere.get_or_init(|| Reasons::of(cfg, sets, self.terminal, &|_| true)))
    }

    /// Down from the symbols at `from` to the terminal.
    fn descent(&self, from: Item) -> Vec<Item> {
        self.chain(|reasons| reasons.descent(from).collect())
    }

    /// The alternatives that a descent enters.
    fn entered(&self, descent: &[Item]) -> Vec<String> {
        let written = self.written;
        let mut entered = Vec::new();
        for item in descent.iter().skip(1) {
            if written.cfg[item.nonterminal].rule().is_some() {
                entered.push(written.production(item.nonterminal, item.production));
            }
        }
        entered
    }

    /// Says why a production starts with the terminal, unless that is plain to see or has been said.
    pub fn first(
        &self,
        error: Diagnostic,
        nonterminal: NonterminalId,
        production: usize,
    ) -> Diagnostic {
        let (written, cfg) = (self.written, self.written.cfg);
        let descent = self.descent(Item { nonterminal, production, index: 0 });
        let links = self.entered(&descent);
        let Some(&last) = descent.last().filter(|_| !links.is_empty()) else { return error };
        let token = words::terminal(written.grammar, self.terminal);
        let mut callees = descent.iter().filter_map(|item| item.symbol(cfg).callee());
        let rule = callees.find(|&callee| cfg[callee].rule().is_some());
        let name = rule.map(|rule| written.name(rule)).unwrap_or_default();
        let note = format!("{token} can start `{name}` because of {}", joined(links));
        if error.notes.contains(&Note::Note(note.clone())) {
            return error;
        }
        let place = written.place(last).unwrap_or(last.production(cfg).place);
        label(error.note(note), place, format!("...{token} comes from here"))
    }

    /// Says why the example's production derives ε, unless that is plain to see.
    pub fn empty(
        &self,
        error: Diagnostic,
        nonterminal: NonterminalId,
        production: usize,
    ) -> Diagnostic {
        let (written, Some(example)) = (self.written, self.example) else { return error };
        let own = &written.cfg[nonterminal].productions[production];
        let empty_nodes =
            example.nodes.iter().rev().filter(|node| node.is_decided && node.span.is_empty());
        let mut links = Vec::new();
        for (rule, alternative) in empty_nodes.filter_map(|node| node.rule) {
            let link = written.production(rule, written.index_of(rule, alternative));
            if own.alternative != Some(alternative) && !links.contains(&link) {
                links.push(link);
            }
        }
        if links.is_empty() {
            return error;
        }
        let text = words::brief(own.text.as_deref().unwrap_or_default());
        error.note(format!("`{text}` can be empty because of {}", joined(links)))
    }

    /// Says why the terminal can follow `subject`, and points at where it does.
    pub fn follow(&self, error: Diagnostic, subject: NonterminalId) -> Diagnostic {
        let (written, cfg) = (self.written, self.written.cfg);
        let ascent = self.chain(|reasons| reasons.ascent(subject).collect());
        let Some(&last) = ascent.last() else { return error };
        // Climbing out of EBNF stays in one alternative, which is shown once.
        let (mut links, mut comes_from_ebnf) = (Vec::new(), false);
        for &call in &ascent {
            if !comes_from_ebnf && cfg[call.nonterminal].role != Role::Entry {
                links.push(written.dotted(call));
            }
            comes_from_ebnf = cfg[call.nonterminal].rule().is_none();
        }
        let token = words::terminal(written.grammar, self.terminal);
        let because = |links| {
            format!("{token} can follow `{}` because of {}", written.name(subject), joined(links))
        };
        if cfg[last.nonterminal].role == Role::Entry {
            links.push(format!("the end of `{}`, an entry point", written.owner(last.nonterminal)));
            return error.note(because(links));
        }

        let descent = self.descent(Item { index: last.index + 1, ..last });
        if let Some(next) = descent.first().filter(|&&next| written.repeats(next)) {
            links.push(format!("`{}` again", written.name(next.nonterminal)));
        }
        links.extend(self.entered(&descent));
        let next = descent.first().and_then(|&next| written.place(next));
        let place = match (written.place(last), next) {
            (Some(used), Some(next)) if used.end <= next.start && cfg[subject].place != used => {
                used.to(next)
            }
            (used, next) => next.or(used).unwrap_or(written.enclosing(last).production(cfg).place),
        };
        label(error.note(because(links)), place, format!("...{token} can follow here"))
    }
}

/// A chain in words. A long one loses its middle.
fn joined(mut links: Vec<String>) -> String {
    const ENDS: usize = 2;
    if links.len() > 2 * ENDS + 1 {
        let middle = links.drain(ENDS..links.len() - ENDS).len();
        links.insert(ENDS, format!("{middle} more"));
    }
    links.join(", then ")
}
