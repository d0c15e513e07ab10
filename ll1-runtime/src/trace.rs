//! The textbook's table of stack, input and action.

use crate::columns;
use crate::engine::postorder::interpret;
use crate::engine::recorder::Recorder;
use crate::engine::sink::{Move, Sink};
use crate::error::ErrorKind;
use crate::item::Item;
use crate::lexeme::Lexeme;
use crate::limits::SHOWN_TRACE_SYMBOLS;
use crate::table::{Job, ProductionId, ReductionId, SKIP, SharedTable, Symbol, TerminalId};
use crate::terminal::Terminal;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::convert::Infallible;
use core::fmt;

/// A parser's moves up to acceptance or the first error. It displays as a table:
///
/// ```text
/// stack  input  action
/// S $    a b $  S -> a B
/// a B $  a b $  match a
/// B $    b $    B -> b
/// b $    b $    match b
/// $      $      accept
/// ```
///
/// The top of the stack is on the left. `…` stands for more than 32 symbols, or for input that
/// was never read because of an error. The productions are those that the parser runs, so a
/// rewritten grammar shows its primed rules.
///
/// ```
/// ll1::grammar! { S -> a B; B -> b; }
///
/// let table = Grammar::parser().trace(["a", "b"]).to_string();
/// assert_eq!(table.lines().nth(1), Some("S $    a b $  S -> a B"));
/// ```
pub struct Trace {
    table: SharedTable,
    start: ProductionId,
    /// Ends with the end of input if the parser got that far.
    input: Vec<TerminalId>,
    moves: Vec<Move>,
    last_action: String,
}

#[derive(Default)]
struct Moves(Vec<Move>);

impl Sink<()> for Moves {
    type Error = Infallible;

    fn shift(&mut self, _: Lexeme<()>) -> Result<(), Infallible> {
        Ok(())
    }

    fn reduce(&mut self, _: ReductionId, _: usize) -> Result<(), Infallible> {
        Ok(())
    }

    fn observe(&mut self, made: Move) {
        self.0.push(made);
    }
}

impl Trace {
    pub(crate) fn parse<T>(
        job: &Job,
        items: impl Iterator<Item: Item<T>>,
        classify: impl Fn(&T) -> TerminalId,
    ) -> Self {
        let (table, mut moves) = (job.table.clone(), Moves::default());
        let mut recorder = Recorder::new(&table, items, classify);
        let halt = interpret(job, &mut recorder, &mut moves).err();
        let error = halt.map(|halt| recorder.error(&table, halt));
        let mut input = recorder.record.terminals;
        input.retain(|&terminal| terminal != SKIP);
        if error.as_ref().is_none_or(|error| error.kind() == ErrorKind::UnexpectedEnd) {
            input.push(table.end());
        }
        let last_action = match error {
            Some(error) => format!("error: {:#}", error.map(drop, |_| None::<()>)),
            None => "accept".to_string(),
        };
        Self { table, start: job.start, input, moves: moves.0, last_action }
    }

    fn terminal(&self, terminal: TerminalId) -> &'static str {
        self.table.terminal(terminal).map_or("?", Terminal::symbol)
    }

    fn expand<'t>(&'t self, production: ProductionId, stack: &mut Vec<&'t str>) {
        let symbols = &self.table.productions[production as usize].symbols;
        for &symbol in symbols.iter().rev() {
            match symbol {
                Symbol::Match(terminal) => stack.push(self.terminal(terminal)),
                Symbol::Expand(row) | Symbol::Descend(row) => {
                    stack.push(&self.table.rows[row as usize].name)
                }
                _ => {}
            }
        }
    }

    /// The stack, input and action of each step.
    #[doc(hidden)]
    pub fn rows(&self) -> impl Iterator<Item = Vec<String>> {
        let mut stack = Vec::new();
        self.expand(self.start, &mut stack);
        let unread = (self.input.last() != Some(&self.table.end())).then_some("…");
        let mut input = &self.input[..];
        self.moves.iter().map(Some).chain([None]).map(move |made| {
            let stack_cell = abridge(stack.iter().rev().copied());
            let input_cell = abridge(input.iter().map(|&next| self.terminal(next)).chain(unread));
            let top = stack.pop().unwrap_or_default();
            let action = match made {
                None => self.last_action.clone(),
                Some(Move::Match) => {
                    input = &input[1..];
                    format!("match {top}")
                }
                Some(&Move::Expand(production)) => {
                    self.expand(production, &mut stack);
                    self.table.productions[production as usize].text.to_string()
                }
            };
            vec![stack_cell, input_cell, action]
        })
    }
}

fn abridge<'a>(symbols: impl Iterator<Item = &'a str>) -> String {
    let mut shown = Vec::new();
    for symbol in symbols {
        if shown.len() == SHOWN_TRACE_SYMBOLS {
            shown.push("…");
            break;
        }
        shown.push(symbol);
    }
    shown.join(" ")
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        columns::write(f, &["stack", "input", "action"], || self.rows())
    }
}

impl fmt::Debug for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
