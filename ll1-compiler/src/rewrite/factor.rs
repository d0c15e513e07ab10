//! Making one nonterminal deterministic, by the subset construction.
//!
//! A state is a list of threads, each what is left of one way through the nonterminal. Threads that
//! can start alike read their common symbol together; if they have none, the outermost call among
//! them is replaced by its productions. A call whose end is in doubt is replaced in the same way.
//! Each state becomes a helper, and a state that is met again closes a loop.

use super::overhang::Overhang;
use crate::analyse::Sets;
use crate::cfg::{Cfg, Delay, Production, Role, Symbol};
use crate::ids::{IdVec, NonterminalId, ReductionId};
use crate::limits;
use crate::lower::Semantics;
use crate::source::Place;
use crate::syntax::ast::Options;
use crate::terminal_set::TerminalSet;
use std::collections::{HashMap, HashSet};

/// The grammar that threads are expanded from: without precedence or left recursion, and otherwise as written.
pub struct Base<'a> {
    pub cfg: &'a Cfg,
    pub semantics: &'a Semantics,
    pub sets: &'a Sets,
    pub overhang: Overhang,
    /// A nonterminal ranks above all that it can start with. `None` if it must not be expanded.
    pub rank: IdVec<NonterminalId, Option<usize>>,
}

/// The threads are ambiguous, or do not converge. That may be the fault of inlining `culprit`.
pub struct Failure {
    pub culprit: Option<NonterminalId>,
}

#[derive(Clone)]
struct Thread {
    /// Reductions that it has passed since the last symbol read.
    passed: Vec<ReductionId>,
    /// What is left, last symbol first.
    rest: Vec<Symbol>,
    /// Its index in the latest `Delay`.
    parent: usize,
    /// The call that it has inlined because of that call's overhang.
    inlined: Option<NonterminalId>,
    place: Place,
}

impl Thread {
    fn new(symbols: &[Symbol], place: Place) -> Self {
        Self {
            passed: Vec::new(),
            rest: symbols.iter().rev().copied().collect(),
            parent: 0,
            inlined: None,
            place,
        }
    }

    /// Moves on to the next symbol that reads, and gives it.
    fn head(&mut self) -> Option<Symbol> {
        while let Some(&Symbol::Reduce(reduction)) = self.rest.last() {
            self.passed.push(reduction);
            self.rest.pop();
        }
        self.rest.last().copied()
    }
}

struct State {
    id: NonterminalId,
    threads: Vec<Thread>,
    /// Whether reductions are being held back.
    is_delayed: bool,
}

pub struct Factoring<'a> {
    base: &'a Base<'a>,
    output: &'a mut Cfg,
    root: NonterminalId,
    /// Calls that are not to be inlined for their overhang.
    banned: &'a [NonterminalId],
    /// How many more symbols may be copied.
    room: &'a mut usize,
    options: Options,
    states: HashMap<(Vec<Vec<Symbol>>, bool), NonterminalId>,
    todo: Vec<State>,
}

impl<'a> Factoring<'a> {
    pub fn new(
        base: &'a Base,
        output: &'a mut Cfg,
        root: NonterminalId,
        banned: &'a [NonterminalId],
        room: &'a mut usize,
    ) -> Self {
        let options = Options { rewrite: true, ..base.cfg[root].options };
        Self { base, output, root, banned, room, options, states: HashMap::new(), todo: Vec::new() }
    }

    /// Rewrites the root in `output`, if it needs that and may have it. A failure changes nothing.
    pub fn run(mut self) -> Result<(), Failure> {
        let root = &self.base.cfg[self.root];
        let threads =
            Vec::from_iter(root.productions.iter().map(|it| Thread::new(&it.symbols, it.place)));
        let clashes = threads.iter().any(|thread| self.first_clash(thread).is_some());
        if !clashes && !root.options.rewrite {
            return Ok(());
        }
        let overlaps = self.partition(threads.clone())?.len() < threads.len();
        if if overlaps { !root.options.rewrite } else { !clashes } {
            return Ok(());
        }
        let (nonterminals, delays) = (self.output.nonterminals.len(), self.output.delays.len());
        self.todo.push(State { id: self.root, threads, is_delayed: false });
        while let Some(state) = self.todo.pop() {
            if let Err(failure) = self.fill(state) {
                self.output.nonterminals.truncate(nonterminals);
                self.output.delays.truncate(delays);
                self.output[self.root] = root.clone();
                return Err(failure);
            }
        }
        for id in self
            .output
            .nonterminals
            .ids()
            .rev()
            .take(self.output.nonterminals.len() - nonterminals)
            .chain([self.root])
        {
            self.output[id].options = self.options;
        }
        Ok(())
    }

    fn fill(&mut self, State { id, threads, is_delayed }: State) -> Result<(), Failure> {
        let mut productions = Vec::new();
        let mut groups = self.partition(threads)?;
        while let Some(mut group) = groups.pop() {
            self.spend(&group)?;
            let Some(callee) = self.to_expand(&mut group)? else {
                let place = group[0].place;
                productions
                    .push(Production::rewritten(self.read_together(group, is_delayed)?, place));
                continue;
            };
            let expanded = self.expand(group, callee)?;
            groups.extend(self.partition(expanded)?);
        }
        self.output[id].productions = productions;
        Ok(())
    }

    fn spend(&mut self, threads: &[Thread]) -> Result<(), Failure> {
        let symbols =
            threads.iter().map(|thread| 1 + thread.rest.len() + thread.passed.len()).sum();
        *self.room = self.room.saturating_sub(symbols);
        if *self.room == 0 { Err(blame(threads)) } else { Ok(()) }
    }

    /// Groups the threads that can start alike, the first group last.
    fn partition(&self, threads: Vec<Thread>) -> Result<Vec<Vec<Thread>>, Failure> {
        let sets = self.base.sets;
        let firsts = Vec::from_iter(threads.iter().map(|thread| {
            let solid = thread.rest.iter().rposition(|&symbol| !sets.is_nullable(symbol));
            let mut first = sets.first_of(&[]);
            thread.rest[solid.unwrap_or(0)..]
                .iter()
                .for_each(|&symbol| sets.prepend(symbol, &mut first));
            first
        }));
        if firsts.iter().filter(|first| first.nullable).count() > 1 {
            return Err(blame(&threads));
        }
        let (mut seen, mut groups) =
            (TerminalSet::default(), Vec::<(TerminalSet, Vec<(usize, Thread)>)>::new());
        for (member, first) in threads.into_iter().enumerate().zip(firsts) {
            let (mut terminals, mut members) = (first.terminals.clone(), vec![member]);
            if seen.meets(&terminals) {
                for (more, others) in
                    groups.extract_if(.., |(other, _)| other.meets(&first.terminals))
                {
                    terminals.add(&more);
                    members.extend(others);
                }
                members.sort_by_key(|(index, _)| *index);
            }
            seen.add(&terminals);
            groups.push((terminals, members));
        }
        groups.sort_by_key(|(_, members)| std::cmp::Reverse(members[0].0));
        Ok(groups
            .into_iter()
            .map(|(_, members)| members.into_iter().map(|it| it.1).collect())
            .collect())
    }

    /// The index in `rest` of the next call that may go on with what comes after it.
    fn first_clash(&self, thread: &Thread) -> Option<usize> {
        let Base { cfg, sets, overhang, rank, .. } = self.base;
        let (mut after, mut clash) = (sets.first_of(&[]), None);
        for (index, &symbol) in thread.rest.iter().enumerate() {
            if let Some(callee) = symbol.callee()
                && overhang
                    .of_callee(callee, cfg[self.root].options.rewrite)
                    .meets(&after.terminals)
                && rank[callee].is_some()
                && !self.banned.contains(&callee)
            {
                clash = Some(index);
            }
            sets.prepend(symbol, &mut after);
        }
        clash
    }

    fn head_clashes(&self, thread: &Thread) -> bool {
        self.first_clash(thread).is_some_and(|index| index + 1 == thread.rest.len())
    }

    /// Helpers that are written alike are one symbol.
    fn identity(&self, symbol: Symbol) -> Symbol {
        symbol.callee().map_or(symbol, |callee| Symbol::helper(self.base.cfg[callee].twin))
    }

    /// The symbol that all the threads can read next, as one.
    fn common_head(&self, threads: &mut [Thread]) -> Option<Symbol> {
        let heads = Vec::from_iter(threads.iter_mut().map(Thread::head));
        let mut common = heads[0]?;
        for (head, thread) in heads.into_iter().zip(threads) {
            let head = head.filter(|&it| {
                self.identity(it) == self.identity(common) && !self.head_clashes(thread)
            })?;
            if let Symbol::Call { deeper: false, .. } = head {
                common = head;
            }
        }
        Some(common)
    }

    /// The call to replace by its productions before the group can read anything.
    fn to_expand(&self, group: &mut [Thread]) -> Result<Option<Symbol>, Failure> {
        if self.common_head(group).is_some() || group.len() == 1 && group[0].rest.is_empty() {
            return Ok(None);
        }
        let callees = group.iter().filter_map(|thread| thread.rest.last()?.callee());
        let outermost = callees.max_by_key(|&callee| self.base.rank[callee].unwrap_or(usize::MAX));
        match outermost.filter(|&callee| self.base.rank[callee].is_some()) {
            Some(callee) => Ok(Some(self.identity(Symbol::helper(callee)))),
            None => Err(blame(group)),
        }
    }

    fn expand(&mut self, group: Vec<Thread>, target: Symbol) -> Result<Vec<Thread>, Failure> {
        let cfg = self.base.cfg;
        let mut expanded = Vec::new();
        for mut thread in group {
            let Some(Symbol::Call { callee, deeper }) =
                thread.head().filter(|&it| self.identity(it) == target)
            else {
                expanded.push(thread);
                continue;
            };
            if self.head_clashes(&thread) {
                // Its conflict may move here, and what would have settled it moves along.
                self.options = self.options.or(cfg[callee].options);
                thread.inlined =
                    thread.inlined.filter(|&it| cfg[it].rule().is_some()).or(Some(callee));
            }
            thread.rest.pop();
            for production in &cfg[callee].productions {
                let mut thread = thread.clone();
                let last = production.symbols.last().map(|&it| self.identity(it));
                if thread.rest.iter().filter(|&&it| Some(self.identity(it)) == last).count()
                    >= limits::REWRITE_NESTING
                {
                    return Err(blame(&[thread]));
                }
                thread.rest.extend(production.symbols.iter().rev().map(|&symbol| match symbol {
                    Symbol::Call { callee, .. }
                        if deeper && cfg[callee].role != Role::Operators =>
                    {
                        Symbol::Call { callee, deeper }
                    }
                    _ => symbol,
                }));
                expanded.push(thread);
            }
        }
        Ok(expanded)
    }

    /// The production that reads what the threads have in common, then goes to their next state.
    fn read_together(
        &mut self,
        mut threads: Vec<Thread>,
        mut is_delayed: bool,
    ) -> Result<Vec<Symbol>, Failure> {
        let mut symbols = Vec::new();
        if is_delayed && threads.iter().all(|thread| thread.parent == threads[0].parent) {
            symbols.push(Symbol::Resolve(threads[0].parent));
            is_delayed = false;
        }
        if let [thread] = &mut threads[..] {
            let unclear = self.first_clash(thread).map_or(0, |index| index + 1);
            symbols.extend(thread.passed.drain(..).map(Symbol::Reduce));
            symbols.extend(thread.rest.drain(unclear..).rev());
            if unclear == 0 {
                return Ok(symbols);
            }
        }
        while let Some(head) = self.common_head(&mut threads) {
            is_delayed = self.account_for_reductions(&mut threads, is_delayed, &mut symbols);
            threads.iter_mut().for_each(|thread| _ = thread.rest.pop());
            symbols.push(head);
            self.spend(&threads)?;
        }
        // Looking for a common head stepped over reductions that belong to the next state.
        for thread in &mut threads {
            thread.rest.extend(thread.passed.drain(..).rev().map(Symbol::Reduce));
        }
        symbols.push(Symbol::helper(self.state(threads, is_delayed)?));
        Ok(symbols)
    }

    /// Writes out the reductions that the threads agree on, and delays the others.
    /// Says whether any are delayed from here on.
    fn account_for_reductions(
        &mut self,
        threads: &mut [Thread],
        is_delayed: bool,
        symbols: &mut Vec<Symbol>,
    ) -> bool {
        if !is_delayed {
            let first = threads[0].passed.clone();
            let agrees = |&(index, reduction): &(usize, &ReductionId)| {
                threads.iter().all(|it| it.passed.get(index) == Some(reduction))
            };
            let agreed = first.iter().enumerate().take_while(agrees).count();
            symbols.extend(first[..agreed].iter().copied().map(Symbol::Reduce));
            threads.iter_mut().for_each(|thread| _ = thread.passed.drain(..agreed));
        }
        let is_moved = |(index, thread): (usize, &Thread)| {
            !thread.passed.is_empty() || is_delayed && thread.parent != index
        };
        if !threads.iter().enumerate().any(is_moved) {
            return is_delayed;
        }
        let entries = threads.iter_mut().enumerate().map(|(index, thread)| {
            (std::mem::replace(&mut thread.parent, index), std::mem::take(&mut thread.passed))
        });
        symbols.push(Symbol::Delay(
            self.output.delays.push(Delay { opens: !is_delayed, threads: entries.collect() }),
        ));
        true
    }

    fn state(&mut self, threads: Vec<Thread>, is_delayed: bool) -> Result<NonterminalId, Failure> {
        let rests = Vec::from_iter(threads.iter().map(|thread| thread.rest.clone()));
        if HashSet::<&Vec<Symbol>>::from_iter(&rests).len() < rests.len() {
            return Err(blame(&threads));
        }
        Ok(*self.states.entry((rests, is_delayed)).or_insert_with(|| {
            let Base { cfg, semantics, .. } = self.base;
            let symbols = Vec::from_iter(threads[0].rest.iter().rev().copied());
            let id = self
                .output
                .add_rewritten(self.root, semantics.takes(cfg, &symbols, cfg[self.root].gives));
            self.todo.push(State { id, threads, is_delayed });
            id
        }))
    }
}

fn blame(threads: &[Thread]) -> Failure {
    Failure { culprit: threads.iter().find_map(|thread| thread.inlined) }
}
