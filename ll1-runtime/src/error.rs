//! Why an input was refused.

use crate::failure::{Fault, Merged};
use crate::item::{Item, LexerError};
use crate::lexeme::Lexeme;
use crate::limits::SHOWN_REPAIRS;
use crate::repair::Repair;
use crate::table::{LEXER_ERROR, Table};
use crate::terminal::{Terminal, Terminals, write_choices};
use crate::wording::{self, Expected};
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

/// One thing wrong with an input.
///
/// `T` is the token type. `E` is whatever else can fail: the lexer's error type, the actions'
/// (`error E;`), a [`Cause`](crate::Cause) of both, or [`Infallible`].
///
/// It displays as one line, such as `expected ")" or "+", found num at 4..5`; after recovery the
/// [repairs](Self::repairs) follow. `{:#}` leaves out the place and the repairs, for reports that
/// show them themselves.
///
/// ```
/// ll1::grammar! { Sum -> num ("+" num)*; }
///
/// let error = Grammar::parse(["num", "num"]).unwrap_err();
/// assert_eq!(error.kind(), ll1::ErrorKind::UnexpectedToken);
/// assert_eq!((error.position(), error.found()), (1, Some(&"num")));
/// assert_eq!(error.to_string(), r#"expected "+" or end of input, found num at 1..2"#);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error<T, E = Infallible>(Box<Details<T, E>>);

/// The [`Error`] of a call that runs no action, for tokens `T` that come as the [`Item`]s `I`.
pub type SyntaxError<T, I> = Error<T, LexerError<T, I>>;

/// The [`Error`] of a call that runs actions, for tokens `T` that come as the [`Item`]s `I`.
/// `F` is the grammar's [`Language::Failure`](crate::Language::Failure).
///
/// For a given grammar this is a plain `Error<T, E>`. The alias is for code that takes any:
///
/// ```
/// use ll1::{Item, Language, ParseError, Parser};
///
/// fn parse_all<G: Language<T, Context = ()>, T, I: Item<T>>(
///     parser: Parser<G, T>,
///     inputs: Vec<Vec<I>>,
/// ) -> Result<Vec<G::Output>, ParseError<T, I, G::Failure>> {
///     inputs.into_iter().map(|tokens| parser.parse(tokens)).collect()
/// }
///
/// ll1::grammar! { Count: usize -> marks:'!'* { marks.len() }; }
/// assert_eq!(parse_all(Grammar::parser(), vec![vec!['!'], vec![]]), Ok(vec![1, 0]));
/// ```
pub type ParseError<T, I, F> = Error<T, Merged<<I as Item<T>>::Failure, F>>;

#[derive(Clone, PartialEq, Eq)]
struct Details<T, E> {
    kind: ErrorKind,
    position: usize,
    span: Range<usize>,
    found: Option<T>,
    found_terminal: Option<Terminal>,
    expected: Vec<Terminal>,
    /// The same in words.
    phrases: Vec<Cow<'static, str>>,
    inner: Option<E>,
    /// The `Display` of an action's error.
    message: Option<String>,
    repairs: Vec<Repair>,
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
    /// The tree would hold 2³² tokens and nodes, or more.
    TooLarge,
    /// The token iterator gave an error.
    Lexer,
    /// An action returned an error.
    Action,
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
            phrases: Vec::new(),
            inner: None,
            message: None,
            repairs: Vec::new(),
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
        expected: &[Expected],
        lexer_error: Option<E>,
    ) -> Self {
        let kind = match found.terminal {
            LEXER_ERROR => ErrorKind::Lexer,
            terminal if terminal == table.end() => ErrorKind::UnexpectedEnd,
            _ => ErrorKind::UnexpectedToken,
        };
        let mut this = Self::at(kind, table, found);
        this.0.expected = wording::terminals(table, expected);
        this.0.phrases = wording::phrases(table, expected);
        // Lookahead may have met a lexer error further on.
        this.0.inner = lexer_error.filter(|_| kind == ErrorKind::Lexer);
        this
    }

    pub(crate) fn action<A>(
        Fault { error, span, position }: Fault<A>,
        describe: fn(&A) -> Option<String>,
        convert: impl FnOnce(A) -> E,
    ) -> Self {
        let mut this = Self::new(ErrorKind::Action, position, span);
        this.0.message = describe(&error);
        this.0.inner = Some(convert(error));
        this
    }

    pub(crate) fn repairs_mut(&mut self) -> &mut Vec<Repair> {
        &mut self.0.repairs
    }

    pub(crate) fn set_found(&mut self, token: T) {
        self.0.found = Some(token);
    }

    /// A copy without the token and the inner error, which need not be `Clone`.
    pub(crate) fn outline<U, F>(&self) -> Error<U, F> {
        let mut copy = Error::new(self.kind(), self.position(), self.span());
        copy.0.found_terminal = self.0.found_terminal;
        copy.0.message.clone_from(&self.0.message);
        copy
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
    ///
    /// A token has one owner. So this is `None` after [`recover`](crate::Parser::recover), where
    /// the tree has it, and after [`parse_recovering`](crate::Parser::parse_recovering) unless
    /// it was skipped. [`found_terminal`](Self::found_terminal) is there regardless.
    pub fn found(&self) -> Option<&T> {
        self.0.found.as_ref()
    }

    /// The offending token, by value: to get back what a [`Stream`](crate::Stream) refused, say.
    pub fn into_found(self) -> Option<T> {
        self.0.found
    }

    /// The terminal that the offending token fits, if it fits one, or the end of input.
    pub fn found_terminal(&self) -> Option<Terminal> {
        self.0.found_terminal
    }

    /// What a recovering parse changed to get past this error, in the order of the input. That is
    /// usually one repair, which may lie before the error. Other parses repair nothing.
    pub fn repairs(&self) -> &[Repair] {
        &self.0.repairs
    }

    /// All the terminals, and only those, that a sentence allows at [`position`](Self::position).
    /// Empty for an action's error or a limit.
    pub fn expected(&self) -> Terminals {
        Terminals::new(self.0.expected.to_vec())
    }

    /// The same as the message lists it: with a rule's `#[label]` in place of the terminals that
    /// start it, and a name without its soft keywords.
    ///
    /// ```
    /// ll1::grammar! {
    ///     Field -> name ":" Type? ";";
    ///     #[label("a type")] Type -> name | "[" Type "]";
    /// }
    ///
    /// let error = Grammar::parse(["name", ":", ":"]).unwrap_err();
    /// assert_eq!(error.expected().to_string(), r#"name, ";" or "[""#);
    /// assert!(error.expected_phrases().eq(["a type", r#"";""#]));
    /// ```
    pub fn expected_phrases(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.phrases.iter().map(|phrase| &**phrase)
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

    /// Converts the lexer's or the action's own error. [`Stream::finish`](crate::Stream::finish)
    /// has no lexer that could fail, so this can give its error the type that `feed`'s has.
    pub fn map_inner<F>(self, convert: impl FnOnce(E) -> F) -> Error<T, F> {
        self.map(|token| token, |inner| Some(convert(inner)))
    }

    pub(crate) fn map<U, F>(
        self,
        token: impl FnOnce(T) -> U,
        error: impl FnOnce(E) -> Option<F>,
    ) -> Error<U, F> {
        let old = *self.0;
        Error(Box::new(Details {
            kind: old.kind,
            position: old.position,
            span: old.span,
            found: old.found.map(token),
            found_terminal: old.found_terminal,
            expected: old.expected,
            phrases: old.phrases,
            inner: old.inner.and_then(error),
            message: old.message,
            repairs: old.repairs,
        }))
    }
}

// `Debug` is the one bound that every lexer's error meets: that of `logos` is `()` by default.
impl<T, E: fmt::Debug> fmt::Display for Error<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { kind, span, found_terminal, inner, message, repairs, .. } = &*self.0;
        let detail = message.clone().or_else(|| Some(format!("{:?}", inner.as_ref()?)));
        let detail = detail.unwrap_or_default().replace(['\n', '\r'], " ");
        match kind {
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd => {
                f.write_str("expected ")?;
                write_choices(f, &self.0.phrases)?;
                f.write_str(", found ")?;
                match found_terminal {
                    Some(terminal) => f.write_str(terminal.phrase())?,
                    None => f.write_str("a token that is not in the grammar")?,
                }
            }
            ErrorKind::TooDeep => {
                f.write_str("nested too deep: the depth limit (`max_depth`) is passed")?
            }
            ErrorKind::TooLarge => {
                f.write_str("too large: a tree's limit of 2^32 tokens and nodes is passed")?
            }
            ErrorKind::Lexer => {
                let in_cause =
                    detail.strip_prefix("Lexer(").and_then(|rest| rest.strip_suffix(')'));
                match in_cause.unwrap_or(&detail) {
                    "" | "()" => f.write_str("invalid token")?,
                    detail => write!(f, "invalid token: {detail}")?,
                }
            }
            ErrorKind::Action if detail.is_empty() => f.write_str("an action failed")?,
            ErrorKind::Action => f.write_str(&detail)?,
        }
        if f.alternate() {
            return Ok(());
        }
        write!(f, " at {span:?}")?;
        for repair in repairs.iter().take(SHOWN_REPAIRS) {
            write!(f, "; {repair}")?;
            if repair.span() != *span {
                write!(f, " at {:?}", repair.span())?;
            }
        }
        match repairs.len().saturating_sub(SHOWN_REPAIRS) {
            0 => Ok(()),
            more => write!(f, "; and {more} more"),
        }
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
            .field("repairs", &self.0.repairs)
            .finish()
    }
}

impl<T, E: fmt::Debug> core::error::Error for Error<T, E> {}
