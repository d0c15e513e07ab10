//! The control flow between blocks.

use super::Steps;
use crate::fragments::{integer, locals};
use crate::program::{BlockId, Body, ContinuationId, Exit, Path, Purpose};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Steps<'_> {
    pub(super) fn live(&self, block: BlockId) -> Vec<Ident> {
        locals(0..self.program.blocks[block].locals.len())
    }

    /// A block, with all that is nested in it.
    pub(super) fn nested(&mut self, block: BlockId) -> TokenStream {
        if !self.layout.is_loop[block] {
            return self.with_joins(block);
        }
        self.open_loops.push(block);
        let code = self.with_joins(block);
        self.open_loops.pop();
        let (label, names) = (self.labels.label(block), self.live(block));
        if names.is_empty() {
            return quote!(#label: loop { #code });
        }
        let carrier = self.labels.carrier(block);
        quote! {
            let mut #carrier = (#(#names,)*);
            #label: loop { let (#(#names,)*) = #carrier; #code }
        }
    }

    /// A block's body, and then the blocks at which its branches meet again.
    fn with_joins(&mut self, block: BlockId) -> TokenStream {
        let mut code = self.body(block);
        for join in self.layout.joins[block].clone() {
            let (label, names, then) =
                (self.labels.label(join), self.live(join), self.nested(join));
            code = quote!(let (#(#names,)*) = #label: { #code }; #then);
        }
        code
    }

    fn goto(&mut self, block: BlockId) -> TokenStream {
        let names = self.live(block);
        if self.open_loops.contains(&block) {
            let (label, carrier) = (self.labels.label(block), self.labels.carrier(block));
            let carry = (!names.is_empty()).then(|| quote!(#carrier = (#(#names,)*);));
            quote!(#carry continue #label;)
        } else if self.layout.is_root[block] {
            let state = self.labels.state(block);
            self.leave(quote!(Go), quote!(Self::#state(#(#names),*)))
        } else if self.layout.is_join[block] {
            let label = self.labels.label(block);
            quote!(break #label (#(#names,)*);)
        } else {
            self.nested(block)
        }
    }

    fn body(&mut self, block: BlockId) -> TokenStream {
        match &self.program.blocks[block].body {
            Body::Straight(path) => self.path(path),
            Body::Choose { nonterminal, then, arms } => self.choose(*nonterminal, *then, arms),
            Body::Climb { table, arms, done } => self.climb(*table, arms, done),
            Body::Branch { scan, arms } => self.branch(*scan, arms),
            Body::Return(frames) => self.pop_frame(&self.live(block), frames),
        }
    }

    fn pop_frame(&mut self, results: &[Ident], frames: &[(ContinuationId, Path)]) -> TokenStream {
        let mut arms = TokenStream::new();
        for (id, path) in frames {
            let then = self.path(path);
            let (frame, variant) = (&self.frame, self.labels.frame(*id));
            let continuation = &self.program.continuations[*id];
            let depth = integer(continuation.depth);
            let kept = locals(0..continuation.beneath.len());
            let moved = locals(kept.len()..kept.len() + results.len());
            let moves = (!moved.is_empty()).then(|| quote!(let (#(#moved,)*) = __result;));
            arms.extend(quote! {
                #frame::#variant(#(#kept),*) => { __machine.ascend(#depth); #moves #then }
            });
        }
        let result = (!results.is_empty()).then(|| quote!(let __result = (#(#results,)*);));
        let release = (self.effects.purpose == Purpose::Scan).then(|| quote!(.release()));
        quote!(#result match __machine.pop() #release { #arms __other => __ll1::stray(__other) })
    }

    pub(super) fn path(&mut self, path: &Path) -> TokenStream {
        let mut code = TokenStream::new();
        for step in &path.steps {
            code.extend(self.step(step));
        }
        code.extend(match &path.exit {
            Exit::Goto(block) => self.goto(*block),
            Exit::Accept(entry) => self.accept(*entry),
        });
        code
    }
}
