//! A grammar's own lexer, with every name resolved to an id.

use crate::ids::{TerminalId, TerminalSet};
use ll1_ast::{Name, Rest};
use ll1_base::index::IdVec;
use ll1_base::source::Place;
use ll1_lexer::{ArmId, Automaton, ModeId, Pattern, Syntax};
use proc_macro2::TokenStream;

pub struct Lexer {
    /// The first is `main`.
    pub modes: IdVec<ModeId, Name>,
    /// Those with a pattern, which have the automaton's ids, and then the external ones.
    pub arms: IdVec<ArmId, Arm>,
    /// `None` after an error that says why.
    pub automaton: Option<Automaton>,
    /// `&str`, with the lifetime of the input.
    pub text_type: TokenStream,
    /// Each block as it is written.
    pub blocks: Vec<Place>,
}

pub struct Arm {
    /// `None` for trivia.
    pub terminal: Option<TerminalId>,
    pub mode: ModeId,
    /// `None` for an `#[external]` terminal.
    pub pattern: Option<Pattern>,
    pub rest: Option<Rest>,
    pub pops: bool,
    pub pushes: Option<ModeId>,
}

impl Arm {
    /// Whether it does no more than give a token for what its pattern matches.
    pub fn is_plain(&self) -> bool {
        self.rest.is_none() && !self.switches_mode()
    }

    pub fn switches_mode(&self) -> bool {
        self.pops || self.pushes.is_some()
    }

    pub fn is_regex(&self) -> bool {
        self.pattern.as_ref().is_some_and(|pattern| pattern.syntax == Syntax::Regex)
    }
}

impl Lexer {
    fn arms_of(&self, terminal: TerminalId) -> impl Iterator<Item = ArmId> {
        self.arms.ids().filter(move |&arm| self.arms[arm].terminal == Some(terminal))
    }

    /// The arm of `name` that would take the text of `keyword`, or else its first.
    pub fn arm_for(&self, keyword: TerminalId, name: TerminalId) -> Option<ArmId> {
        let matching = self.arms_of(keyword).find_map(|arm| {
            let Arm { mode, pattern, .. } = &self.arms[arm];
            let state = self.automaton.as_ref()?.run(*mode, &pattern.as_ref()?.text);
            state.matches.iter().copied().find(|&rival| self.arms[rival].terminal == Some(name))
        });
        matching.or_else(|| self.arms_of(name).next())
    }

    /// The terminals with a literal for their pattern that take a text from `terminal`.
    pub fn keywords(&self, terminal: TerminalId) -> TerminalSet {
        let mut keywords = TerminalSet::default();
        let Some(automaton) = &self.automaton else { return keywords };
        for arm in self.arms_of(terminal) {
            for rival in automaton.rivals(arm).iter() {
                let rival = &self.arms[rival];
                let is_literal = !rival.is_regex() && rival.rest.is_none();
                if is_literal
                    && let Some(keyword) = rival.terminal
                    && keyword != terminal
                {
                    keywords.insert(keyword);
                }
            }
        }
        keywords
    }
}
