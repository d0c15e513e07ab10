//! The statements for single steps.

use super::Steps;
use crate::actions::Site;
use crate::fragments::{integer, local, locals, number};
use crate::program::{ContinuationId, Purpose, Step};
use crate::values;
use ll1_analysis::ids::{ReductionId, TerminalId};
use ll1_analysis::lower::Slot;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::ops::Range;

fn site(cursor: TokenStream) -> Site {
    Site { cursor, fail: quote!(__ll1::Flow::failed) }
}

/// Renames the locals `from`, so that they start at `base`.
fn rename(from: Range<usize>, base: usize) -> TokenStream {
    if from.is_empty() || from.start == base {
        return TokenStream::new();
    }
    let (new, old) = (locals(base..base + from.len()), locals(from));
    quote!(let (#(#new,)*) = (#(#old,)*);)
}

impl Steps<'_> {
    pub(super) fn step(&self, step: &Step) -> TokenStream {
        match *step {
            Step::Check(terminal) => {
                let terminal = self.constants.terminal(terminal);
                quote!(if __input.terminal() != #terminal { return __ll1::Flow::no_match(#terminal); })
            }
            Step::Remember { local: index } => {
                let name = local(index);
                quote!(let #name = __input.choice();)
            }
            Step::Shift { terminal, base } => self.shift(terminal, base),
            Step::Reduce { reduction, base } => {
                self.reduce(reduction, base, self.operation(reduction, base))
            }
            Step::Select { choice, live, ref reductions, base } => {
                let (name, renaming) = (local(choice), rename(choice + 1..live, choice));
                let operation = self.by_terminal(quote!(__choice), reductions, |reduction| {
                    self.operation(reduction, base)
                });
                let reduce = self.reduce(reductions[0].1, base, operation);
                quote!(let __choice = #name; #renaming #reduce)
            }
            Step::LookUpLoop(ref loops) => {
                let id = self.by_terminal(quote!(__input.choice()), loops, |id| {
                    let id = number(id);
                    quote!(#id)
                });
                quote!(let __right_loop = #id;)
            }
            Step::BeginLoop { id, live } => {
                let renaming = rename(0..live, 1);
                let id = id.map(number).map_or(quote!(__right_loop), |id| quote!(#id));
                quote!(#renaming let __v0: __ll1::ProductionId = #id;)
            }
            Step::EndLoop { live } => rename(1..live, 0),
            Step::Delay(delay) => {
                let delay = number(delay);
                quote!(__machine.delay(#delay);)
            }
            Step::Resolve(branch) => {
                let branch = integer(branch);
                quote!(__machine.resolve(&__TABLE, #branch);)
            }
            Step::Push { frame, live } => self.push(frame, live),
        }
    }

    /// A `match` on `terminal`, which is one of those in `cases`.
    fn by_terminal<T: Copy>(
        &self,
        terminal: TokenStream,
        cases: &[(TerminalId, T)],
        value: impl Fn(T) -> TokenStream,
    ) -> TokenStream {
        let arms = cases.iter().enumerate().map(|(index, &(terminal, case))| {
            let is_last = index + 1 == cases.len();
            let pattern = if is_last { quote!(_) } else { self.constants.terminal(terminal) };
            let value = value(case);
            quote!(#pattern => #value,)
        });
        quote!(match #terminal { #(#arms)* })
    }

    fn shift(&self, terminal: TerminalId, base: usize) -> TokenStream {
        let slots = self.effects.token_slots(terminal);
        let keep = slots.iter().zip(base..).map(|(&slot, height)| {
            let value = if slot == Slot::Start {
                self.here()
            } else {
                let site = site(quote!(__input.cursor_after()));
                self.actions.terminal_value(terminal, quote!(__input.token()), &site)
            };
            if self.effects.purpose == Purpose::ParseOnStacks {
                return values::push(slot, value);
            }
            let name = local(height);
            quote!(let #name = #value;)
        });
        let shift = if self.is_large { quote!(shift_out_of_line) } else { quote!(shift) };
        quote!(#(#keep)* __machine.#shift(__input);)
    }

    /// An expression for the start of what begins with the next token.
    fn here(&self) -> TokenStream {
        match self.effects.purpose {
            Purpose::Tree => quote!(__input.mark()),
            _ => quote!(__input.cursor().next),
        }
    }

    /// The expression in which reductions of one signature differ: for a tree the reduction's
    /// number, on stacks a call that does it all, and otherwise its value.
    fn operation(&self, reduction: ReductionId, base: usize) -> TokenStream {
        match self.effects.purpose {
            Purpose::Tree => number(reduction).into_token_stream(),
            Purpose::ParseOnStacks => {
                let name = self.actions.reduction_name(reduction);
                quote!(__values.#name(__context, __input.cursor(), true))
            }
            _ => self.actions.value(reduction, base, &site(quote!(__input.cursor()))),
        }
    }

    /// Does `operation`, and puts the result of the reduction in the locals from `base` up.
    fn reduce(&self, id: ReductionId, base: usize, operation: TokenStream) -> TokenStream {
        if self.effects.purpose == Purpose::ParseOnStacks {
            if !self.actions.may_fail() {
                return quote!(let _ = #operation;);
            }
            return quote!(if let __ll1::Err(__fault) = #operation { return __ll1::Flow::failed(__fault); });
        }
        let reduction = &self.actions.semantics.reductions[id];
        let result = self.effects.slots(&[reduction.result]);
        let is_tree = self.effects.purpose == Purpose::Tree;
        let makes_node = is_tree && reduction.node.is_some();
        // Any other start is in its place already, as that of the first child.
        let first = local(base);
        let needs_start = makes_node || result.first() == Some(&Slot::Start);
        let start = (needs_start && reduction.children.is_empty()).then(|| {
            let here = self.here();
            quote!(let #first = #here;)
        });
        if makes_node {
            return quote!(#start __input.node(#operation, #first););
        }
        if is_tree {
            return quote!(#start __input.join(#operation););
        }
        let has_value = matches!(result.last(), Some(Slot::Value(_)));
        let name = has_value.then(|| local(base + result.len() - 1));
        quote!(#start let (#name) = #operation;)
    }

    fn push(&self, id: ContinuationId, live: usize) -> TokenStream {
        let continuation = &self.program.continuations[id];
        let (frame, variant) = (&self.frame, self.labels.frame(id));
        let (kept, depth) = (locals(0..continuation.beneath.len()), integer(continuation.depth));
        let renaming = rename(kept.len()..live, 0);
        let mut frame = quote!(#frame::#variant(#(#kept),*));
        if self.effects.purpose == Purpose::Scan {
            frame = quote!(__F::hold(#frame));
        }
        quote! {
            if !__machine.push(#frame, #depth) { return __ll1::Flow::too_deep(); }
            #renaming
        }
    }
}
