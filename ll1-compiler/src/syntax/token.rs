//! The tokens that both forms of a grammar are turned into.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{Place, Source};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

pub struct Token {
    pub kind: Kind,
    pub place: Place,
}

pub enum Kind {
    /// An identifier without any `r#`, and with its primes.
    Name(String),
    /// A literal as spelled.
    Literal(String),
    Punct(char),
    Group(Delimiter, Vec<Token>),
    /// A doc comment in a text. Among tokens, Rust has already made it an attribute.
    Doc {
        inner: bool,
    },
}

impl Token {
    pub fn is(&self, punct: char) -> bool {
        matches!(self.kind, Kind::Punct(it) if it == punct)
    }

    pub fn name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }

    pub fn group(&self, delimiter: Delimiter) -> Option<&[Token]> {
        match &self.kind {
            Kind::Group(it, tokens) if *it == delimiter => Some(tokens),
            _ => None,
        }
    }

    /// For "found ...".
    pub fn describe(&self) -> String {
        match &self.kind {
            Kind::Name(text) | Kind::Literal(text) => format!("`{text}`"),
            Kind::Punct(punct) => format!("`{punct}`"),
            Kind::Group(Delimiter::Brace, _) => "`{`".into(),
            Kind::Group(Delimiter::Bracket, _) => "`[`".into(),
            Kind::Group(..) => "`(`".into(),
            Kind::Doc { .. } => "a doc comment".into(),
        }
    }
}

/// The place from the first of `tokens` to the last.
pub fn extent(tokens: &[Token]) -> Option<Place> {
    Some(tokens.first()?.place.to(tokens.last()?.place))
}

/// Converts a macro's input.
pub fn from_stream(stream: TokenStream) -> (Source, Result<Vec<Token>, Diagnostic>) {
    let (mut trees, mut tokens) = (Vec::new(), Vec::new());
    let outcome = convert(stream, 0, &mut trees, &mut tokens);
    (Source::Tokens(trees), outcome.map(|()| tokens))
}

fn convert(
    stream: TokenStream,
    depth: usize,
    trees: &mut Vec<(Span, Option<TokenTree>)>,
    tokens: &mut Vec<Token>,
) -> Result<(), Diagnostic> {
    for tree in stream {
        let start = trees.len();
        trees.push((tree.span(), Some(tree.clone())));
        let kind = match tree {
            TokenTree::Ident(name) => Kind::Name(name.to_string().trim_start_matches("r#").into()),
            TokenTree::Literal(literal) => Kind::Literal(literal.to_string()),
            TokenTree::Punct(punct) => Kind::Punct(punct.as_char()),
            TokenTree::Group(_) if depth == limits::BRACKET_DEPTH => {
                let place = Place::new(start, start + 1);
                return Err(Diagnostic::limit(place, limits::BRACKET_DEPTH, "nested brackets"));
            }
            // A fragment from `macro_rules!` is read as if it had been typed in place.
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                convert(group.stream(), depth + 1, trees, tokens)?;
                continue;
            }
            TokenTree::Group(group) => {
                trees[start].0 = group.span_open();
                let mut inside = Vec::new();
                convert(group.stream(), depth + 1, trees, &mut inside)?;
                trees.push((group.span_close(), None));
                Kind::Group(group.delimiter(), inside)
            }
        };
        tokens.push(Token { kind, place: Place::new(start, trees.len()) });
    }
    Ok(())
}
