//! Errors and warnings, as data. Only the front ends print.

use crate::source::Place;

macro_rules! catalogue {
    ($($variant:ident = $code:literal, $title:literal;)*) => {
        /// What a diagnostic is about. `docs/diagnostics.md` has an entry for each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $(#[doc = $title] $variant,)*
        }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The stable code, such as `L301`.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $code,)*
                }
            }

            pub fn title(self) -> &'static str {
                match self {
                    $(Self::$variant => $title,)*
                }
            }
        }
    };
}

catalogue! {
    Unreadable = "L001", "unreadable grammar file";
    Limit = "L002", "limit exceeded";
    Syntax = "L101", "malformed syntax";
    Attribute = "L102", "bad attribute";
    UnknownName = "L201", "unknown name";
    Duplicate = "L202", "duplicate definition";
    Terminal = "L203", "terminal does not fit the token type";
    Template = "L204", "wrong use of a template";
    EndlessTemplate = "L205", "template expands without end";
    MissingAction = "L206", "missing action";
    Precedence = "L207", "precedence does not fit the alternative";
    FirstFirst = "L301", "FIRST/FIRST conflict";
    FirstFollow = "L302", "FIRST/FOLLOW conflict";
    LeftRecursion = "L303", "left recursion";
    NoSentence = "L304", "rule derives no sentence";
    NullableRepetition = "L305", "repetition of something nullable";
    Unreachable = "L401", "unreachable rule";
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub message: String,
    pub place: Place,
    /// Further places that are involved.
    pub labels: Vec<Label>,
    pub notes: Vec<Note>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub place: Place,
    pub message: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Note {
    /// A fact.
    Note(String),
    /// Something to do.
    Help(String),
}

impl Diagnostic {
    pub fn new(code: Code, place: Place, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), place, labels: Vec::new(), notes: Vec::new() }
    }

    /// `what` is the unit of `limit`, such as "terminals".
    pub fn limit(place: Place, limit: usize, what: &str) -> Self {
        Self::new(Code::Limit, place, format!("over the limit of {limit} {what}"))
    }

    pub fn is_error(&self) -> bool {
        self.code != Code::Unreachable
    }

    #[must_use]
    pub fn label(mut self, place: Place, message: impl Into<String>) -> Self {
        self.labels.push(Label { place, message: message.into() });
        self
    }

    #[must_use]
    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(Note::Note(text.into()));
        self
    }

    #[must_use]
    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.notes.push(Note::Help(text.into()));
        self
    }
}
