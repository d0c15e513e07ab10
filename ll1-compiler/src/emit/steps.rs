//! A step program as Rust: a function for each root, and the enums of its states and frames.
//!
//! The live values are the locals `__v0`, `__v1` and so on, oldest first.

use super::actions::{Actions, Site};
use super::constants::Constants;
use super::generics::Generics;
use super::tables::{self, Resumptions};
use super::{locals, number, numbered, values};
use crate::ids::{BlockId, Id, IdVec, NonterminalId, SortId, TailId};
use crate::lower::{Semantics, Slot};
use crate::steps::{Arm, Body, Dot, Exit, Layout, Path, Program, Purpose, Step};
use crate::table::Table;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

pub struct Emitted {
    pub items: TokenStream,
    /// The type that implements `Steps`.
    pub state: TokenStream,
    /// For each entry point, the function that takes its result out of the last state.
    pub outputs: Vec<TokenStream>,
}

pub struct Steps<'a> {
    actions: &'a Actions<'a>,
    constants: &'a Constants,
    table: &'a Table,
    purpose: Purpose,
    program: &'a Program,
    layout: Layout,
    /// Each tail as the probe sees it. Empty if no probe ever needs to look below the top rule.
    dots: IdVec<TailId, Dot>,
    state: Ident,
    frame: Ident,
    /// The loops around the code being written.
    loops: Vec<BlockId>,
}

fn label(kind: &str, block: BlockId) -> Lifetime {
    Lifetime::new(&format!("'{kind}{}", block.index()), Span::call_site())
}

impl<'a> Steps<'a> {
    pub fn new(
        actions: &'a Actions,
        constants: &'a Constants,
        table: &'a Table,
        purpose: Purpose,
        program: &'a Program,
        resumptions: &mut Resumptions,
    ) -> Self {
        let cfg = &actions.analysed.cfg;
        let is_probed = actions.analysed.analysis.looks_ahead()
            || !cfg.delays.is_empty()
            || cfg.nonterminals.iter().any(|it| it.is_exact);
        let mut dots = IdVec::default();
        for tail in program.tails.iter().filter(|_| is_probed) {
            dots.push(
                tail.parent.map_or(tail.rest, |parent| resumptions.both(tail.rest, dots[parent])),
            );
        }
        let name = if purpose == Purpose::Parse { "__Parse" } else { "__Recognize" };
        let (state, frame) = (
            Ident::new(name, Span::call_site()),
            Ident::new(&format!("{name}Frame"), Span::call_site()),
        );
        Self {
            actions,
            constants,
            table,
            purpose,
            program,
            layout: Layout::of(program),
            dots,
            state,
            frame,
            loops: Vec::new(),
        }
    }

    fn slots(&self, sorts: &[SortId]) -> Vec<Slot> {
        self.purpose.slots(self.actions.semantics, sorts)
    }

    fn fields(&self, slots: &[Slot]) -> TokenStream {
        let types = slots.iter().map(|&slot| self.actions.slot_type(slot));
        quote!((#(#types),*))
    }

    pub fn emit(mut self) -> Emitted {
        let (scope, cfg, program) = (self.actions.scope, &self.actions.analysed.cfg, self.program);
        let Generics { parameters, arguments, predicates, marker, .. } = &scope.generics;
        let (engine, token, state, frame) =
            (&scope.engine, &scope.grammar.token_type, self.state.clone(), self.frame.clone());
        // Recognising ignores the context and never fails, so it also parses where there are no values.
        let (own_parameters, context, error) = match self.purpose {
            Purpose::Parse => (quote!(), scope.context.clone(), scope.error.clone()),
            Purpose::Recognize => (quote!(__C: ?__ll1::Sized, __A,), quote!(__C), quote!(__A)),
        };
        let shared = quote! {
            __input: &mut __ll1::Input<'_, #engine, __I>,
            __machine: &mut __ll1::Machine<#frame<#arguments>>,
            __values: &mut __ll1::Option<__Values<#arguments>>,
            __context: &mut (#context),
        };
        let iterator = quote!(__I: __ll1::Iterator<Item: __ll1::Item<#token>>);

        let (mut variants, mut dispatch, mut functions) = (Vec::new(), Vec::new(), Vec::new());
        for (id, block) in
            program.blocks.entries().filter(|(id, _)| self.layout.is_root[*id]).collect::<Vec<_>>()
        {
            let (variant, function, fields) = (
                numbered("At", id.index()),
                numbered("at_", id.index()),
                self.fields(&block.slots),
            );
            let (names, types) = (
                locals(0..block.slots.len()),
                Vec::from_iter(block.slots.iter().map(|&it| self.actions.slot_type(it))),
            );
            let body = self.nested(id);
            variants.push(quote!(#variant #fields));
            dispatch.push(quote!(Self::#variant(#(#names),*) => Self::#function(__input, __machine, __values, __context, #(#names),*)));
            functions.push(quote! {
                #[inline]
                fn #function<#own_parameters #iterator>(#shared #(#names: #types),*) -> __ll1::Flow<Self, #error> { #body }
            });
        }
        let (mut starts, mut outputs) = (Vec::new(), Vec::new());
        for (index, (&entry, block)) in cfg.entries.iter().zip(&program.entries).enumerate() {
            let (production, first, done) = (
                number(self.table.production(entry, 0)),
                numbered("At", block.index()),
                numbered("Done", index),
            );
            let slots = self.slots(&[cfg[entry].gives]);
            let (fields, names) = (self.fields(&slots), locals(0..slots.len()));
            let value = names.last().filter(|_| slots.last() != Some(&Slot::Start));
            variants.push(quote!(#done #fields));
            starts.push(quote!(#production => Self::#first()));
            outputs.push(quote! {
                #[inline]
                fn output(__done: #state<#arguments>) -> Self::Output {
                    match __done { #state::#done(#(#names),*) => (#value), _ => __ll1::corrupt() }
                }
            });
        }
        let frames = self.frames();
        let items = quote! {
            enum #state<#parameters> where #predicates { #(#variants,)* Unused(#marker) }

            impl<#parameters #own_parameters> __ll1::Steps<#engine, #context, #error> for #state<#arguments> where #predicates {
                type Frame = #frame<#arguments>;

                #[inline]
                fn start(__production: __ll1::ProductionId) -> Self {
                    match __production { #(#starts,)* _ => __ll1::corrupt() }
                }

                #[inline]
                fn step<#iterator>(self, #shared) -> __ll1::Flow<Self, #error> {
                    match self { #(#dispatch,)* _ => __ll1::corrupt() }
                }
            }

            impl<#parameters> #state<#arguments> where #predicates { #(#functions)* }

            #frames
        };
        Emitted { items, state: quote!(#state<#arguments>), outputs }
    }

    fn frames(&self) -> TokenStream {
        let Generics { parameters, arguments, predicates, marker, .. } =
            &self.actions.scope.generics;
        let (frame, tails, is_probed) =
            (&self.frame, &self.program.tails, self.actions.analysed.analysis.looks_ahead());
        let variants = self.program.frames.iter().map(|&tail| {
            let (variant, fields) =
                (numbered("Then", tail.index()), self.fields(&tails[tail].beneath));
            quote!(#variant #fields)
        });
        let reading = self
            .program
            .frames
            .iter()
            .filter(|&&tail| tails[tail].reads && !self.dots.is_empty())
            .map(|&tail| {
                let (variant, rest) = (numbered("Then", tail.index()), self.rest(Some(tail)));
                quote!(Self::#variant(..) => __ll1::Some(#rest))
            });
        quote! {
            enum #frame<#parameters> where #predicates { #(#variants,)* Interpreted(__ll1::Pending), Vacant(#marker) }

            impl<#parameters> __ll1::Frame for #frame<#arguments> where #predicates {
                const PROBED: __ll1::bool = #is_probed;
                const VACANT: Self = Self::Vacant(__ll1::PhantomData);

                fn interpreted(__pending: __ll1::Pending) -> Self { Self::Interpreted(__pending) }

                fn into_pending(self) -> __ll1::Option<__ll1::Pending> {
                    match self { Self::Interpreted(__pending) => __ll1::Some(__pending), _ => __ll1::None }
                }

                #[inline]
                fn reads(&self) -> __ll1::Option<__ll1::Dot> {
                    match self { #(#reading,)* Self::Interpreted(__pending) => __ll1::Frame::reads(__pending), _ => __ll1::None }
                }
            }
        }
    }

    fn rest(&self, tail: Option<TailId>) -> TokenStream {
        tail.filter(|_| !self.dots.is_empty())
            .map_or(quote!(__ll1::Dot::DONE), |tail| tables::dot(self.dots[tail]))
    }

    /// A block, with all that is nested in it.
    fn nested(&mut self, id: BlockId) -> TokenStream {
        let is_loop = self.layout.is_loop[id];
        self.loops.extend(is_loop.then_some(id));
        let mut code = self.body(id);
        for join in self.layout.joins[id].clone() {
            let (label, names, then) = (
                label("to", join),
                locals(0..self.program.blocks[join].slots.len()),
                self.nested(join),
            );
            code = quote!(let (#(#names,)*) = #label: { #code }; #then);
        }
        if self.loops.pop_if(|_| is_loop).is_none() {
            return code;
        }
        let (label, carried, names) = (
            label("again", id),
            numbered("__again", id.index()),
            locals(0..self.program.blocks[id].slots.len()),
        );
        if names.is_empty() {
            return quote!(#label: loop { #code });
        }
        quote!(let mut #carried = (#(#names,)*); #label: loop { let (#(#names,)*) = #carried; #code })
    }

    fn goto(&mut self, id: BlockId) -> TokenStream {
        let names = locals(0..self.program.blocks[id].slots.len());
        if self.loops.contains(&id) {
            let (label, carried) = (label("again", id), numbered("__again", id.index()));
            let carry = (!names.is_empty()).then(|| quote!(#carried = (#(#names,)*);));
            quote!(#carry continue #label;)
        } else if self.layout.is_root[id] {
            let variant = numbered("At", id.index());
            quote!(return __ll1::Flow::Go(Self::#variant(#(#names),*));)
        } else if self.layout.is_join[id] {
            let label = label("to", id);
            quote!(break #label (#(#names,)*);)
        } else {
            self.nested(id)
        }
    }

    fn body(&mut self, id: BlockId) -> TokenStream {
        let block = &self.program.blocks[id];
        match &block.body {
            Body::Straight(path) => self.path(path, block.slots.clone()),
            Body::Choose { nonterminal, tail, arms } => {
                self.choose(*nonterminal, *tail, arms, &block.slots)
            }
            Body::Return(frames) => {
                let (frame, results) = (self.frame.clone(), locals(0..block.slots.len()));
                let arms = Vec::from_iter(frames.iter().map(|(id, path)| {
                    let tail = &self.program.tails[*id];
                    let live = [&tail.beneath[..], &block.slots].concat();
                    let (variant, depth) = (numbered("Then", id.index()), Literal::usize_unsuffixed(tail.depth));
                    let (kept, moved) = (locals(0..tail.beneath.len()), locals(tail.beneath.len()..live.len()));
                    let moves = (!moved.is_empty()).then(|| quote!(let (#(#moved,)*) = __result;));
                    let then = self.path(path, live);
                    quote!(#frame::#variant(#(#kept),*) => { __machine.ascend(#depth); #moves #then })
                }));
                quote! {
                    let __result = (#(#results,)*);
                    match __machine.pop() { #(#arms)* _ => __ll1::corrupt() }
                }
            }
        }
    }

    fn choose(
        &mut self,
        nonterminal: NonterminalId,
        tail: Option<TailId>,
        arms: &[Arm],
        live: &[Slot],
    ) -> TokenStream {
        let constants = self.constants;
        let (row, rest) = (constants.row(self.table.row(nonterminal)), self.rest(tail));
        let forks = &self.actions.analysed.analysis.rows[nonterminal].forks;
        let mut by_terminal = Vec::new();
        let mut by_production = Vec::new();
        for arm in arms {
            let path = self.path(&arm.path, live.to_vec());
            // With more lookahead in play, first find the production, then run it.
            let then = match arm.production.filter(|_| !forks.is_empty()).map(number) {
                Some(production) => {
                    by_production.push(quote!(#production => { #path }));
                    quote!(#production)
                }
                None => path,
            };
            let decline = arm.declines.then(|| quote!(__machine.decline(#row);));
            let pattern = match &arm.terminals {
                None => quote!(_),
                // Lookahead may take all of a production's terminals, and `#[greedy]` its FOLLOW.
                Some(terminals) if terminals.is_empty() => continue,
                Some(terminals) => constants.pattern(terminals),
            };
            by_terminal.push(quote!(#pattern => { #decline #then }));
        }
        let otherwise = arms
            .iter()
            .all(|arm| arm.terminals.is_some())
            .then(|| quote!(_ => return __ll1::Flow::no_cell(#row, #rest),));
        if forks.is_empty() {
            return quote!(match __input.terminal() { #(#by_terminal)* #otherwise });
        }
        let undecided = constants.pattern(&forks.iter().map(|fork| fork.terminal).collect());
        quote! {
            let __production = match __input.terminal() {
                #undecided => match __machine.look_ahead(__input, #row, #rest) {
                    __ll1::Ok(__production) => __production,
                    __ll1::Err(__stop) => return __ll1::Flow::Stop(__stop),
                },
                #(#by_terminal)*
                #otherwise
            };
            match __production { #(#by_production)* _ => __ll1::corrupt() }
        }
    }

    fn path(&mut self, path: &Path, mut live: Vec<Slot>) -> TokenStream {
        let mut code: TokenStream =
            path.steps.iter().map(|step| self.step(step, &mut live)).collect();
        code.extend(match &path.exit {
            Exit::Goto(block) => self.goto(*block),
            Exit::Accept(entry) => {
                let (done, names) = (numbered("Done", *entry), locals(0..live.len()));
                quote!(return __ll1::Flow::Accept(Self::#done(#(#names),*));)
            }
            Exit::Interpret { from, tail, kept, resumptions } => {
                let pushes = locals(*kept..live.len()).into_iter().zip(&live[*kept..]).map(
                    |(name, &slot)| {
                        let field = values::stack(slot);
                        if slot == Slot::Start {
                            quote!(__stacks.#field.push(#name);)
                        } else {
                            quote!(__stacks.#field.push(__ll1::Some(#name));)
                        }
                    },
                );
                let arms = Vec::from_iter(resumptions.iter().map(|it| {
                    let pops = locals(*kept..kept + it.slots.len())
                        .into_iter()
                        .zip(&it.slots)
                        .rev()
                        .map(|(name, &slot)| {
                            let (field, pop) = (
                                values::stack(slot),
                                if slot == Slot::Start { quote!(pop) } else { quote!(pop_value) },
                            );
                            quote!(let #name = __ll1::#pop(&mut __stacks.#field);)
                        });
                    let (production, then) = (number(it.production), self.goto(it.block));
                    quote!(__ll1::Ok(#production) => { #(#pops)* #then })
                }));
                let (from, rest, engine) =
                    (tables::dot(*from), self.rest(*tail), &self.actions.scope.engine);
                quote! {
                    let __stacks = __values.get_or_insert_with(<_ as __ll1::Values<#engine>>::new);
                    #(#pushes)*
                    match __machine.interpret(__input, __stacks, __context, #from, #rest) {
                        #(#arms)*
                        __ll1::Ok(_) => __ll1::corrupt(),
                        __ll1::Err(__stop) => return __ll1::Flow::Stop(__stop),
                    }
                }
            }
        });
        code
    }

    fn step(&self, step: &Step, live: &mut Vec<Slot>) -> TokenStream {
        let site = |cursor| Site { cursor, fail: quote!(__ll1::Flow::failed) };
        match *step {
            Step::Check(terminal) => {
                let terminal = self.constants.terminal(terminal);
                quote!(if __input.terminal() != #terminal { return __ll1::Flow::no_match(#terminal); })
            }
            Step::Shift(terminal) => {
                let slots = self.slots(&[Semantics::sort_of(terminal)]);
                let names = locals(live.len()..live.len() + slots.len());
                let values = Vec::from_iter(slots.iter().map(|slot| match slot {
                    Slot::Start => quote!(__input.cursor().next),
                    Slot::Value(_) => self.actions.terminal_value(
                        terminal,
                        quote!(__input.token()),
                        &site(quote!(__input.cursor_after())),
                    ),
                }));
                live.extend(slots);
                quote!(#(let #names = #values;)* __machine.shift(__input);)
            }
            Step::Reduce(id) => {
                let (reduction, site) =
                    (&self.actions.semantics.reductions[id], site(quote!(__input.cursor())));
                let base = live.len() - self.slots(&reduction.children).len();
                live.truncate(base);
                live.extend(self.slots(&[reduction.result]));
                let result = self.actions.semantics.sorts[reduction.result];
                let (first, start) =
                    (numbered("__v", base), self.actions.start(reduction, base, &site));
                // Any other start is in its place already, as that of the first child.
                let start = (result.is_located && reduction.children.is_empty())
                    .then(|| quote!(let #first = #start;));
                let name = if result.value.is_some() {
                    numbered("__v", live.len() - 1)
                } else {
                    Ident::new("__unit", Span::call_site())
                };
                let value = self.actions.value(id, base, &site);
                quote!(#start let #name = #value;)
            }
            Step::Push(id) => {
                let tail = &self.program.tails[id];
                let (frame, variant, depth) = (
                    &self.frame,
                    numbered("Then", id.index()),
                    Literal::usize_unsuffixed(tail.depth),
                );
                let (kept, passed) =
                    (locals(0..tail.beneath.len()), locals(tail.beneath.len()..live.len()));
                live.drain(..tail.beneath.len());
                let renamed = locals(0..live.len());
                let renaming = (!kept.is_empty() && !passed.is_empty())
                    .then(|| quote!(let (#(#renamed,)*) = (#(#passed,)*);));
                quote! {
                    if !__machine.push(#frame::#variant(#(#kept),*), #depth) { return __ll1::Flow::too_deep(); }
                    #renaming
                }
            }
        }
    }
}
