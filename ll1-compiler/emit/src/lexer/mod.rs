//! A grammar's own lexer: its table, the same as code, and `lex`.

mod code;
mod encode;
mod flow;

pub use encode::EncodedLexer;

use crate::constants::{self, Constants};
use crate::fragments::integer;
use crate::names::{self, Namespace, ident};
use crate::scope::Scope;
use ll1_analysis::Analysed;
use ll1_analysis::ids::TerminalId;
use ll1_analysis::lexer::Lexer;
use ll1_ast::Rest;
use ll1_base::index::{Id, IdVec};
use ll1_lexer::{ArmId, Automaton, StateId};
use ll1_runtime::__private as runtime;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

/// The items for `lexer`. `accepted` is `None` for a refused grammar, which gets an empty one.
pub fn emit(
    scope: &Scope,
    lexer: &Lexer,
    accepted: Option<&Analysed>,
    constants: &Constants,
) -> TokenStream {
    let (name, root) = (scope.type_name(""), scope.root());
    let encoded = accepted.and_then(|analysed| EncodedLexer::new(scope.grammar, analysed));
    let (arm_module, table, code) = match encoded.zip(lexer.automaton.as_ref()) {
        Some((encoded, automaton)) => {
            let arm_names = encoded.arms.iter().map(arm_name);
            let arm_constants = constants::unique("a", arm_names);
            let writer = Writer { scope, lexer, constants, encoded, arm_constants };
            let arm_module = constants::module(quote!(__a), quote!(u16), &writer.arm_constants);
            (arm_module, writer.table(), writer.code(automaton))
        }
        None => {
            // The functions count as used, and their mistakes show, even so.
            let scans = lexer.arms.iter().filter_map(|arm| scan(scope, arm.rest.as_ref()?));
            (
                quote!(),
                quote!(__ll1::Automaton::REFUSED),
                quote!(#(let _ = #scans;)* __ll1::corrupt()),
            )
        }
    };
    quote! {
        #arm_module

        #[doc(hidden)]
        impl __ll1::Lexical for #name {
            const AUTOMATON: &'static __ll1::Automaton<'static> = &#table;

            #[inline]
            fn usual_token(__mode: __ll1::ModeId, __text: &__ll1::Bytes, __at: __ll1::usize) -> __ll1::Found {
                #code
            }
        }

        impl #name {
            /// The tokens of a text, trivia too, each with its span in bytes.
            #[must_use]
            pub fn lex(__text: &::core::primitive::str) -> #root::Lexer<'_, Self> {
                #root::Lexer::new(__text)
            }

            /// A token with this text, of the terminal with this name (without quotes), to put
            /// among those of `lex`. `None` if there is no such terminal.
            #[must_use]
            pub fn token<'__s>(
                __name: &::core::primitive::str,
                __text: &'__s ::core::primitive::str,
            ) -> __ll1::Option<#root::Token<'__s>> {
                __ll1::token_named(<Self as __ll1::Lexical>::AUTOMATON.arms, __name, __text)
            }
        }
    }
}

/// The token from which `keyword` gets the value of a `name`, given what binding it gives. With a
/// lexer that is its text, which becomes a token of the name's arm.
pub fn soft_token(
    scope: &Scope,
    keyword: TerminalId,
    name: TerminalId,
    bound: TokenStream,
) -> TokenStream {
    let Some(arm) = scope.grammar.lexer.as_ref().and_then(|own| own.arm_for(keyword, name)) else {
        return bound;
    };
    let (grammar, arm) = (scope.type_name(""), integer(arm.index()));
    quote!(__ll1::token_of(&<#grammar as __ll1::Lexical>::AUTOMATON.arms[#arm], #bound))
}

fn arm_name(arm: &runtime::Arm) -> String {
    if arm.terminal == runtime::SKIP { "trivia".into() } else { names::snake_case(arm.name) }
}

/// The runtime's `Rest` for a `#[scan]`. A function of the wrong type is reported where it is named.
fn scan(scope: &Scope, rest: &Rest) -> Option<TokenStream> {
    let Rest::Scan(function) = rest else { return None };
    let path = &function.tokens;
    Some(quote_spanned!(scope.span(function.place)=> __ll1::Rest::Scan(#path)))
}

struct Writer<'a> {
    scope: &'a Scope<'a>,
    lexer: &'a Lexer,
    constants: &'a Constants,
    encoded: EncodedLexer<'a>,
    arm_constants: IdVec<ArmId, Ident>,
}

impl Writer<'_> {
    fn table(&self) -> TokenStream {
        let EncodedLexer { modes, ascii, runs, classes, rows, .. } = &self.encoded;
        let arms = self.lexer.arms.ids().map(|arm| self.arm(arm));
        let modes = modes.iter().map(|runtime::Mode { name, start, is_delimited }| {
            quote!(__ll1::Mode { name: #name, start: #start, is_delimited: #is_delimited })
        });
        let runs = runs.iter().map(|(start, class)| quote!((#start, #class)));
        let (ascii, rows) = (Literal::byte_string(ascii), Literal::byte_string(rows));
        quote! {
            __ll1::Automaton {
                arms: &[#(#arms),*],
                modes: &[#(#modes),*],
                ascii: #ascii,
                runs: &[#(#runs),*],
                classes: #classes,
                rows: #rows,
            }
        }
    }

    fn arm(&self, id: ArmId) -> TokenStream {
        let (arm, constant) = (&self.lexer.arms[id], &self.arm_constants[id]);
        let runtime::Arm { name, label, rest, pops, pushes, may_be_last, .. } =
            self.encoded.arms[id.index()];
        let terminal = arm.terminal.map_or(quote!(__ll1::SKIP), |id| self.constants.terminal(id));
        let plain = quote!(__ll1::Arm::plain(__a::#constant, #terminal, #name));

        let rest = match rest {
            runtime::Rest::Nested { open, close } => {
                Some(quote!(__ll1::Rest::Nested { open: #open, close: #close }))
            }
            _ => arm.rest.as_ref().and_then(|rest| scan(self.scope, rest)),
        };
        let mut fields = Vec::new();
        fields.extend(label.map(|label| quote!(label: __ll1::Some(#label))));
        fields.extend(rest.map(|rest| quote!(rest: #rest)));
        if pops {
            fields.push(quote!(pops: true));
        }
        fields.extend(
            pushes.map(|mode| integer(mode.into())).map(|mode| quote!(pushes: __ll1::Some(#mode))),
        );
        if may_be_last {
            fields.push(quote!(may_be_last: true));
        }
        if fields.is_empty() { plain } else { quote!(__ll1::Arm { #(#fields,)* ..#plain }) }
    }

    fn code(&self, automaton: &Automaton) -> TokenStream {
        let usual = self
            .arm_constants
            .entries()
            .map(|(arm, constant)| self.lexer.arms[arm].is_plain().then(|| quote!(__a::#constant)));
        let mut namespace = Namespace::default();
        let name = |state: StateId| {
            let mode = automaton.starts.iter().position(|&start| start == state);
            let arm = automaton.states[state].within.or(automaton.states[state].winner());
            let name = match (mode, arm) {
                (Some(mode), _) => names::snake_case(self.encoded.modes[mode].name),
                (None, Some(arm)) => format!("in_{}", arm_name(&self.encoded.arms[arm.index()])),
                (None, None) => "in_token".into(),
            };
            ident(&format!("__{}", namespace.unique(&name)))
        };
        code::emit(automaton, &usual.collect(), name)
    }
}
