//! Running the lexer of a grammar.
//!
//! The [`scanner`] finds each token by walking the [`automaton`]'s table, and can do all that a
//! lexer does. The macro also writes the automaton as code, which knows only the usual token: one
//! that ends where the automaton stops, and changes no mode. [`Lexer`] tries that code first.

pub(crate) mod automaton;
mod invalid;
pub(crate) mod runs;
pub(crate) mod scanner;
pub(crate) mod token;
mod unmatched;
mod visits;

pub use invalid::{InvalidToken, Unlexable};
pub use token::Token;

use automaton::{ArmId, Automaton, ModeId};
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;
use scanner::Scanner;
use token::token_of;

/// A grammar with a `lexer` block. Only `grammar!` implements it.
#[diagnostic::on_unimplemented(message = "the grammar `{Self}` has no `lexer` block")]
pub trait Lexical {
    const AUTOMATON: &'static Automaton<'static>;

    /// The arm and the end of the token at `start`, if it is a usual one, and else
    /// [`NO_ARM`](automaton::NO_ARM).
    fn usual_token(mode: ModeId, text: &[u8], start: usize) -> (ArmId, usize);
}

/// The tokens of a text, by the `lexer` of the grammar `G`. `G::lex(text)` makes one.
///
/// Each item is a [`Token`] or an [`InvalidToken`], with its span in bytes. Trivia is among them, so
/// the spans cover the text with no gap. It takes time linear in the text.
///
/// ```
/// ll1::grammar! {
///     lexer { _ = r"\s+", word = r"\w+" }
///     Words -> word*;
/// }
///
/// let mut items = Grammar::lex("to be?");
/// let (token, span) = items.next().unwrap();
/// assert_eq!((token.unwrap().text(), span), ("to", 0..2));
/// assert!(items.last().unwrap().0.is_err());
/// ```
pub struct Lexer<'s, G> {
    scanner: Scanner<'static, 's>,
    grammar: PhantomData<fn() -> G>,
}

impl<'s, G: Lexical> Lexer<'s, G> {
    #[doc(hidden)]
    pub fn new(text: &'s str) -> Self {
        Self {
            scanner: Scanner::new(G::AUTOMATON, Some(G::usual_token), text),
            grammar: PhantomData,
        }
    }
}

impl<'s, G: Lexical> Iterator for Lexer<'s, G> {
    type Item = (Result<Token<'s>, InvalidToken>, Range<usize>);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        // Unlike indexing, this cannot panic, so it is optimised away if the text is not used.
        let text = self.scanner.text();
        let token = |arm, span| token_of(arm, str::get(text, span).unwrap_or_default());
        if let Some((arm, span)) = self.scanner.next_usual(G::usual_token, G::AUTOMATON.arms) {
            return Some((Ok(token(arm, span.clone())), span));
        }
        // Were this item made out of line, that of a usual token would go through memory too.
        let (found, span) = self.scanner.next_unusual()?;
        Some((found.map(|arm| token(arm, span.clone())).map_err(InvalidToken::new), span))
    }
}

impl<G: Lexical> FusedIterator for Lexer<'_, G> {}

impl<G> Clone for Lexer<'_, G> {
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), grammar: PhantomData }
    }
}

impl<G> fmt::Debug for Lexer<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").finish_non_exhaustive()
    }
}
