//! Why an input was refused.

use crate::engine::input::Lexeme;
use crate::engine::table::{LEXER_ERROR, Table, TerminalId};
use crate::failure::{Failure, Fault, Merged};
use crate::terminal::{Terminal, Terminals};
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

/// The first thing wrong with an input.
///
/// `T` is the token type. `E` is whatever else can fail: the lexer's error type, the actions'
/// (`error E;`), a [`Cause`](crate::Cause) of both, or [`Infallible`].
///
/// It displays as one line, such as `expected ")" or "+", found num at 4..5`; `{:#}` leaves out
/// the place, for reports that show it themselves.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<T, E = Infallible>(Box<Details<T, E>>);

#[derive(Clone, PartialEq, Eq)]
struct Details<T, E> {
    kind: ErrorKind,
    position: usize,
    span: Range<usize>,
    found: Option<T>,
    found_terminal: Option<Terminal>,
    expected: Vec<Terminal>,
    inner: Option<E>,
    /// The `Display` of an action's error.
    message: Option<String>,
}

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No sentence allows this token here.
    UnexpectedToken,
    /// The input ends where no sentence does.
    UnexpectedEnd,
    /// The input nests deeper than [`max_depth`](crate::Parser::max_depth).
    TooDeep,
    /// The tree would hold 2³² tokens or nodes, or more.
    TooLarge,
    /// The token iterator gave an error.
    Lexer,
    /// An action returned an error.
    Action,
}

/// An error as the engine finds it, with the lexer's and the actions' types still apart.
pub(crate) enum Refusal<T, L, A> {
    Unexpected { found: Lexeme<T>, expected: Vec<TerminalId>, lexer_error: Option<L> },
    TooDeep { found: Lexeme<T> },
    Action(Fault<A>),
}

impl<T, L, A> Refusal<T, L, A> {
    #[cold]
    pub fn into_error<Lexer: Failure<Error = L>, Actions: Failure<Error = A>>(
        self,
        table: &Table,
        describe: fn(&A) -> Option<String>,
    ) -> Error<T, Merged<Lexer, Actions>> {
        match self {
            Self::Unexpected { found, expected, lexer_error } => {
                let inner = lexer_error.map(Actions::lexer::<Lexer>);
                Error::unexpected(table, found, &expected, inner)
            }
            Self::TooDeep { found } => Error::at(ErrorKind::TooDeep, table, found),
            Self::Action(Fault { error, span, position }) => {
                let mut this = Error::new(ErrorKind::Action, position, span);
                this.0.message = describe(&error);
                this.0.inner = Some(Actions::action::<Lexer>(error));
                this
            }
        }
    }
}

impl<T, E> Error<T, E> {
    pub(crate) fn new(kind: ErrorKind, position: usize, span: Range<usize>) -> Self {
        Self(Box::new(Details {
            kind,
            position,
            span,
            found: None,
            found_terminal: None,
            expected: Vec::new(),
            inner: None,
            message: None,
        }))
    }

    pub(crate) fn at(kind: ErrorKind, table: &Table, found: Lexeme<T>) -> Self {
        let mut this = Self::new(kind, found.position, found.span);
        this.0.found_terminal = table.terminal(found.terminal);
        this.0.found = found.token;
        this
    }

    pub(crate) fn unexpected(
        table: &Table,
        found: Lexeme<T>,
        expected: &[TerminalId],
        lexer_error: Option<E>,
    ) -> Self {
        let kind = match found.terminal {
            LEXER_ERROR => ErrorKind::Lexer,
            terminal if terminal == table.end() => ErrorKind::UnexpectedEnd,
            _ => ErrorKind::UnexpectedToken,
        };
        let mut this = Self::at(kind, table, found);
        this.0.expected = expected.iter().filter_map(|&it| table.terminal(it)).collect();
        // Lookahead may have met a lexer error further on.
        this.0.inner = lexer_error.filter(|_| kind == ErrorKind::Lexer);
        this
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The index, counting trivia, of the first item that no sentence allows; at the end of
    /// input, the number of items. For an action's error, the last token that it covers.
    pub fn position(&self) -> usize {
        self.0.position
    }

    /// The span of the offending item; at the end of input, the empty span after the last item.
    /// For an action's error, the span of its alternative.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The offending token, if the fault lies with a token.
    pub fn found(&self) -> Option<&T> {
        self.0.found.as_ref()
    }

    /// All the terminals, and only those, that a sentence allows at [`position`](Self::position).
    /// Empty for an action's error or a limit.
    pub fn expected(&self) -> Terminals {
        Terminals::new(self.0.expected.iter().copied())
    }

    /// The lexer's or the action's own error.
    pub fn inner(&self) -> Option<&E> {
        self.0.inner.as_ref()
    }

    /// The lexer's or the action's own error, by value.
    pub fn into_inner(self) -> Option<E> {
        self.0.inner
    }

    /// Converts the offending token: to let an error outlive the text that its token borrows, say.
    pub fn map_token<U>(self, convert: impl FnOnce(T) -> U) -> Error<U, E> {
        self.map(convert, Some)
    }

    pub(crate) fn map<U, F>(
        self,
        token: impl FnOnce(T) -> U,
        error: impl FnOnce(E) -> Option<F>,
    ) -> Error<U, F> {
        let Details { kind, position, span, found, found_terminal, expected, inner, message } =
            *self.0;
        let (found, inner) = (found.map(token), inner.and_then(error));
        Error(Box::new(Details {
            kind,
            position,
            span,
            found,
            found_terminal,
            expected,
            inner,
            message,
        }))
    }
}

// `Debug` is the one bound that every lexer's error meets: that of `logos` is `()` by default.
impl<T, E: fmt::Debug> fmt::Display for Error<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, span, found_terminal, inner, message, .. } = &*self.0;
        let detail = message.clone().or_else(|| Some(format!("{:?}", inner.as_ref()?)));
        let detail = detail.unwrap_or_default().replace(['\n', '\r'], " ");
        match kind {
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd => {
                write!(f, "expected {}, found ", self.expected())?;
                match found_terminal {
                    Some(terminal) => write!(f, "{terminal}")?,
                    None => f.write_str("a token that is not in the grammar")?,
                }
            }
            ErrorKind::TooDeep => {
                f.write_str("nested too deep: the depth limit (`max_depth`) is passed")?
            }
            ErrorKind::TooLarge => {
                f.write_str("too large: a tree's limit of 2^32 tokens or nodes is passed")?
            }
            ErrorKind::Lexer if matches!(&*detail, "" | "()" | "Lexer(())") => {
                f.write_str("invalid token")?
            }
            ErrorKind::Lexer => write!(f, "invalid token: {detail}")?,
            ErrorKind::Action => f.write_str(&detail)?,
        }
        if f.alternate() { Ok(()) } else { write!(f, " at {span:?}") }
    }
}

impl<T, E: fmt::Debug> fmt::Debug for Error<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.0.kind)
            .field("position", &self.0.position)
            .field("span", &self.0.span)
            .field("found", &self.0.found_terminal)
            .field("expected", &self.0.expected)
            .field("inner", &self.0.inner)
            .finish()
    }
}

impl<T, E: fmt::Debug> core::error::Error for Error<T, E> {}
