//! Arms that can give no token: each error shows a text that goes wrong.

use crate::arm::{Arm, ArmId, Syntax};
use crate::automaton::{Automaton, State};
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::index::IdVec;

/// A text that `arm` matches, given the `shortest` one. It must have one, and not the empty one.
pub fn example(arm: &Arm, shortest: Option<String>) -> Result<String, Diagnostic> {
    let error = |fault: &str| {
        let message = format!("the pattern of `{}` {fault}", arm.name);
        Diagnostic::new(Code::EmptyPattern, arm.pattern.place, message)
    };
    match shortest {
        None => Err(error("matches nothing")
            .note("every way through it has a class with no character, such as `[a&&b]`")),
        Some(text) if text.is_empty() => {
            let help = match arm.pattern.syntax {
                Syntax::Literal => "for an empty alternative, write nothing in the rule",
                Syntax::Regex => {
                    "make it take a character at least, as with `+` for `*`; \
                     a rule can make the terminal optional"
                }
            };
            Err(error("matches the empty string")
                .note("example: \"\" would be a token, again and again at one place")
                .help(help))
        }
        Some(text) => Ok(text),
    }
}

/// An error for each arm among `examples` that wins no text.
pub fn losers(
    automaton: &Automaton,
    arms: &IdVec<ArmId, Arm>,
    examples: &[(ArmId, String)],
) -> impl Iterator<Item = Diagnostic> {
    let mut wins = arms.parallel(false);
    for arm in automaton.states.iter().filter_map(State::winner) {
        wins[arm] = true;
    }
    examples.iter().filter(move |(arm, _)| !wins[*arm]).filter_map(|(loser, example)| {
        let winner = automaton.run(arms[*loser].mode, example).winner()?;
        Some(never_wins(&arms[*loser], &arms[winner], example))
    })
}

fn never_wins(loser: &Arm, winner: &Arm, example: &str) -> Diagnostic {
    let (lost, won) = (&loser.name, &winner.name);
    let (reason, help) = match (loser.pattern.syntax, winner.pattern.syntax) {
        (Syntax::Regex, Syntax::Literal) => {
            ("a literal wins over a pattern", format!("remove `{lost}`, and use the literals"))
        }
        (Syntax::Regex, Syntax::Regex) => (
            "the earlier arm wins",
            format!("put the arm of `{lost}` before that of `{won}`, or remove it"),
        ),
        (Syntax::Literal, _) if lost == won => ("the earlier arm wins", "remove one".to_string()),
        (Syntax::Literal, _) if won == "_" => {
            ("the earlier arm wins", "one text is either trivia or a terminal".to_string())
        }
        (Syntax::Literal, _) => ("the earlier arm wins", format!("write `{won}` for `{lost}`")),
    };
    let message = format!("`{lost}` can never win: other arms take every text that it matches");
    Diagnostic::new(Code::NeverWins, loser.pattern.place, message)
        .label(winner.pattern.place, format!("...`{won}` takes {example:?}"))
        .note(format!("example: {example:?} is read as `{won}`, since {reason}"))
        .help(help)
}
