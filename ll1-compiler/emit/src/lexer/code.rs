//! Writing the automaton's [`Flow`] as Rust.
//!
//! ```text
//! fn __main(__text, mut __at) -> (ArmId, usize) {
//!     match __text.get(__at) {
//!         Some(b'(') => { __at += 1; (__a::LPAREN, __at) }
//!         Some(b'a'..=b'z') => { __at += 1; __name(__text, __at) }
//!         _ => (NO_ARM, __at),
//!     }
//! }
//! ```

use super::flow::{Edge, Flow, WIDE};
use ll1_base::index::{Id, IdVec};
use ll1_lexer::{ArmId, Automaton, StateId};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// With more cases than this, a state's bytes are listed one by one, which makes a jump table.
const MOST_RANGE_CASES: usize = 4;
/// A run that only so many ranges of bytes can stop is searched a word at a time.
const MOST_STOPS: usize = 4;

/// The body of `usual_token(__mode, __text, __at)`. `usual` has the constant of each arm that only
/// gives a token, and `name` names the function of a state.
pub fn emit(
    automaton: &Automaton,
    usual: &IdVec<ArmId, Option<TokenStream>>,
    mut name: impl FnMut(StateId) -> Ident,
) -> TokenStream {
    let flow = Flow::new(automaton);
    let mut homes = automaton.states.parallel(None);
    for states in &flow.functions {
        let home = Home { name: name(states[0]), states };
        for &state in states {
            homes[state] = Some(home.clone());
        }
    }
    let writer = Writer { automaton, flow: &flow, usual, homes };
    let functions = flow.functions.iter().map(|states| writer.function(states));
    let calls: Vec<_> = automaton.starts.iter().map(|&start| writer.jump(start, &[])).collect();
    let modes = (1..calls.len()).map(Literal::usize_unsuffixed);
    let (main, others) = (&calls[0], &calls[1..]);
    quote! {
        #(#functions)*
        match __mode { #(#modes => #others,)* _ => #main }
    }
}

/// The function that a state is entered by.
#[derive(Clone)]
struct Home<'a> {
    name: Ident,
    states: &'a [StateId],
}

struct Writer<'a> {
    automaton: &'a Automaton,
    flow: &'a Flow,
    usual: &'a IdVec<ArmId, Option<TokenStream>>,
    homes: IdVec<StateId, Option<Home<'a>>>,
}

impl Writer<'_> {
    fn function(&self, states: &[StateId]) -> TokenStream {
        let name = self.homes[states[0]].as_ref().map(|home| &home.name);
        let first = self.block(states[0], states);
        let (parameter, body) = if let [_] = states {
            (None, first)
        } else {
            let numbers = states[1..].iter().copied().map(number);
            let others = states[1..].iter().map(|&state| self.block(state, states));
            let body = quote!(match __state { #(#numbers => { #others })* _ => { #first } });
            (Some(quote!(mut __state: __ll1::StateId)), body)
        };
        quote! {
            #[inline]
            fn #name(__text: &__ll1::Bytes, mut __at: __ll1::usize, #parameter) -> __ll1::Found {
                loop { return { #body } }
            }
        }
    }

    /// The code of `state`, in the function of the states `here`.
    fn block(&self, state: StateId, here: &[StateId]) -> TokenStream {
        let block = &self.flow.blocks[state];
        let give_up = quote!((__ll1::NO_ARM, __at));
        let winner = self.automaton.states[state].winner();
        let stop = match winner.and_then(|arm| self.usual[arm].as_ref()) {
            Some(arm) => quote!((#arm, __at)),
            None => give_up.clone(),
        };
        let skip = (!block.run.is_empty()).then(|| skip(&block.run));
        let otherwise = block.otherwise.map_or_else(|| stop.clone(), |next| self.jump(next, here));
        if block.cases.is_empty() {
            return quote!(#skip #otherwise);
        }
        let cases = block.cases.iter().map(|(edge, bytes)| {
            let pattern = pattern(bytes, block.cases.len() > MOST_RANGE_CASES);
            let code = match *edge {
                Edge::To(next) => {
                    let jump = self.jump(next, here);
                    quote!({ __at += 1; #jump })
                }
                Edge::Stop => stop.clone(),
                Edge::GiveUp => give_up.clone(),
            };
            quote!(__ll1::Some(#pattern) => #code,)
        });
        quote!(#skip match __text.get(__at) { #(#cases)* _ => { #otherwise } })
    }

    fn jump(&self, state: StateId, here: &[StateId]) -> TokenStream {
        let Some(Home { name, states }) = &self.homes[state] else {
            return self.block(state, here);
        };
        let entry = (states.len() > 1).then(|| number(state)).into_iter();
        if here.contains(&state) {
            quote!(#(__state = #entry;)* continue)
        } else {
            quote!(#name(__text, __at #(, #entry)*))
        }
    }
}

/// The statement that skips the bytes of `run`.
fn skip(run: &[u8]) -> TokenStream {
    let pair = |(first, last): (u8, u8)| {
        let last = Literal::byte_character(if last == WIDE { u8::MAX } else { last });
        let first = Literal::byte_character(first);
        quote!((#first, #last))
    };
    let others: Vec<_> = (0..=WIDE).filter(|byte| !run.contains(byte)).collect();
    let stops: Vec<_> = ranges(&others).map(pair).collect();
    if run.contains(&WIDE) && stops.len() <= MOST_STOPS {
        return quote!(__at = __ll1::skip_until(__text, __at, [#(#stops),*]););
    }
    let members = ranges(run).map(pair);
    quote!(__at = __ll1::skip_while(__text, __at, &const { __ll1::byte_set(&[#(#members),*]) });)
}

fn number(state: StateId) -> Literal {
    Literal::usize_unsuffixed(state.index())
}

/// The first and last of each stretch of consecutive `bytes`.
fn ranges(bytes: &[u8]) -> impl Iterator<Item = (u8, u8)> {
    let stretches = bytes.chunk_by(|&byte, &next| next == byte + 1 && next != WIDE);
    stretches.map(|stretch| (stretch[0], stretch[stretch.len() - 1]))
}

fn pattern(bytes: &[u8], one_by_one: bool) -> TokenStream {
    let ranges: Vec<_> = if one_by_one {
        bytes.iter().map(|&byte| (byte, byte)).collect()
    } else {
        ranges(bytes).collect()
    };
    let parts = ranges.iter().map(|&(first, last)| {
        let (low, high) = (Literal::byte_character(first), Literal::byte_character(last));
        match first {
            WIDE => quote!(0x80..),
            _ if first == last => quote!(#low),
            _ => quote!(#low..=#high),
        }
    });
    quote!(#(#parts)|*)
}
