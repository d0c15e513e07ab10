//! The grammar's generic parameters, in each form that the generated items need.

use crate::fragments::numbered;
use ll1_ast::{Declarations, Parameter, ParameterKind, lifetime, mentions_lifetime};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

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
    /// The types that stand in `P` for constants that no array's length can hold.
    pub carriers: TokenStream,
    /// The context's type, which may bring a lifetime of its own.
    pub context: TokenStream,
}

impl Generics {
    pub fn new(declarations: &Declarations, token_type: &TokenStream) -> Self {
        let written = declarations.context.as_ref().map_or(quote!(()), |(_, ty)| ty.tokens.clone());
        let is_bare = declarations.context_is_bare_object;
        let (context, lifetime) = is_bare.then(|| bound_object(&written)).unzip();
        let all = lifetime.iter().chain(&declarations.parameters).collect::<Vec<_>>();
        let mut predicates = declarations.predicates.clone();
        if predicates.clone().into_iter().last().is_some_and(|last| last.to_string() != ",") {
            predicates.extend(quote!(,));
        }

        let (mut marked, mut extra, mut carriers) = (Vec::new(), Vec::new(), TokenStream::new());
        for (index, parameter) in all.iter().enumerate() {
            let (argument, declaration) = (argument(parameter), &parameter.declaration);
            let mention = match parameter.kind {
                ParameterKind::Lifetime => quote!(&#argument ()),
                ParameterKind::Type if parameter.may_be_unsized => {
                    quote!(__ll1::PhantomData<#argument>)
                }
                ParameterKind::Type => argument,
                ParameterKind::Const if declaration.to_string().ends_with(" usize") => {
                    quote!([(); #argument])
                }
                ParameterKind::Const => {
                    let carrier = numbered("__Const", index);
                    carriers.extend(quote!(pub struct #carrier<#declaration>;));
                    quote!(#carrier<#argument>)
                }
            };
            let is_pinned = parameter.kind == ParameterKind::Lifetime
                && mentions_lifetime(token_type.clone(), &parameter.name);
            if !is_pinned {
                extra.push(mention.clone());
            }
            marked.push(mention);
        }
        // From `&'s T` in a field Rust infers `T: 's`, so the user need not write that.
        if all.len() > 1 {
            marked.push(token_type.clone());
        }
        let (parameters, arguments) = (
            all.iter().map(|parameter| declaration(parameter)),
            all.iter().map(|parameter| argument(parameter)),
        );
        Self {
            parameters: quote!(#(#parameters,)*),
            arguments: quote!(#(#arguments,)*),
            predicates,
            marker: quote!(__ll1::PhantomData<fn() -> (#(#marked,)*)>),
            extra: quote!((#(#extra,)*)),
            carriers,
            context: context.unwrap_or(written),
        }
    }
}

/// A lifetime bears the macro's span, or lints would count its uses in each generated item.
fn argument(parameter: &Parameter) -> TokenStream {
    let mut name = parameter.name.clone();
    if parameter.kind != ParameterKind::Lifetime {
        return name.into_token_stream();
    }
    name.set_span(Span::call_site().located_at(name.span()));
    lifetime(&name)
}

fn declaration(parameter: &Parameter) -> TokenStream {
    let written = parameter.declaration.clone();
    if parameter.kind != ParameterKind::Lifetime {
        return written;
    }
    let mut declaration = argument(parameter);
    declaration.extend(written.into_iter().skip_while(|tree| tree.to_string() != ":"));
    declaration
}

/// Gives a bare `dyn Trait` a lifetime parameter, so that it may borrow as it could behind `&mut`.
fn bound_object(ty: &TokenStream) -> (TokenStream, Parameter) {
    let parameter = Parameter::lifetime(Ident::new("__context", Span::call_site()));
    let (lifetime, bounds) = (&parameter.declaration, ty.clone().into_iter().skip(1));
    (quote!(dyn #lifetime + #(#bounds)*), parameter)
}
