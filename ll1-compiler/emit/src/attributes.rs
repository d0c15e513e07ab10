//! The user's Rust attributes, sorted for the generated items that each belongs on.

use ll1_ast::{Attribute, AttributeKind};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// Those of `all` whose kind `keep` holds for.
pub fn filter(all: &[Attribute], keep: fn(AttributeKind) -> bool) -> TokenStream {
    let kept = all.iter().filter(|attribute| keep(attribute.kind));
    let tokens = kept.map(|attribute| &attribute.tokens);
    quote!(#(#tokens)*)
}

/// The lint levels among `all`. Whether a rule is used is ours to say and not rustc's, so to rustc
/// an expectation about that is only an `allow`.
pub fn lints(all: &[Attribute]) -> TokenStream {
    let level = |attribute: &Attribute| match attribute.kind {
        AttributeKind::Lint { allows_unused: true } => {
            let arguments = contents(attribute).skip(1);
            Some(quote!(#[allow #(#arguments)*]))
        }
        AttributeKind::Lint { .. } => Some(attribute.tokens.clone()),
        _ => None,
    };
    let levels = all.iter().filter_map(level);
    quote!(#(#levels)*)
}

pub fn has_deprecated(all: &[Attribute]) -> bool {
    let mut names = all.iter().filter_map(|attribute| contents(attribute).next());
    names.any(|name| name.to_string() == "deprecated")
}

/// What stands between an attribute's brackets.
fn contents(attribute: &Attribute) -> impl Iterator<Item = TokenTree> {
    match attribute.tokens.clone().into_iter().last() {
        Some(TokenTree::Group(group)) => group.stream().into_iter(),
        _ => TokenStream::new().into_iter(),
    }
}
