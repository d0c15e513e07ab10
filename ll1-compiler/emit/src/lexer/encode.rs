//! A lexer in the runtime's own types. The macro writes these out, and the command runs them.

use ll1_analysis::Analysed;
use ll1_analysis::ids::TerminalId;
use ll1_analysis::lexer::Lexer;
use ll1_analysis::resolve::Grammar;
use ll1_ast::Rest;
use ll1_base::index::{Id, IdVec};
use ll1_lexer::{ArmId, Automaton, ModeId};
use ll1_runtime::__private::{self as runtime, NO_ARM, SKIP};

/// The parts of a [`runtime::Automaton`]. A `#[scan]` function is not among them.
pub struct EncodedLexer<'g> {
    pub arms: Vec<runtime::Arm<'g>>,
    pub modes: Vec<runtime::Mode<'g>>,
    pub ascii: Vec<u8>,
    pub runs: Vec<(u32, u16)>,
    pub classes: usize,
    pub rows: Vec<u8>,
}

impl<'g> EncodedLexer<'g> {
    /// `None` if the grammar has no lexer, or none that could be built.
    pub fn new(grammar: &'g Grammar, analysed: &Analysed) -> Option<Self> {
        let lexer = grammar.lexer.as_deref()?;
        let automaton = lexer.automaton.as_ref()?;
        let alphabet = &automaton.alphabet;
        let is_delimited = delimited_modes(lexer, automaton);
        let modes = lexer.modes.entries().map(|(id, name)| runtime::Mode {
            name: &name.text,
            start: short(automaton.starts[id]),
            is_delimited: is_delimited[id],
        });
        let runs = alphabet.runs_beyond_ascii().iter();
        Some(Self {
            arms: arms(grammar, lexer, analysed),
            modes: modes.collect(),
            // Classes are numbered in the order of their first characters.
            ascii: ('\0'..='\x7f').map(|ascii| alphabet.class(ascii).index() as u8).collect(),
            runs: runs.map(|&(start, class)| (start, short(class))).collect(),
            classes: alphabet.classes,
            rows: rows(lexer, automaton),
        })
    }

    pub fn automaton(&self) -> runtime::Automaton<'_> {
        let Self { arms, modes, ascii, runs, classes, rows } = self;
        runtime::Automaton { arms, modes, ascii, runs, classes: *classes, rows }
    }
}

/// The limits keep every id of a lexer within 16 bits.
fn short(id: impl Id) -> u16 {
    id.index() as u16
}

fn arms<'g>(grammar: &'g Grammar, lexer: &'g Lexer, analysed: &Analysed) -> Vec<runtime::Arm<'g>> {
    let last = analysed.written_sets.last_terminals(&analysed.written, grammar.end());
    let may_be_last = |terminal: TerminalId| lexer.modes.len() > 1 && last.contains(terminal);
    let arms = lexer.arms.entries().map(|(id, arm)| runtime::Arm {
        id: short(id),
        terminal: arm.terminal.map_or(SKIP, short),
        name: arm.terminal.map_or("_", |terminal| &grammar.terminals[terminal].name),
        label: arm.terminal.and_then(|terminal| grammar.terminals[terminal].label.as_deref()),
        rest: match &arm.rest {
            Some(Rest::Nested { open, close }) => runtime::Rest::Nested { open, close },
            Some(Rest::Scan(_)) | None => runtime::Rest::Nothing,
        },
        pops: arm.pops,
        pushes: arm.pushes.map(short),
        may_be_last: arm.terminal.is_some_and(may_be_last),
    });
    arms.collect()
}

/// The modes other than `main` that some arm pops, and no arm that takes a line end.
fn delimited_modes(lexer: &Lexer, automaton: &Automaton) -> IdVec<ModeId, bool> {
    let mut is_delimited = lexer.modes.parallel(false);
    for arm in lexer.arms.iter() {
        is_delimited[arm.mode] |= arm.pops;
    }
    for mode in lexer.modes.ids() {
        let pops_on =
            |text| automaton.run(mode, text).winner().is_some_and(|arm| lexer.arms[arm].pops);
        is_delimited[mode] &= mode.index() > 0 && !pops_on("\n") && !pops_on("\r\n");
    }
    is_delimited
}

fn rows(lexer: &Lexer, automaton: &Automaton) -> Vec<u8> {
    let arm = |arm: Option<ArmId>| arm.map_or(NO_ARM, short);
    let mut rows = Vec::new();
    for state in automaton.states.iter() {
        let within = state.within.filter(|&arm| lexer.arms[arm].is_regex());
        rows.extend(arm(state.winner()).to_le_bytes());
        rows.extend(arm(within).to_le_bytes());
        for &next in state.next.iter() {
            rows.extend_from_slice(&short(next).to_le_bytes());
        }
    }
    rows
}
