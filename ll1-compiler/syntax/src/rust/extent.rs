//! Where a type, a pattern or an expression ends.
//!
//! In `a = T::A => f::<X, Y>(), b = T::B` the value may end at either comma. It ends at the first
//! before which syn finds a whole expression. What is inside brackets cannot matter to that, so syn
//! sees an outline without it, and half-typed or deep code in there does no harm.

use super::{depth, text};
use crate::cursor::Cursor;
use crate::token::{self, Kind, Token};
use ll1_ast::names;
use ll1_base::limits::reading::TRIED_ENDS;
use proc_macro2::{Delimiter, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::TokenStreamExt;
use syn::parse::Parse;

/// Takes a type: all before the first place outside `<...>` where `stop` holds.
pub fn take_type<'t>(cursor: &mut Cursor<'t>, stop: impl Fn(Cursor) -> bool) -> &'t [Token] {
    let start = *cursor;
    let (mut angles, mut follows_dash) = (0_usize, false);
    for unit in token::units(start.rest) {
        if let [token] = unit {
            if token.is(';') || angles == 0 && stop(*cursor) {
                break;
            } else if token.is('<') {
                angles += 1;
            } else if token.is('>') && !follows_dash {
                angles = angles.saturating_sub(1);
            }
        } else if angles == 0 && stop(*cursor) {
            break;
        }
        follows_dash = matches!(unit, [token] if token.is('-'));
        cursor.take(unit.len());
    }
    start.before(*cursor)
}

/// Takes the pattern of an arm.
pub fn take_pattern<'t>(cursor: &mut Cursor<'t>) -> &'t [Token] {
    let is_pattern =
        |outline| depth::parse(syn::Pat::parse_multi_with_leading_vert, outline).is_some();
    take(cursor, |ahead| ahead.keyword() == Some("if"), is_pattern)
}

/// Takes the guard or the value of an arm.
pub fn take_expression<'t>(cursor: &mut Cursor<'t>) -> &'t [Token] {
    take(cursor, |_| false, |outline| depth::parse(syn::Expr::parse, outline).is_some())
}

/// Takes the shortest start of an arm's rest that `is_whole`. If none is, it takes all up to
/// `stop`, a `=>` or the next arm.
fn take<'t>(
    cursor: &mut Cursor<'t>,
    stop: impl Fn(Cursor) -> bool,
    is_whole: impl Fn(TokenStream) -> bool,
) -> &'t [Token] {
    let (start, mut ahead) = (*cursor, *cursor);
    let (mut tries, mut before_next_arm) = (0, None);
    let mut previous: Option<&Token> = None;
    for unit in token::units(start.rest) {
        if unit.len() == 1 && (ahead.at(";") || ahead.at("=>") || stop(ahead)) {
            break;
        }
        let is_at_comma = ahead.at(",");
        let ends_arm = if is_at_comma {
            ahead.skip(1).is_empty() || at_arm(ahead.skip(1))
        } else {
            previous.is_some_and(|previous| lacks_comma(previous, ahead))
        };
        if is_at_comma || ends_arm {
            let taken = start.before(ahead);
            if tries < TRIED_ENDS && outline(taken).is_some_and(&is_whole) {
                return cursor.take(taken.len());
            }
            tries += 1;
            before_next_arm = before_next_arm.or(ends_arm.then_some(taken.len()));
            if tries >= TRIED_ENDS && before_next_arm.is_some() {
                break;
            }
        }
        previous = ahead.take(unit.len()).last();
    }
    let all = start.before(ahead);
    let len = before_next_arm.filter(|_| !outline(all).is_some_and(is_whole));
    cursor.take(len.unwrap_or(all.len()))
}

/// Whether `cursor` is at an attribute, `x =`, `x:` or `'a'..='z' =`.
fn at_arm(cursor: Cursor) -> bool {
    let after = cursor.skip(if cursor.skip(1).at("..=") { 5 } else { 1 });
    let is_defined = after.at_colon() || after.at("=") && !after.at("==") && !after.at("=>");
    cursor.at_attribute() || cursor.at_atom() && is_defined
}

/// Whether an arm may start at `cursor`, straight after one that ends in `previous`.
fn lacks_comma(previous: &Token, cursor: Cursor) -> bool {
    let is_keyword = |token: &Token| token.keyword().is_some_and(names::is_keyword);
    if previous.group(Delimiter::Brace).is_some() && cursor.at_atom() {
        return at_arm(cursor) || !cursor.peek().is_some_and(is_keyword);
    }
    let ends_operand = previous.punct().is_none_or(|sign| sign == '?');
    let is_value = matches!(previous.keyword(), Some("true" | "false"));
    ends_operand && (is_value || !is_keyword(previous)) && at_arm(cursor)
}

/// Rust that parses as `tokens` do if all in their brackets is right. `None` if they are not Rust.
fn outline(tokens: &[Token]) -> Option<TokenStream> {
    let word = |word: &str| Some(Ident::new(word, Span::call_site()).into());
    let tree = |unit: &[Token]| -> Option<TokenTree> {
        let [token] = unit else { return word("fragment") };
        match &token.kind {
            Kind::Name { text, is_raw: false } if text.chars().all(|c| c.is_ascii_lowercase()) => {
                word(text)
            }
            Kind::Name { .. } => word("name"),
            Kind::Literal(text) if text.starts_with('"') => Some(Literal::string("").into()),
            Kind::Literal(_) => Some(Literal::u8_unsuffixed(0).into()),
            Kind::Punct(sign) if text::is_punct(*sign) => {
                Some(Punct::new(*sign, Spacing::Joint).into())
            }
            Kind::Group(delimiter, _) => Some(depth::hollow_group(*delimiter)),
            Kind::Punct(_) | Kind::Doc { .. } | Kind::Broken => None,
        }
    };
    let mut outline = TokenStream::new();
    for unit in token::units(tokens) {
        outline.append(tree(unit)?);
    }
    Some(outline)
}
