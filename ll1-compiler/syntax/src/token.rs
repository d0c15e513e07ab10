//! The tokens that both forms of a grammar are turned into.

use ll1_base::diagnostic::{Diagnostic, Report};
use ll1_base::limits;
use ll1_base::source::{Place, Source};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

pub struct Token {
    pub kind: Kind,
    pub place: Place,
    /// The outermost fragment of `macro_rules!` that starts with it.
    pub fragment: Option<Fragment>,
}

/// A fragment is read as if it had been typed in place, but in the user's Rust it stays one piece.
pub struct Fragment {
    pub group: Group,
    /// How many tokens it has.
    pub len: usize,
}

pub enum Kind {
    /// An identifier without any `r#`, and with its primes.
    Name {
        text: String,
        is_raw: bool,
    },
    /// A literal as spelled.
    Literal(String),
    Punct(char),
    Group(Delimiter, Vec<Token>),
    /// A doc comment in a text. Among tokens, Rust has already made it an attribute.
    Doc {
        inner: bool,
    },
    /// Something that is no token, such as a lone bracket. It has been reported.
    Broken,
}

impl Token {
    pub fn new(kind: Kind, place: Place) -> Self {
        Self { kind, place, fragment: None }
    }

    pub fn is(&self, punct: char) -> bool {
        matches!(self.kind, Kind::Punct(own) if own == punct)
    }

    pub fn name(&self) -> Option<&str> {
        if let Kind::Name { text, .. } = &self.kind { Some(text) } else { None }
    }

    /// A name that may be a keyword, since it has no `r#`.
    pub fn keyword(&self) -> Option<&str> {
        if let Kind::Name { text, is_raw: false } = &self.kind { Some(text) } else { None }
    }

    /// The text of a name or a literal.
    pub fn atom(&self) -> Option<&str> {
        if let Kind::Name { text, .. } | Kind::Literal(text) = &self.kind {
            Some(text)
        } else {
            None
        }
    }

    pub fn punct(&self) -> Option<char> {
        if let Kind::Punct(punct) = self.kind { Some(punct) } else { None }
    }

    pub fn is_broken(&self) -> bool {
        matches!(self.kind, Kind::Broken)
    }

    /// The tokens in a group, and otherwise none.
    pub fn inside(&self) -> &[Token] {
        if let Kind::Group(_, tokens) = &self.kind { tokens } else { &[] }
    }

    pub fn group(&self, delimiter: Delimiter) -> Option<&[Token]> {
        match &self.kind {
            Kind::Group(own, tokens) if *own == delimiter => Some(tokens),
            _ => None,
        }
    }

    /// For "found ...".
    pub fn describe(&self) -> String {
        match &self.kind {
            Kind::Name { text, .. } | Kind::Literal(text) => format!("`{text}`"),
            Kind::Punct(punct) => format!("`{punct}`"),
            Kind::Group(Delimiter::Brace, _) => "`{`".into(),
            Kind::Group(Delimiter::Bracket, _) => "`[`".into(),
            Kind::Group(..) => "`(`".into(),
            Kind::Doc { .. } => "a doc comment".into(),
            Kind::Broken => "something unreadable".into(),
        }
    }
}

/// The place from the first of `tokens` to the last.
pub fn extent(tokens: &[Token]) -> Option<Place> {
    Some(tokens.first()?.place.to(tokens.last()?.place))
}

/// `tokens` and all that is inside them, in no particular order.
pub fn deep(tokens: &[Token]) -> impl Iterator<Item = &Token> {
    let (mut list, mut pending) = (tokens, Vec::new());
    std::iter::from_fn(move || {
        if list.is_empty() {
            list = pending.pop()?;
        }
        let token = list.split_off_first()?;
        pending.extend(Some(token.inside()).filter(|inside| !inside.is_empty()));
        Some(token)
    })
}

/// `tokens` in the pieces that Rust sees: each is one token, or a whole fragment.
pub fn units(mut tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    std::iter::from_fn(move || {
        let fragment = tokens.first()?.fragment.as_ref();
        let len = fragment.map(|fragment| fragment.len).filter(|&len| len <= tokens.len());
        tokens.split_off(..len.unwrap_or(1))
    })
}

/// Converts a macro's input.
pub fn from_stream(stream: TokenStream, report: &mut Report) -> (Source, Vec<Token>) {
    let (mut trees, mut tokens) = (Vec::new(), Vec::new());
    convert(stream.clone(), 0, &mut trees, &mut tokens, report);
    (Source::Tokens { stream, trees }, tokens)
}

fn convert(
    stream: TokenStream,
    depth: usize,
    trees: &mut Vec<(Span, Option<TokenTree>)>,
    tokens: &mut Vec<Token>,
    report: &mut Report,
) {
    for tree in stream {
        let start = trees.len();
        trees.push((tree.span(), Some(tree.clone())));
        let kind = match tree {
            TokenTree::Ident(name) => {
                let name = name.to_string();
                Kind::Name {
                    text: name.trim_start_matches("r#").into(),
                    is_raw: name.starts_with("r#"),
                }
            }
            TokenTree::Literal(literal) => Kind::Literal(literal.to_string()),
            TokenTree::Punct(punct) => Kind::Punct(punct.as_char()),
            TokenTree::Group(group) if depth == limits::BRACKET_DEPTH => {
                trees[start].0 = group.span_open();
                report.push_once(too_deep(Place::new(start, start + 1)));
                Kind::Broken
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                let first = tokens.len();
                convert(group.stream(), depth + 1, trees, tokens, report);
                let len = tokens.len() - first;
                if let Some(token) = tokens.get_mut(first) {
                    token.fragment = Some(Fragment { group, len });
                }
                continue;
            }
            TokenTree::Group(group) => {
                trees[start].0 = group.span_open();
                let mut inside = Vec::new();
                convert(group.stream(), depth + 1, trees, &mut inside, report);
                trees.push((group.span_close(), None));
                Kind::Group(group.delimiter(), inside)
            }
        };
        tokens.push(Token::new(kind, Place::new(start, trees.len())));
    }
}

pub fn too_deep(place: Place) -> Diagnostic {
    Diagnostic::limit(place, limits::BRACKET_DEPTH, "nested brackets")
}
