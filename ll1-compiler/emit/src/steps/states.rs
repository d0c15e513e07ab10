//! The enum of states, and the functions that run from one state to the next.

use super::Steps;
use crate::fragments::{local, number, numbered};
use crate::program::{BlockId, Entry, Purpose};
use crate::values;
use ll1_analysis::Analysed;
use ll1_analysis::lower::Slot;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// LLVM would join any number of parts into one function, and take cubic time to optimise that.
const MOST_INLINED_PARTS: usize = 3;

/// How the runtime calls a program.
struct Interface {
    /// The trait that has `step`.
    steps: TokenStream,
    /// All of `step` between its name and its body.
    signature: TokenStream,
    arguments: TokenStream,
    /// What else the trait asks for.
    items: TokenStream,
}

impl Steps<'_> {
    fn interface(&self) -> Interface {
        let (frame, arguments) = (&self.frame, &self.generics.arguments);
        match self.effects.purpose {
            Purpose::Recognize => Interface {
                steps: quote!(__ll1::RecognizerSteps),
                signature: quote! {
                    <__I: __ll1::TerminalInput, __A>(self, __input: &mut __I, __machine: &mut __ll1::Machine<#frame>)
                        -> __ll1::Flow<Self, __A>
                },
                arguments: quote!(__input, __machine),
                items: TokenStream::new(),
            },
            Purpose::Tree => Interface {
                steps: quote!(__ll1::TreeSteps),
                signature: quote! {
                    <__I: __ll1::TreeInput, __A>(&mut self, __input: &mut __I, __machine: &mut __ll1::Machine<#frame>)
                        -> __ll1::Flow<(), __A>
                },
                arguments: quote!(__input, __machine),
                items: TokenStream::new(),
            },
            Purpose::Scan => Interface {
                steps: quote!(__ll1::ScanSteps),
                signature: quote! {
                    <__I: __ll1::TerminalInput, __F: __ll1::Holds<#frame>, __A>(
                        self,
                        __input: &mut __I,
                        __machine: &mut __ll1::Machine<__F>,
                    ) -> __ll1::Flow<Self, __A>
                },
                arguments: quote!(__input, __machine),
                items: quote! {
                    #[inline]
                    fn bottom(__rest: __ll1::Dot) -> #frame { #frame::Bottom(__rest) }
                },
            },
            Purpose::Parse | Purpose::ParseOnStacks => {
                let scope = self.actions.scope;
                let (engine, context, error) = (&scope.engine, &scope.context, &scope.error);
                let token = &scope.grammar.token_type;
                Interface {
                    steps: quote!(__ll1::Steps<#engine, #context, #error>),
                    signature: quote! {
                        <__I: __ll1::Iterator<Item: __ll1::Item<#token>>>(
                            self,
                            __input: &mut __ll1::Input<'_, #engine, __I>,
                            __machine: &mut __ll1::Machine<#frame<#arguments>>,
                            __values: &mut __Values<#arguments>,
                            __context: &mut (#context),
                        ) -> __ll1::Flow<Self, #error>
                    },
                    arguments: quote!(__input, __machine, __values, __context),
                    items: TokenStream::new(),
                }
            }
        }
    }

    pub(super) fn states(&mut self) -> TokenStream {
        let Interface { steps, signature, arguments: passed, items } = self.interface();
        // Imported anywhere else, its methods would be in scope for the user's actions.
        let is_parse = self.effects.purpose.runs_actions();
        let prelude = is_parse.then(|| {
            quote!(
                use __ll1::TerminalInput as _;
            )
        });

        // `step` holds the first part's states itself, and passes the others on.
        let parts = self.layout.functions.clone();
        // Within the driver's loop the state stays in a register. Unoptimised, that only takes stack.
        let always = quote!(cfg_attr(not(debug_assertions), inline(always)));
        let inline =
            if parts.len() <= MOST_INLINED_PARTS { &always } else { &quote!(inline(never)) };
        let (current, otherwise) = if self.moves_in_place() {
            (quote!(*self), quote!(_ => __ll1::corrupt()))
        } else {
            (quote!(self), quote!(__other => __ll1::stray(__other)))
        };
        let mut arms = self.arms(&parts[0]);
        let mut functions = TokenStream::new();
        for (index, roots) in parts.iter().enumerate().skip(1) {
            let (function, own_arms) = (numbered("part_", index), self.arms(roots));
            let names = roots.iter().map(|&root| self.labels.state(root));
            arms.extend(quote!(#(Self::#names(..))|* => self.#function(#passed),));
            functions.extend(quote! {
                #[#inline]
                fn #function #signature {
                    #prelude
                    match #current { #own_arms #otherwise }
                }
            });
        }

        let super::Generics { parameters, arguments, predicates, marker } = &self.generics;
        let (state, frame) = (&self.state, &self.frame);
        let (variants, starts) = (self.variants(), self.starts());
        quote! {
            enum #state<#parameters> where #predicates { #variants Unused(#marker) }

            impl<#parameters> __ll1::State for #state<#arguments> where #predicates {
                type Frame = #frame<#arguments>;

                #[inline]
                fn start(__entry: __ll1::u32) -> Self {
                    match __entry { #starts _ => __ll1::corrupt() }
                }
            }

            impl<#parameters> #steps for #state<#arguments> where #predicates {
                #items

                #[#always]
                fn step #signature {
                    #prelude
                    match #current { #arms #otherwise }
                }
            }

            impl<#parameters> #state<#arguments> where #predicates { #functions }
        }
    }

    fn arms(&mut self, roots: &[BlockId]) -> TokenStream {
        let arm = |&root: &BlockId| {
            let (name, fields, code) =
                (self.labels.state(root), self.live(root), self.nested(root));
            quote!(Self::#name(#(#fields),*) => { #code })
        };
        let arms = roots.iter().map(arm);
        quote!(#(#arms)*)
    }

    fn variants(&self) -> TokenStream {
        let mut variants = TokenStream::new();
        for &root in self.layout.functions.iter().flatten() {
            let name = self.labels.state(root);
            let types = self.types(&self.program.blocks[root].locals);
            variants.extend(quote!(#name(#(#types),*),));
        }
        for (entry, name) in self.labels.accepted.iter().enumerate() {
            let output = self.result(entry).map(|(_, slot)| {
                let ty = self.slot_type(slot);
                if self.boxes_output() { quote!(__ll1::Box<#ty>) } else { ty }
            });
            variants.extend(quote!(#name(#output),));
        }
        variants
    }

    fn starts(&self) -> TokenStream {
        let arms = self.program.entries.iter().map(|&(entry, block)| {
            let entry = match entry {
                Entry::Rule(start) => number(self.table.production(start, 0)),
                Entry::Delay(delay) => number(delay),
            };
            let state = self.labels.state(block);
            quote!(#entry => Self::#state(),)
        });
        quote!(#(#arms)*)
    }

    /// Where states hold no values, the output would otherwise set the size of them all.
    fn boxes_output(&self) -> bool {
        self.effects.purpose == Purpose::ParseOnStacks
    }

    /// The value of the entry point with this index, and the local for it, if the steps make one.
    fn result(&self, entry: usize) -> Option<(Ident, Slot)> {
        let Analysed { cfg, semantics, .. } = self.actions.analysed;
        let sort = semantics.sorts[cfg[cfg.entries[entry]].gives];
        let ty = sort.value.filter(|_| self.effects.purpose.runs_actions())?;
        Some((local(usize::from(sort.is_located)), Slot::Value(ty)))
    }

    pub(super) fn accept(&self, entry: usize) -> TokenStream {
        let output = self.result(entry).map(|(name, slot)| {
            if !self.boxes_output() {
                return quote!(#name);
            }
            let stack = values::stack(slot);
            quote!(__ll1::Box::new(__ll1::pop_value(&mut __values.#stack)))
        });
        let state = &self.labels.accepted[entry];
        self.leave(quote!(Accept), quote!(Self::#state(#output)))
    }

    /// Whether `step` overwrites its state, rather than take one and give the next.
    fn moves_in_place(&self) -> bool {
        self.effects.purpose == Purpose::Tree
    }

    /// Returns to the driver in `state`, with this variant of `Flow`.
    pub(super) fn leave(&self, flow: TokenStream, state: TokenStream) -> TokenStream {
        if self.moves_in_place() {
            quote!(*self = #state; return __ll1::Flow::#flow(());)
        } else {
            quote!(return __ll1::Flow::#flow(#state);)
        }
    }

    pub(super) fn output(&self, entry: usize) -> TokenStream {
        let (state, arguments) = (&self.state, &self.generics.arguments);
        let accepted = &self.labels.accepted[entry];
        let name = self.result(entry).map(|(name, _)| name);
        let unbox = (self.boxes_output() && name.is_some()).then(|| quote!(*));
        quote! {
            #[inline]
            fn output(__last: #state<#arguments>) -> Self::Output {
                match __last {
                    #state::#accepted(#name) => (#unbox #name),
                    __other => __ll1::stray(__other),
                }
            }
        }
    }
}
