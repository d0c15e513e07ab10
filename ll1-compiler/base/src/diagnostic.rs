//! Errors and warnings, as data. Only the front ends print.

use crate::fix::Fix;
use crate::limits;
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
    Unquoted = "L103", "terminal without quotes";
    Quotes = "L104", "wrong quotes";
    Arrow = "L105", "wrong arrow";
    Semicolon = "L106", "missing or stray semicolon";
    Empty = "L107", "wrong spelling of the empty alternative";
    MisplacedAction = "L108", "misplaced action";
    Notation = "L109", "notation of another tool";
    UnknownName = "L201", "unknown name";
    Duplicate = "L202", "duplicate definition";
    Terminal = "L203", "terminal does not fit the token type";
    Template = "L204", "wrong use of a template";
    EndlessTemplate = "L205", "template expands without end";
    MissingAction = "L206", "missing action";
    Precedence = "L207", "precedence does not fit the alternative";
    MissingType = "L208", "missing type";
    Except = "L221", "wrong use of `except`";
    FirstFirst = "L301", "FIRST/FIRST conflict";
    FirstFollow = "L302", "FIRST/FOLLOW conflict";
    LeftRecursion = "L303", "left recursion";
    NoSentence = "L304", "rule derives no sentence";
    NullableRepetition = "L305", "repetition of something nullable";
    Unreachable = "L401", "unreachable rule";
    Doubtful = "L402", "notation that looks like a terminal";
    RepeatedSpan = "L403", "`@span` bound twice";
    Guess = "L411", "guess in reading a printed grammar";
    PerhapsPrinted = "L511", "notation that may be a terminal";
    Reading = "L512", "how a printed grammar was read";
    Pattern = "L601", "invalid pattern";
    EmptyPattern = "L602", "pattern that matches nothing or the empty string";
    NeverWins = "L603", "arm that can never win";
    NoLexer = "L604", "the feature `lexer` is off";
    DoubtfulPattern = "L605", "pattern that is likely not what was meant";
    ViewClash = "L701", "names of views clash";
    UnnamedVariant = "L702", "variant without a name";
    UnusedView = "L703", "`#[view]` without effect";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Error,
    Warning,
    /// Only the command shows these.
    Note,
}

impl Level {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

impl Code {
    pub fn level(self) -> Level {
        use Code::*;
        match self {
            Unreachable | Doubtful | RepeatedSpan | Guess | DoubtfulPattern | UnusedView => {
                Level::Warning
            }
            PerhapsPrinted | Reading => Level::Note,
            _ => Level::Error,
        }
    }

    /// Whether it is an error in a grammar that is well formed, and so has sets and a table.
    pub fn is_from_analysis(self) -> bool {
        use Code::*;
        matches!(self, FirstFirst | FirstFollow | LeftRecursion | NoSentence | NullableRepetition)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub message: String,
    pub place: Place,
    /// Further places that are involved.
    pub labels: Vec<Label>,
    pub notes: Vec<Note>,
    /// Best first. Each is among the notes too, as a help.
    pub fixes: Vec<Fix>,
    /// If it shows an ambiguous sentence, the two trees of that.
    pub trees: Option<Box<[Tree; 2]>>,
}

/// A parse tree of the grammar as written, in preorder.
pub type Tree = Vec<TreeNode>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeNode {
    pub kind: TreeNodeKind,
    /// A rule's name or a terminal's text. EBNF has none.
    pub label: String,
    /// The root's is 0.
    pub depth: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreeNodeKind {
    Rule,
    Terminal,
    /// A group, an option or a repetition. It shows only where nothing else tells two trees apart.
    Ebnf,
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
        let (labels, notes, fixes, trees) = Default::default();
        Self { code, message: message.into(), place, labels, notes, fixes, trees }
    }

    /// `what` is the unit of `limit`, such as "terminals".
    pub fn limit(place: Place, limit: usize, what: &str) -> Self {
        Self::new(Code::Limit, place, format!("over the limit of {limit} {what}"))
    }

    pub fn is_error(&self) -> bool {
        self.code.level() == Level::Error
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

    /// Adds a fix, and the help that tells of it.
    #[must_use]
    pub fn fix(mut self, fix: Fix) -> Self {
        self.notes.push(Note::Help(fix.message.clone()));
        self.fixes.push(fix);
        self
    }
}

/// Puts them in source order.
pub fn sort(diagnostics: &mut [Diagnostic]) {
    diagnostics.sort_by_key(|diagnostic| diagnostic.place.start);
}

/// Gathers the diagnostics of a stage, and keeps them few enough to read.
#[derive(Default)]
pub struct Report {
    /// Each with how often it was repeated.
    kept: Vec<(Diagnostic, usize)>,
    dropped: usize,
    count: usize,
}

impl Report {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.count += 1;
        if self.is_full() {
            self.dropped += 1;
        } else {
            self.kept.push((diagnostic, 0));
        }
    }

    /// For a habit, which is one mistake however often it shows: only the first with its message
    /// is kept, and its fix mends them all.
    pub fn push_once(&mut self, diagnostic: Diagnostic) {
        let same = self.kept.iter_mut().find(|(kept, _)| kept.message == diagnostic.message);
        let Some((first, repeats)) = same else { return self.push(diagnostic) };
        *repeats += 1;
        self.count += 1;
        for (fix, repeated) in first.fixes.iter_mut().zip(&diagnostic.fixes) {
            if fix.chooses == repeated.chooses {
                fix.absorb(repeated);
            }
        }
    }

    /// Whether one with this message has been kept.
    pub fn has(&self, message: &str) -> bool {
        self.kept.iter().any(|(kept, _)| kept.message == message)
    }

    /// How many were pushed, kept or not.
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn is_full(&self) -> bool {
        self.kept.len() == limits::REPORTED_MISTAKES
    }

    pub fn finish(self) -> Vec<Diagnostic> {
        let mut all = Vec::new();
        for (diagnostic, repeats) in self.kept {
            all.push(match repeats {
                0 => diagnostic,
                1 => diagnostic.note("the same goes for 1 more place"),
                _ => diagnostic.note(format!("the same goes for {repeats} more places")),
            });
        }
        if let Some(last) = all.last_mut()
            && self.dropped > 0
        {
            last.notes.push(Note::Note(format!("{} more errors are not shown", self.dropped)));
        }
        all
    }
}
