//! The modes of a lexer, by name.

use crate::graph::{self, Graph};
use crate::lexer::Arm;
use ll1_ast::{LexerBlock, Name};
use ll1_base::diagnostic::{Code, Diagnostic, Report};
use ll1_base::index::{Id, IdVec};
use ll1_base::suggest;
use ll1_lexer::ModeId;
use std::collections::HashMap;

pub struct Modes {
    /// `main` is first, whether it has a block or not.
    pub all: IdVec<ModeId, Name>,
    ids: HashMap<String, ModeId>,
}

impl Modes {
    pub fn new(blocks: &[LexerBlock], report: &mut Report) -> Self {
        let mut modes = Self { all: IdVec::default(), ids: HashMap::new() };
        let (mains, others): (Vec<_>, Vec<_>) =
            blocks.iter().map(|block| &block.mode).partition(|mode| mode.text == LexerBlock::MAIN);
        let place = others.first().map(|mode| mode.place).unwrap_or_default();
        let implicit = mains.is_empty().then(|| Name { text: LexerBlock::MAIN.into(), place });
        for mode in implicit.iter().chain(mains).chain(others) {
            if let Some(first) = modes.id(mode) {
                let message = format!("the mode `{}` has two `lexer` blocks", mode.text);
                let error = Diagnostic::new(Code::Duplicate, mode.place, message)
                    .label(modes.all[first].place, "...first here")
                    .help("join them; `#[ignore_case]` may stand on single arms too");
                report.push(error);
            } else {
                modes.ids.insert(mode.text.clone(), modes.all.push(mode.clone()));
            }
        }
        modes
    }

    pub fn id(&self, name: &Name) -> Option<ModeId> {
        self.ids.get(&name.text).copied()
    }

    /// The mode of `#[push(name)]`.
    pub fn pushed(&self, name: &Name, is_whole: bool, report: &mut Report) -> Option<ModeId> {
        let found = self.id(name);
        if found.is_none() && is_whole && !report.is_full() {
            let known = self.all.iter().map(|mode| mode.text.as_str());
            let help = match suggest::closest(&name.text, known) {
                Some(closest) => format!("did you mean `{closest}`?"),
                None => format!("give it a block: `lexer {} {{ ... }}`", name.text),
            };
            let message = format!("unknown mode `{}`", name.text);
            report.push_once(Diagnostic::new(Code::UnknownName, name.place, message).help(help));
        }
        found
    }

    /// Reports each mode that no text leads into.
    pub fn check_pushed(&self, arms: &[Arm], report: &mut Report) {
        let mut pushes: Graph<ModeId> = self.all.parallel(Vec::new());
        for arm in arms {
            pushes[arm.mode].extend(arm.pushes);
        }
        let reached = graph::reachable(&pushes, &[ModeId::new(0)]);
        for (id, Name { text, place }) in self.all.entries() {
            if reached.contains(id) {
                continue;
            }
            let message = format!("the arms of `{text}` can never win: the lexer never enters it");
            let help = format!(
                "put `#[push({text})]` on the arm that opens it; a lexer starts in the block \
                 with no name"
            );
            report.push(Diagnostic::new(Code::NeverWins, *place, message).help(help));
        }
    }
}
