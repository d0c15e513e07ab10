//! Naming the lifetimes that a grammar's types leave out, since generated items must spell them.
//!
//! `&str` and `Token<'_>` borrow from the input. In `fn(&str) -> &str` and `Fn(&str)`, Rust's own
//! elision applies instead.

use super::depth;
use ll1_ast::{Grammar, InputLifetime, ParameterKind, Rust, Tokens, TokensBody, mentions_lifetime};
use proc_macro2::Ident;
use quote::ToTokens;
use syn::parse::Parse;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Lifetime, Token, Type};

pub fn name_elided(grammar: &mut Grammar) {
    if let Some(name) = declared_input_lifetime(grammar) {
        grammar.declarations.input_lifetime = InputLifetime::Declared(name);
    }
    let Grammar { declarations, tokens, rules, .. } = grammar;
    let mut types: Vec<_> = rules.iter_mut().flat_map(|rule| &mut rule.ty).collect();
    types.extend(declarations.context.as_mut().map(|(_, ty)| ty));
    types.extend(&mut declarations.error);
    if let Some(tokens) = tokens {
        types.extend(&mut tokens.ty);
        match &mut tokens.body {
            TokensBody::Arms(arms) => {
                for arm in arms {
                    types.extend(&mut arm.ty);
                }
            }
            TokensBody::Lexer(blocks) => {
                for block in blocks {
                    for arm in &mut block.arms {
                        types.extend(&mut arm.ty);
                    }
                }
            }
            TokensBody::Bare(_) | TokensBody::Names(_) => {}
        }
    }
    for ty in types {
        name_elided_in(ty, &mut declarations.input_lifetime);
    }
}

/// The first of the grammar's lifetimes that the token type mentions, or else a rule's type. With a
/// lexer, it is simply the first.
fn declared_input_lifetime(grammar: &Grammar) -> Option<Ident> {
    let parameters = grammar.declarations.parameters.iter();
    let lifetimes = parameters.filter(|parameter| parameter.kind == ParameterKind::Lifetime);
    if matches!(grammar.tokens, Some(Tokens { body: TokensBody::Lexer(_), .. })) {
        return lifetimes.clone().next().map(|lifetime| lifetime.name.clone());
    }
    let token_type = grammar.tokens.iter().flat_map(|tokens| &tokens.ty);
    let mut types = token_type.chain(grammar.rules.iter().flat_map(|rule| &rule.ty));
    let mentioned = types.find_map(|ty| {
        lifetimes.clone().find(|lifetime| mentions_lifetime(ty.tokens.clone(), &lifetime.name))
    });
    mentioned.map(|lifetime| lifetime.name.clone())
}

fn name_elided_in(ty: &mut Rust, input: &mut InputLifetime) {
    let Some(mut parsed) = depth::parse(Type::parse, ty.tokens.clone()) else { return };
    let mut elision = Elision { input, named: 0 };
    elision.visit_type_mut(&mut parsed);
    if elision.named > 0 {
        ty.tokens = parsed.into_token_stream();
    }
}

struct Elision<'a> {
    input: &'a mut InputLifetime,
    /// How many lifetimes have been named.
    named: usize,
}

impl Elision<'_> {
    fn lifetime(&mut self) -> Lifetime {
        self.named += 1;
        let ident = self.input.mention();
        Lifetime { apostrophe: ident.span(), ident }
    }
}

impl VisitMut for Elision<'_> {
    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        reference.lifetime.get_or_insert_with(|| self.lifetime());
        visit_mut::visit_type_reference_mut(self, reference);
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            *lifetime = self.lifetime();
        }
    }

    /// A macro's arguments are left alone, unless they are types.
    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        let list = Punctuated::<Type, Token![,]>::parse_terminated;
        let Some(mut types) = depth::parse(list, call.tokens.clone()) else { return };
        let named_before = self.named;
        types.iter_mut().for_each(|ty| self.visit_type_mut(ty));
        if self.named > named_before {
            call.tokens = types.into_token_stream();
        }
    }

    fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        _: &mut syn::ParenthesizedGenericArguments,
    ) {
    }

    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}
