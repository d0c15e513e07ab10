//! Telling the three forms of a grammar apart.

use ll1_compiler::diagnostic::{Code, Diagnostic};
use ll1_compiler::source::{self, Place, Text};
use ll1_compiler::syntax::{self, Parsed};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use std::env;
use std::path::Path;
use syn::LitStr;
use syn::parse::{ParseStream, Parser};

syn::custom_keyword!(include);

/// The grammar, and for a file an item that makes Cargo rebuild when it changes.
pub fn read(input: TokenStream) -> (Parsed, Option<TokenStream>) {
    let text_form = |input: ParseStream| {
        let is_file = input.parse::<Option<include>>()?.is_some();
        let literal: LitStr = input.parse()?;
        input.parse::<Option<syn::Token![;]>>()?;
        Ok((is_file, literal))
    };
    // Only a short input can be a text form, and syn would recurse into a long one's brackets.
    let is_short = input.clone().into_iter().nth(3).is_none();
    match is_short.then(|| text_form.parse2(input.clone())) {
        Some(Ok((true, path))) => read_file(&path.value(), path.span()),
        Some(Ok((false, text))) => (syntax::parse_text(literal_text(&text)), None),
        _ => (syntax::parse_tokens(input), None),
    }
}

/// Lines and columns count in the Rust file, as long as the literal has no escapes.
fn literal_text(literal: &LitStr) -> Text {
    let (span, start) = (literal.span(), literal.span().unwrap());
    let opener = literal.token().to_string().find('"').map_or(0, |quote| quote + 1);
    Text {
        name: start.file(),
        text: literal.value(),
        span,
        origin: (start.line().max(1), start.column() + opener),
    }
}

fn read_file(name: &str, span: Span) -> (Parsed, Option<TokenStream>) {
    let path = Path::new(&env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(name);
    let path = std::path::absolute(&path).unwrap_or(path);
    let parse = |text| syntax::parse_text(Text { name: name.into(), text, span, origin: (1, 1) });
    let shown = path.display().to_string();
    match source::read_file(&path) {
        Ok(text) => (
            parse(text),
            Some(quote!(
                const _: &[::core::primitive::u8] = ::core::include_bytes!(#shown);
            )),
        ),
        Err(reason) => {
            let error = Diagnostic::new(
                Code::Unreadable,
                Place::default(),
                format!("cannot read `{shown}`: {reason}"),
            )
            .note("a grammar's path starts at the folder of its crate's Cargo.toml");
            (Parsed { diagnostics: vec![error], ..parse(String::new()) }, None)
        }
    }
}
