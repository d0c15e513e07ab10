//! Cutting ranges of characters or bytes into pieces that do not overlap.
//!
//! With `'a'..='z'` and `'e'` in its rules, a grammar has the terminals `'a'..='d'`, `'e'` and
//! `'f'..='z'`, and the first range stands for the set of all three.

use ll1_ast::{Spelled, Spelling};
use ll1_base::source::Place;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::collections::HashMap;

/// The range of code points or bytes that a spelling stands for.
pub fn bounds(spelling: &Spelling) -> Option<(u32, u32)> {
    match *spelling {
        Spelling::Chars(low, high) => Some((low.into(), high.into())),
        Spelling::Bytes(low, high) => Some((low.into(), high.into())),
        Spelling::Name(_) | Spelling::Str(_) => None,
    }
}

/// The pieces of the ranges `written`, in order, each with its pattern. With `covers_all`, what
/// lies between those ranges has pieces too.
pub fn pieces(
    written: &[&Spelled],
    covers_all: bool,
    is_bytes: bool,
) -> Vec<(Spelled, TokenStream)> {
    let last = if is_bytes { u8::MAX.into() } else { char::MAX.into() };
    let ranges = written.iter().filter_map(|range| bounds(&range.spelling));
    let ranges = ranges.chain(covers_all.then_some((0, last)));
    // Each place at which a range starts or ends, with the change in how many cover what follows.
    let mut cuts = Vec::new();
    for (low, high) in ranges {
        cuts.push((low, 1));
        cuts.push((high + 1, -1));
    }
    cuts.sort_unstable();
    let mut first_spellings = HashMap::new();
    for range in written.iter().rev() {
        first_spellings.insert(&range.spelling, &range.text);
    }

    let (mut pieces, mut covering) = (Vec::new(), 0);
    for pair in cuts.windows(2) {
        let ((start, change), (next, _)) = (pair[0], pair[1]);
        covering += change;
        // Surrogates are no characters, so a piece may shrink, or vanish.
        let mut chars = (start..next).filter_map(char::from_u32);
        let Some(low) = chars.next().filter(|_| covering > 0) else { continue };
        let (mut piece, pattern) = piece(low, chars.next_back().unwrap_or(low), is_bytes);
        if let Some(text) = first_spellings.get(&piece.spelling) {
            piece.text.clone_from(text);
        }
        pieces.push((piece, pattern));
    }
    pieces
}

fn piece(low: char, high: char, is_bytes: bool) -> (Spelled, TokenStream) {
    let (spelling, first, last) = if is_bytes {
        let (low, high) = (low as u8, high as u8);
        (Spelling::Bytes(low, high), Literal::byte_character(low), Literal::byte_character(high))
    } else {
        (Spelling::Chars(low, high), Literal::character(low), Literal::character(high))
    };
    let (text, pattern) = if low == high {
        (first.to_string(), quote!(#first))
    } else {
        (format!("{first}..={last}"), quote!(#first..=#last))
    };
    (Spelled { spelling, text, place: Place::default() }, pattern)
}
