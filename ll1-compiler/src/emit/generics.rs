//! The grammar's generic parameters, in each form that the generated items need.

use crate::resolve::mentions_lifetime;
use crate::syntax::ast::{Declarations, Parameter, ParameterKind};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Lifetime;

pub struct Generics {
    /// `'s, T: Bound,`
    pub parameters: TokenStream,
    /// `'s, T,`
    pub arguments: TokenStream,
    /// What follows `where`, ending in a comma unless it is empty.
    pub predicates: TokenStream,
    /// A type that uses every parameter.
    pub marker: TokenStream,
    /// The `P` of `Parser<G, T, P>`: the parameters that the token type may not pin down.
    pub extra: TokenStream,
}

fn argument(parameter: &Parameter) -> TokenStream {
    let name = parameter.name.clone();
    match parameter.kind {
        ParameterKind::Lifetime => {
            Lifetime { apostrophe: name.span(), ident: name }.into_token_stream()
        }
        _ => name.into_token_stream(),
    }
}

impl Generics {
    pub fn new(declarations: &Declarations, token_type: &TokenStream) -> Self {
        let all = &declarations.parameters;
        let (parameters, arguments) =
            (all.iter().map(|it| &it.declaration), all.iter().map(argument));
        let mention = |parameter: &Parameter| {
            let argument = argument(parameter);
            match parameter.kind {
                ParameterKind::Lifetime => quote!(&#argument ()),
                ParameterKind::Type => argument,
                ParameterKind::Const => quote!([(); #argument]),
            }
        };
        let is_pinned = |it: &Parameter| {
            it.kind == ParameterKind::Lifetime && mentions_lifetime(token_type.clone(), &it.name)
        };
        let (marked, extra) =
            (all.iter().map(mention), all.iter().filter(|it| !is_pinned(it)).map(mention));
        let mut predicates = declarations.predicates.clone();
        if predicates.clone().into_iter().last().is_some_and(|last| last.to_string() != ",") {
            predicates.extend(quote!(,));
        }
        Self {
            parameters: quote!(#(#parameters,)*),
            arguments: quote!(#(#arguments,)*),
            predicates,
            marker: quote!(__ll1::PhantomData<fn() -> (#(#marked,)*)>),
            extra: quote!((#(#extra,)*)),
        }
    }
}
