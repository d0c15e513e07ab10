//! From the `lexer` blocks, and the literals in the rules, to arms and their automaton.

mod modes;
mod values;

use super::terminals::Terminals;
use crate::lexer::{Arm, Lexer};
use ll1_ast::{self as ast, InputLifetime, LexerArm, LexerBlock, Spelled, Spelling};
use ll1_base::diagnostic::{Diagnostic, Report};
use ll1_base::index::{Id, IdVec};
use ll1_base::limits;
use ll1_lexer::{ArmId, ModeId, Pattern, Syntax};
use modes::Modes;
use quote::quote;

/// Declares the terminals of `blocks`, and the literals among `uses`, which are the symbols of the
/// rules. Unless the grammar `is_whole`, an arm may have been lost.
pub fn resolve(
    blocks: Vec<LexerBlock>,
    uses: &[&Spelled],
    terminals: &mut Terminals,
    input: &mut InputLifetime,
    is_whole: bool,
    report: &mut Report,
) -> Lexer {
    let modes = Modes::new(&blocks, report);
    let places: Vec<_> = blocks.iter().map(|block| block.place).collect();
    let main = blocks.iter().find(|block| block.mode.text == LexerBlock::MAIN);
    let main_ignores_case = main.is_some_and(|block| block.ignores_case);

    let mut arms = Vec::new();
    for block in blocks {
        for written in block.arms {
            let declared =
                written.terminal.as_ref().map(|spelled| terminals.declare_lexed(spelled));
            let Ok(terminal) = declared.transpose().map_err(|error| report.push(error)) else {
                continue;
            };
            let pushes = written.effects.pushes.as_ref();
            let arm = Arm {
                terminal,
                mode: modes.id(&block.mode).unwrap_or(ModeId::new(0)),
                pattern: written
                    .pattern
                    .as_ref()
                    .map(|written| pattern(written, block.ignores_case)),
                rest: written.effects.rest.clone(),
                pops: written.effects.pops,
                pushes: pushes.and_then(|name| modes.pushed(name, is_whole, report)),
            };
            arms.push((arm, Some(written)));
        }
    }
    let undeclared = uses.iter().filter_map(|used| literal_arm(used, main_ignores_case, terminals));
    arms.extend(undeclared.map(|arm| (arm, None)));
    let (lexed, external): (Vec<_>, Vec<_>) =
        arms.into_iter().partition(|(arm, _)| arm.pattern.is_some());
    let (mut arms, mut written) = (IdVec::<ArmId, Arm>::default(), Vec::<Option<LexerArm>>::new());
    for (arm, as_written) in lexed.into_iter().chain(external) {
        arms.push(arm);
        written.push(as_written);
    }

    let lifetime = ast::lifetime(&input.mention());
    let text_type = quote!(&#lifetime ::core::primitive::str);
    values::declare(&arms, &written, &text_type, terminals, report);
    if is_whole && report.count() == 0 {
        modes.check_pushed(&arms, report);
    }
    let automaton = automaton(&arms, &modes, terminals, report);
    Lexer { modes: modes.all, arms, automaton, text_type, blocks: places }
}

/// `#[ignore_case]` on a block covers its literals alone.
fn pattern(written: &ast::Pattern, block_ignores_case: bool) -> Pattern {
    Pattern {
        text: written.text.clone(),
        syntax: if written.is_raw { Syntax::Regex } else { Syntax::Literal },
        ignores_case: written.ignores_case || block_ignores_case && !written.is_raw,
        place: written.place,
    }
}

/// The arm of `main` for a literal that nothing has declared yet.
fn literal_arm(used: &Spelled, ignores_case: bool, terminals: &mut Terminals) -> Option<Arm> {
    let Spelling::Str(text) = used.spelling.in_text() else { return None };
    let next = terminals.all.next_id();
    let terminal = terminals.declare_lexed(used).ok().filter(|&terminal| terminal == next)?;
    Some(Arm {
        terminal: Some(terminal),
        mode: ModeId::new(0),
        pattern: Some(Pattern { text, syntax: Syntax::Literal, ignores_case, place: used.place }),
        rest: None,
        pops: false,
        pushes: None,
    })
}

fn automaton(
    arms: &IdVec<ArmId, Arm>,
    modes: &Modes,
    terminals: &Terminals,
    report: &mut Report,
) -> Option<ll1_lexer::Automaton> {
    let place = modes.all[ModeId::new(0)].place;
    let counts = [
        (arms.len(), limits::LEXER_ARMS, "arms and literals in a lexer"),
        (modes.all.len(), limits::LEXER_MODES, "modes in a lexer"),
    ];
    if let Some(&(_, limit, what)) = counts.iter().find(|(count, limit, _)| count > limit) {
        report.push(Diagnostic::limit(place, limit, what));
        return None;
    }
    let patterns = arms.iter().map_while(|arm| {
        let name = arm.terminal.map_or("_", |terminal| &terminals.all[terminal].text);
        let pattern = arm.pattern.clone()?;
        let is_opener = arm.rest.is_some();
        Some(ll1_lexer::Arm { name: name.into(), mode: arm.mode, pattern, is_opener })
    });
    ll1_lexer::build(&patterns.collect(), modes.all.len(), place, report)
}
