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
use syn::punctuated::Punctuated;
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
        self.gather(&mut parsed);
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
                self.gather(&mut binding.pat);
                // A guard is not printed anew, so it keeps its `mut`.
                self.is_incomplete |= self.has_dropped_mut;
            }
            _ => {}
        }
    }

    fn gather(&mut self, pattern: &mut Pat) {
        match pattern {
            Pat::Ident(binding) => {
                self.has_dropped_mut |= binding.mutability.take().is_some();
                // `None` looks like a binding too, and rustc expects no use of `_name`.
                if !binding.ident.to_string().starts_with(|c: char| c.is_uppercase() || c == '_') {
                    self.names.push(binding.ident.clone());
                }
                if let Some((_, subpattern)) = &mut binding.subpat {
                    self.gather(subpattern);
                }
            }
            Pat::Paren(parenthesised) => self.gather(&mut parenthesised.pat),
            Pat::Reference(reference) => self.gather(&mut reference.pat),
            Pat::Or(or) => self.gather_all(&mut or.cases),
            Pat::Slice(slice) => self.gather_all(&mut slice.elems),
            Pat::Tuple(tuple) => self.gather_all(&mut tuple.elems),
            Pat::TupleStruct(variant) => self.gather_all(&mut variant.elems),
            Pat::Struct(variant) => {
                for field in &mut variant.fields {
                    self.gather(&mut field.pat);
                }
            }
            Pat::Const(_) | Pat::Lit(_) | Pat::Path(_) | Pat::Range(_) => {}
            Pat::Rest(_) | Pat::Wild(_) => {}
            // A macro, or syntax that is not yet stable.
            _ => self.is_incomplete = true,
        }
    }

    fn gather_all<Separator>(&mut self, patterns: &mut Punctuated<Pat, Separator>) {
        for pattern in patterns {
            self.gather(pattern);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ll1_base::source::Place;

    /// The pattern of the test without spaces, and its bindings.
    fn tested(pattern: &str) -> (String, Option<String>) {
        let pattern = Rust { tokens: pattern.parse().unwrap(), place: Place::default() };
        let Test { pattern, bindings, .. } = test(&pattern, None, true);
        let names = bindings.map(|names| names.iter().map(Ident::to_string).collect());
        (pattern.to_string().replace(' ', ""), names)
    }

    #[test]
    fn bindings_are_found_in_every_kind_of_pattern() {
        let written =
            "T(mut a @ (mut b, _, ..), &[mut c, 1..=2], S { mut d, x: (mut e) }, None | _f)";
        let without_mut = written.replace("mut", "").replace(' ', "");
        assert_eq!(tested(written), (without_mut, Some("abcde".into())));
    }

    #[test]
    fn a_macro_may_bind_anything() {
        assert_eq!(tested("T(a, inner!(b))").1, None);
    }
}
