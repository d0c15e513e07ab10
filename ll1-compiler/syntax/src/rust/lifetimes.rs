//! Giving the input's lifetime to those of a grammar's types that leave it out, since generated
//! items must spell it.

use super::elision;
use ll1_ast::{Grammar, InputLifetime, ParameterKind, Rust, Tokens, TokensBody, mentions_lifetime};
use proc_macro2::Ident;

pub fn name_elided(grammar: &mut Grammar) {
    if let Some(name) = declared_input_lifetime(grammar) {
        grammar.declarations.input_lifetime = InputLifetime::Declared(name);
    }
    let Grammar { declarations, tokens, rules, .. } = grammar;
    let mut types: Vec<_> = rules.iter_mut().filter_map(|rule| rule.ty.as_mut()).collect();
    if let Some((_, ty)) = declarations.context.as_mut() {
        types.push(ty);
    }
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
        elision::name_elided(ty, &mut declarations.input_lifetime);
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
    let mentioned_in = |ty: &Option<Rust>| {
        let tokens = &ty.as_ref()?.tokens;
        lifetimes.clone().find(|lifetime| mentions_lifetime(tokens.clone(), &lifetime.name))
    };
    let in_token_type = grammar.tokens.as_ref().and_then(|tokens| mentioned_in(&tokens.ty));
    let mentioned =
        in_token_type.or_else(|| grammar.rules.iter().find_map(|rule| mentioned_in(&rule.ty)));
    mentioned.map(|lifetime| lifetime.name.clone())
}
