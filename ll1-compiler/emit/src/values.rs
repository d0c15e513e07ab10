//! The value stacks, one for each type and one for starts. The interpreter runs actions on them,
//! and so do the steps of a large grammar.

use crate::actions::{Actions, Site};
use crate::constants::Constants;
use crate::fragments::{locals, number, numbered};
use crate::generics::Generics;
use ll1_analysis::ids::{ReductionId, TerminalId};
use ll1_analysis::lower::{Semantics, Slot};
use ll1_base::groups::Groups;
use ll1_base::id_set::IdSet;
use ll1_base::index::Id;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// The field of `__Values` for a slot.
pub fn stack(slot: Slot) -> Ident {
    match slot {
        Slot::Start => Ident::new("starts", Span::call_site()),
        Slot::Value(ty) => numbered("type", ty.index()),
    }
}

/// The statement with which steps push `value` on the stack for `slot`.
pub fn push(slot: Slot, value: TokenStream) -> TokenStream {
    let field = stack(slot);
    match slot {
        Slot::Start => quote!(__values.#field.push(#value);),
        Slot::Value(_) => quote!(__values.#field.push(__ll1::Some(#value));),
    }
}

fn site() -> Site {
    Site { cursor: quote!(__at), fail: quote!(__ll1::Err) }
}

/// The type `__Values`, and for each entry point the function that pops its result.
pub fn emit(actions: &Actions, constants: &Constants) -> (TokenStream, Vec<TokenStream>) {
    let (scope, semantics) = (actions.scope, actions.semantics);
    let Generics { parameters, arguments, predicates, marker, .. } = &scope.generics;
    let (engine, token, context, error) =
        (&scope.engine, &scope.grammar.token_type, &scope.context, &scope.error);
    let held: IdSet<_> = semantics.sorts.iter().filter_map(|sort| sort.value).collect();
    let fields: Vec<_> = held.iter().map(|ty| stack(Slot::Value(ty))).collect();
    let types = held.iter().map(|ty| actions.slot_type(Slot::Value(ty)));
    let shifts = scope.grammar.terminals.ids().map(|terminal| shift(actions, terminal, constants));
    let (reductions, recoveries) = (reductions(actions), recoveries(actions));
    let working = semantics.reductions.ids().filter(|&id| !semantics.is_silent(id));
    let functions = working.map(|id| reduce(actions, id));
    let typed_rules = semantics
        .reductions
        .entries()
        .filter(|(_, reduction)| {
            reduction.node.is_some() && semantics.sorts[reduction.result].value.is_some()
        })
        .map(|(id, _)| number(id));
    let items = quote! {
        struct __Values<#parameters> where #predicates {
            starts: __ll1::Vec<__ll1::usize>,
            #(#fields: __ll1::Vec<__ll1::Option<#types>>,)*
            marker: #marker,
        }

        impl<#parameters> __Values<#arguments> where #predicates {
            #(#functions)*
        }

        impl<#parameters> __ll1::Values<#engine> for __Values<#arguments> where #predicates {
            #[inline]
            fn new() -> Self {
                Self { starts: __ll1::Vec::new(), #(#fields: __ll1::Vec::new(),)* marker: __ll1::PhantomData }
            }

            fn shift(&mut self, __terminal: __ll1::TerminalId, __token: __ll1::Option<#token>, __at: __ll1::Cursor) -> __ll1::Result<(), __ll1::Fault<#error>> {
                match __terminal {
                    #(#shifts)*
                    _ => {}
                }
                __ll1::Ok(())
            }

            fn reduce(&mut self, __context: &mut (#context), __reduction: __ll1::ReductionId, __at: __ll1::Cursor, __build: __ll1::bool) -> __ll1::Built<#error> {
                let __reduce: fn(&mut Self, &mut (#context), __ll1::Cursor, __ll1::bool) -> __ll1::Built<#error> = match __reduction {
                    #reductions
                    _ => |_, _, _, __build| __ll1::Ok(__build),
                };
                __reduce(self, __context, __at, __build)
            }

            fn recover(&mut self, __context: &mut (#context), __reduction: __ll1::ReductionId, __at: __ll1::Cursor) -> __ll1::bool {
                match __reduction {
                    #recoveries
                    _ => false,
                }
            }

            fn is_typed_rule(__reduction: __ll1::ReductionId) -> __ll1::bool {
                [#(#typed_rules),*].binary_search(&__reduction).is_ok()
            }
        }
    };
    let cfg = &actions.analysed.cfg;
    let pops = cfg.entries.iter().map(|&entry| {
        let field = semantics.sorts[cfg[entry].gives].value.map(|ty| stack(Slot::Value(ty)));
        let value = field.map_or(quote!(__ll1::Some(())), |field| quote!(__ll1::pop(&mut __values.#field)));
        quote!(fn pop(__values: &mut __Values<#arguments>) -> __ll1::Option<Self::Output> { #value })
    });
    (items, pops.collect())
}

fn shift(actions: &Actions, terminal: TerminalId, constants: &Constants) -> Option<TokenStream> {
    let slots = actions.semantics.slots(&[Semantics::sort_of(terminal)]);
    let pushes = slots.iter().map(|&slot| match (slot, stack(slot)) {
        (Slot::Start, _) => quote!(self.starts.push(__at.next);),
        (_, field) => {
            let value = actions.terminal_value(terminal, quote!(__token), &site());
            quote! {
                self.#field.push(__ll1::None);
                if let __ll1::Some(__token) = __token {
                    __ll1::fill(&mut self.#field, #value);
                }
            }
        }
    });
    let terminal = constants.terminal(terminal);
    (!slots.is_empty()).then(|| quote!(#terminal => { #(#pushes)* }))
}

fn reductions(actions: &Actions) -> TokenStream {
    let semantics = actions.semantics;
    let (mut arms, mut passing) = (TokenStream::new(), Groups::default());
    for (id, reduction) in semantics.reductions.entries() {
        match semantics.sorts[reduction.result].value {
            _ if !semantics.is_silent(id) => {
                let (id, name) = (number(id), actions.reduction_name(id));
                arms.extend(quote!(#id => Self::#name,));
            }
            Some(ty) => passing.push(ty, number(id)),
            None => {}
        }
    }
    for (ty, ids) in passing {
        let field = stack(Slot::Value(ty));
        arms.extend(
            quote!(#(#ids)|* => |__this, _, _, __build| __ll1::Ok(__build && __ll1::is_filled(&__this.#field)),),
        );
    }
    arms
}

/// Each reduction has a function of its own. In one function, they would take rustc quadratic
/// time to check, and an unoptimised build the stack of all of them together.
fn reduce(actions: &Actions, id: ReductionId) -> TokenStream {
    let semantics = actions.semantics;
    let reduction = &semantics.reductions[id];
    let children = semantics.slots(&reduction.children);
    let names = locals(0..children.len()).into_iter().rev();
    let fields = children.iter().rev().copied().map(stack);
    let result = semantics.sorts[reduction.result];
    let field: Vec<_> = result.value.map(|ty| stack(Slot::Value(ty))).into_iter().collect();
    let lose = quote!(#(self.#field.push(__ll1::None);)*);
    let site = Site { fail: quote!({ #lose __ll1::Err }), ..site() };
    let start = result.is_located.then(|| actions.start(reduction, 0, &site)).into_iter();
    let inputs = actions.inputs(reduction).into_iter();
    let needed: Vec<_> = inputs.filter_map(|child| actions.local(reduction, child, 0)).collect();
    let value = actions.value(id, 0, &site);
    let name = actions.reduction_name(id);
    let (context, error) = (&actions.scope.context, &actions.scope.error);
    quote! {
        fn #name(&mut self, __context: &mut (#context), __at: __ll1::Cursor, __build: __ll1::bool) -> __ll1::Built<#error> {
            #(let #names = __ll1::pop(&mut self.#fields);)*
            #(self.starts.push(#start);)*
            let (true, #(__ll1::Some(#needed),)*) = (__build, #(#needed,)*) else { #lose return __ll1::Ok(false) };
            let __value = #value;
            #(self.#field.push(__ll1::Some(__value));)*
            __ll1::Ok(true)
        }
    }
}

fn recoveries(actions: &Actions) -> TokenStream {
    let (grammar, semantics) = (actions.scope.grammar, actions.semantics);
    let arms = semantics.reductions.entries().filter_map(|(id, reduction)| {
        let (rule, alternative) = reduction.node?;
        let recover = grammar.rules[grammar.alternatives[alternative].rule].recover.as_ref()?;
        let span =
            recover.span.as_ref().map(|_| quote!(__at.span(self.starts[self.starts.len() - 1])));
        let (id, engine, context) = (number(id), &actions.scope.engine, actions.context_argument());
        let name = numbered("__recover_", rule.index());
        let field =
            semantics.sorts[reduction.result].value.map(|ty| stack(Slot::Value(ty))).into_iter();
        Some(quote! {
            #id => {
                let __value = <#engine>::#name(#context #span);
                #(__ll1::fill(&mut self.#field, __value);)*
                true
            }
        })
    });
    quote!(#(#arms)*)
}
