//! The code that decides: a switch on the next token, more lookahead, a loop of operators, or a
//! branch of a delayed stretch.

use super::Steps;
use crate::fragments::{integer, number};
use crate::program::{Arm, Cases, ContinuationId, OperatorArm, Path, Scan, Verdict};
use ll1_analysis::Analysed;
use ll1_analysis::ids::NonterminalId;
use ll1_analysis::operators::{LevelId, OperatorTable, OperatorTableId};
use ll1_base::index::Id;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// How tightly a level binds. It counts from 1, which leaves 0 for a token that is no operator.
fn binding_power(level: LevelId) -> Literal {
    integer(level.index() + 1)
}

impl Steps<'_> {
    pub(super) fn choose(
        &mut self,
        nonterminal: NonterminalId,
        then: Option<ContinuationId>,
        arms: &[Arm],
    ) -> TokenStream {
        let undecided = self.lookahead.compile(self.program, nonterminal, then);
        if undecided.is_empty() {
            let cases = self.switch(nonterminal, then, arms, |steps, arm| steps.path(&arm.path));
            return quote!(match __input.terminal() { #cases });
        }
        // With more lookahead in play, first find the production, then run it.
        let cases = self.switch(nonterminal, then, arms, |_, arm| {
            let production = number(arm.productions[0]);
            quote!(#production)
        });
        let mut runs = TokenStream::new();
        for arm in arms {
            let productions = arm.productions.iter().copied().map(number);
            let path = self.path(&arm.path);
            runs.extend(quote!(#(#productions)|* => { #path }));
        }
        let (row, then) = (self.constants.row(self.table.row(nonterminal)), self.dot(then));
        let undecided = self.peek(&undecided, 0, &quote!(#row, #then));
        quote! {
            let __production = match __input.terminal() { #undecided #cases };
            let __production = match __production {
                __ll1::UNDECIDED => match __machine.look_ahead(&__TABLE, __input, #row, #then) {
                    __ll1::Ok(__production) => __production,
                    __ll1::Err(__stop) => return __ll1::Flow::Stop(__stop),
                },
                _ => __production,
            };
            match __production { #runs _ => __ll1::corrupt() }
        }
    }

    /// The arms of a `match` on the terminal `ahead` places on, each of which gives a production.
    /// `decision` is the row, and the dot that comes after it.
    fn peek(&self, cases: &Cases, ahead: usize, decision: &TokenStream) -> TokenStream {
        let arms = cases.iter().map(|(terminals, verdict)| {
            let terminals = self.constants.pattern(terminals);
            match verdict {
                Verdict::Certain(production) => {
                    let production = number(*production);
                    quote!(#terminals => #production,)
                }
                Verdict::Assumed(production) => {
                    let (ahead, production) = (integer(ahead), number(*production));
                    quote!(#terminals => { __machine.assume(__input, #ahead, #decision); #production })
                }
                Verdict::Peek(cases) if cases.is_empty() => quote!(#terminals => __ll1::UNDECIDED,),
                Verdict::Peek(cases) => {
                    let (further, arms) = (integer(ahead + 1), self.peek(cases, ahead + 1, decision));
                    quote!(#terminals => match __input.peek(#further) { #arms _ => __ll1::UNDECIDED },)
                }
            }
        });
        quote!(#(#arms)*)
    }

    pub(super) fn branch(&mut self, scan: Option<Scan>, arms: &[(usize, Path)]) -> TokenStream {
        let scan = scan.map(|Scan { delay, then }| {
            let (delay, then) = (number(delay), self.dot(then));
            quote! {
                if let __ll1::Err(__stop) = __machine.scan::<__Scan, _>(__input, #delay, #then) {
                    return __ll1::Flow::Stop(__stop);
                }
            }
        });
        let arms = arms.iter().map(|(branch, path)| {
            let (branch, code) = (integer(*branch), self.path(path));
            quote!(#branch => { #code })
        });
        quote!(#scan match __machine.branch() { #(#arms)* _ => __ll1::corrupt() })
    }

    /// The arms of a `match` on the next terminal, each with the code that `take` gives.
    fn switch(
        &mut self,
        nonterminal: NonterminalId,
        then: Option<ContinuationId>,
        arms: &[Arm],
        take: impl Fn(&mut Self, &Arm) -> TokenStream,
    ) -> TokenStream {
        let row = self.constants.row(self.table.row(nonterminal));
        let mut cases = TokenStream::new();
        for arm in arms {
            let pattern = match &arm.terminals {
                None => quote!(_),
                // Lookahead may take all of a production's terminals, and `#[greedy]` its FOLLOW.
                Some(terminals) if terminals.is_empty() => continue,
                Some(terminals) => self.constants.pattern(terminals),
            };
            let decline = arm.declines.then(|| quote!(__machine.decline(#row);));
            let code = take(self, arm);
            cases.extend(quote!(#pattern => { #decline #code }));
        }
        if arms.iter().all(|arm| arm.terminals.is_some()) {
            let then = self.dot(then);
            cases.extend(quote!(_ => return __ll1::Flow::no_cell(#row, #then),));
        }
        cases
    }

    /// The head of the loop of precedence climbing. `__v0` says which of the table's loops it is.
    pub(super) fn climb(
        &mut self,
        table: OperatorTableId,
        arms: &[OperatorArm],
        done: &Path,
    ) -> TokenStream {
        let table = &self.actions.analysed.cfg.operator_tables[table];
        let loops = table.loops.iter().map(|unrolled| {
            let min_power = binding_power(unrolled.bounds.min_level.unwrap_or(LevelId::new(0)));
            let barred = unrolled.bounds.barred.map_or(integer(0), binding_power);
            let row = self.constants.row(self.table.row(unrolled.nonterminal));
            quote!((#min_power, #barred, #row),)
        });
        let loops = quote!(#(#loops)*);
        let powers = table.levels.ids().map(|level| {
            let (operators, power) = (self.operators(table, level), binding_power(level));
            quote!(#operators => #power,)
        });
        let powers = quote!(#(#powers)*);
        let may_bar = table.loops.iter().any(|unrolled| unrolled.bounds.barred.is_some());
        let is_barred = may_bar.then(|| quote!(|| __power == __barred));
        let refusal = self.refuse_chains(table);
        let arms = arms.iter().map(|arm| self.operator_arm(table, arm));
        let arms = quote!(#(#arms)*);
        let done = self.path(done);
        quote! {
            let (__min_power, __barred, __row) = (&[#loops])[__v0 as __ll1::usize];
            let __power = match __input.terminal() { #powers _ => 0 };
            if __power < __min_power #is_barred {
                #refusal
                __machine.decline(__row);
                #done
            } else {
                match __input.terminal() { #arms _ => __ll1::corrupt() }
            }
        }
    }

    /// A pattern for the terminals that start the operators of `level`.
    fn operators(&self, table: &OperatorTable, level: LevelId) -> TokenStream {
        let sets = &self.actions.analysed.analysis.sets;
        self.constants.pattern(&sets.first[table.levels[level].nonterminal])
    }

    /// Stops at a second operator of a non-associative level, which a looser loop would take.
    fn refuse_chains(&self, table: &OperatorTable) -> Option<TokenStream> {
        let Analysed { analysis, .. } = self.actions.analysed;
        let chains = table.loops.entries().filter_map(|(id, unrolled)| {
            let barred = &analysis.sets.first[table.levels[unrolled.bounds.barred?].nonterminal];
            let refused = barred.without(&analysis.sets.follow[unrolled.nonterminal]);
            let (id, terminals) = (number(id), self.constants.pattern(&refused));
            (!refused.is_empty()).then(|| quote!((#id, #terminals)))
        });
        let chains: Vec<_> = chains.collect();
        (!chains.is_empty()).then(|| {
            quote! {
                if let #(#chains)|* = (__v0, __input.terminal()) {
                    return __ll1::Flow::no_cell(__row, __ll1::Dot::DONE);
                }
            }
        })
    }

    fn operator_arm(&mut self, table: &OperatorTable, arm: &OperatorArm) -> TokenStream {
        let (mut next_loops, mut changes_loop) = (Vec::new(), false);
        for current in table.loops.ids() {
            let next = arm.levels.iter().find_map(|&level| table.loop_after(current, level));
            let next = next.unwrap_or(current);
            next_loops.push(number(next));
            changes_loop |= next != current;
        }
        let change_loop = changes_loop.then(
            || quote!(let __v0: __ll1::ProductionId = (&[#(#next_loops),*])[__v0 as __ll1::usize];),
        );
        let then = self.path(&arm.path);
        let operators = arm.levels.iter().map(|&level| self.operators(table, level));
        quote!(#(#operators)|* => { #change_loop #then })
    }
}
