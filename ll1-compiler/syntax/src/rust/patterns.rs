//! From an arm of `tokens` to its [`Test`].
//!
//! The expansion has an arm with a value twice: once to classify a borrowed token, and once to take
//! the value. In `Token::Text(mut text) => { text.push('.'); text }` the first copy needs neither
//! the `mut` nor `text`, and rustc must not warn of that.

use super::{depth, fragments};
use ll1_ast::{Rust, Test};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parse;
use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Expr, Pat};

pub fn test(pattern: &Rust, guard: Option<&Rust>, has_value: bool) -> Test {
    let mut pattern = pattern.tokens.clone();
    let mut bindings = Bindings::default();
    if has_value {
        pattern = bindings.of_pattern(pattern);
    }
    let guard = guard.map(|guard| {
        let guard = &guard.tokens;
        let parsed = depth::parse(Expr::parse, guard.clone());
        let is_disjunction = match &parsed {
            Some(expr) => matches!(expr, Expr::Binary(binary) if matches!(binary.op, BinOp::Or(_))),
            // Parentheses are safe around any other guard.
            None => !is_let_chain(guard),
        };
        match parsed {
            Some(mut expr) if has_value => bindings.of_guard(&mut expr),
            None if has_value => bindings.is_incomplete |= !is_disjunction,
            _ => {}
        }
        if is_disjunction { quote!((#guard)) } else { guard.clone() }
    });
    Test { pattern, guard, bindings: (!bindings.is_incomplete).then_some(bindings.names) }
}

/// Whether a guard that syn cannot read has a `let` at its start or after a `&&`.
fn is_let_chain(guard: &TokenStream) -> bool {
    let mut starts_operand = true;
    guard.clone().into_iter().any(|tree| {
        let is_let = starts_operand && matches!(&tree, TokenTree::Ident(word) if word == "let");
        starts_operand = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '&');
        is_let
    })
}

/// Gathers the names that patterns bind, and takes away their `mut`.
#[derive(Default)]
struct Bindings {
    names: Vec<Ident>,
    has_dropped_mut: bool,
    /// The test may have a binding or a `mut` that is not accounted for.
    is_incomplete: bool,
}

impl Bindings {
    /// Gives `pattern` without any `mut`.
    fn of_pattern(&mut self, pattern: TokenStream) -> TokenStream {
        let printable = fragments::prepare_for_printing(pattern.clone());
        let Some(mut parsed) = depth::parse(Pat::parse_multi_with_leading_vert, printable) else {
            self.is_incomplete = true;
            return pattern;
        };
        self.visit_pat_mut(&mut parsed);
        let has_changed = std::mem::take(&mut self.has_dropped_mut);
        if has_changed { parsed.into_token_stream() } else { pattern }
    }

    fn of_guard(&mut self, guard: &mut Expr) {
        match guard {
            Expr::Binary(chain) if matches!(chain.op, BinOp::And(_)) => {
                self.of_guard(&mut chain.left);
                self.of_guard(&mut chain.right);
            }
            Expr::Let(binding) => {
                self.visit_pat_mut(&mut binding.pat);
                // A guard is not printed anew, so it keeps its `mut`.
                self.is_incomplete |= self.has_dropped_mut;
            }
            _ => {}
        }
    }
}

impl VisitMut for Bindings {
    fn visit_pat_ident_mut(&mut self, binding: &mut syn::PatIdent) {
        self.has_dropped_mut |= binding.mutability.take().is_some();
        // `None` looks like a binding too, and rustc expects no use of `_name`.
        if !binding.ident.to_string().starts_with(|c: char| c.is_uppercase() || c == '_') {
            self.names.push(binding.ident.clone());
        }
        visit_mut::visit_pat_ident_mut(self, binding);
    }

    fn visit_macro_mut(&mut self, _: &mut syn::Macro) {
        self.is_incomplete = true;
    }

    // What these bind is their own.
    fn visit_expr_mut(&mut self, _: &mut Expr) {}

    fn visit_expr_const_mut(&mut self, _: &mut syn::ExprConst) {}
}
