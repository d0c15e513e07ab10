//! Making one nonterminal deterministic, by the subset construction.
//!
//! A state is a list of branches, and becomes a helper. Branches that can start alike form a group,
//! which becomes one production: what they all read next, and then their next state. If they have
//! no next symbol in common, the highest calls among them are replaced by their productions first.
//! So is a call whose end is in doubt. A state that is met again closes a loop:
//!
//! ```text
//! S -> a* b | a* a c        S  = { a* b,  a* a c }         S  -> a S' | b
//!                           S' = { a* b,  a* a c,  c }     S' -> a S' | b | c
//! ```

use super::branch::{self, Branch};
use super::context::{Context, Input};
use super::nested::NestedUse;
use super::shared_call::SharedCall;
use super::strategy::Failure;
use crate::cfg::{Cfg, Production, Role, Symbol};
use crate::ids::{NonterminalId, SortId};
use ll1_base::limits;
use ll1_base::source::Place;
use std::collections::{HashMap, HashSet};

struct State {
    id: NonterminalId,
    branches: Vec<Branch>,
    /// Whether reductions are being held back.
    is_delayed: bool,
}

/// What tells one state from another.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    rests: Vec<Vec<Symbol>>,
    is_delayed: bool,
}

pub struct Construction<'a> {
    context: Context<'a>,
    output: &'a mut Cfg,
    /// How many more symbols may be copied.
    budget: &'a mut usize,
    /// The most lookahead that the root, or anything inlined in it, may use.
    lookahead: Option<u8>,
    /// The latest call that was inlined because its end was in doubt.
    inlined: Option<NonterminalId>,
    states: HashMap<Key, NonterminalId>,
    unbuilt: Vec<State>,
}

impl<'a> Construction<'a> {
    pub fn new(context: Context<'a>, output: &'a mut Cfg, budget: &'a mut usize) -> Self {
        Self {
            context,
            output,
            budget,
            lookahead: context.input.cfg[context.root].options.lookahead,
            inlined: None,
            states: HashMap::new(),
            unbuilt: Vec::new(),
        }
    }

    /// Factors the root in `output`, if it needs that and may have it. A failure changes nothing.
    pub fn run(mut self) -> Result<(), Failure> {
        let root = self.context.root;
        let original = &self.context.input.cfg[root];
        let productions = original.productions.iter();
        let mut branches: Vec<_> = productions
            .map(|production| Branch::new(&production.symbols, production.place))
            .collect();
        let abandoned = self.abandoned_places(&branches);
        branches.retain(|branch| !abandoned.contains(&branch.place));
        if !self.should_factor(&branches)? {
            return Ok(());
        }

        let (first_helper, first_delay) =
            (self.output.nonterminals.len(), self.output.delays.len());
        self.unbuilt.push(State { id: root, branches, is_delayed: false });
        while let Some(state) = self.unbuilt.pop() {
            if let Err(failure) = self.build(state) {
                self.output.nonterminals.truncate(first_helper);
                self.output.delays.truncate(first_delay);
                self.output[root] = original.clone();
                return Err(failure);
            }
        }

        let productions = original.productions.iter();
        let untouched = productions.filter(|production| abandoned.contains(&production.place));
        self.output[root].productions.extend(untouched.cloned());
        for id in self.states.into_values().chain([root]) {
            let options = &mut self.output[id].options;
            (options.rewrite, options.lookahead) = (true, self.lookahead);
        }
        Ok(())
    }

    /// The places of the productions that the strategy leaves alone.
    fn abandoned_places(&self, branches: &[Branch]) -> HashSet<Place> {
        let abandoned = &self.context.strategy.abandoned;
        let mut places = HashSet::new();
        if abandoned.is_empty() {
            return places;
        }
        for group in self.context.partition(branches.to_vec()) {
            if group.iter().any(|branch| abandoned.contains(&branch.place)) {
                for branch in &group {
                    places.insert(branch.place);
                }
            }
        }
        places
    }

    /// Branches that start alike are factored only under the root's own `#[rewrite]`. A call whose
    /// end is in doubt may be inlined under its callee's.
    fn should_factor(&self, branches: &[Branch]) -> Result<bool, Failure> {
        let context = self.context;
        let has_doubt = branches.iter().any(|branch| context.next_in_doubt(branch).is_some());
        if !has_doubt && !context.rewrites() {
            return Ok(false);
        }
        let some_start_alike = self.partition(branches.to_vec())?.len() < branches.len();
        Ok(if some_start_alike { context.rewrites() } else { has_doubt })
    }

    /// Gives the state's helper its productions.
    fn build(&mut self, State { id, branches, is_delayed }: State) -> Result<(), Failure> {
        let (mut productions, mut greedy_choices) = (Vec::new(), Vec::new());
        let mut groups = self.partition(branches)?;
        while let Some(mut group) = groups.pop() {
            self.charge(&group)?;
            let mut kept_part = None;
            if let Some(height) = self.height_to_expand(&mut group)? {
                let shared = SharedCall::find(self.context, &mut group, height);
                let expanded = self.expand(group, height, shared.as_ref())?;
                groups.extend(self.partition(expanded)?);
                let Some(shared) = shared else { continue };
                kept_part = Some(self.call_kept_part(&shared)?);
                group = shared.callers;
            }
            greedy_choices.extend(group.iter().filter_map(|branch| branch.greedy_choice));
            let place = group[0].place;
            let symbols =
                self.read_together(group, kept_part, is_delayed, self.output[id].gives)?;
            productions.push(Production::rewritten(symbols, place));
        }
        // Where the choice of a greedy rule has moved, `#[greedy]` moves along, and no further.
        let root = &self.context.input.cfg[self.context.root];
        let has_several = greedy_choices.iter().any(|choice| *choice != greedy_choices[0]);
        self.output[id].options.greedy = root.options.greedy || has_several;
        self.output[id].productions = productions;
        Ok(())
    }

    /// The height of the calls that must be expanded before the group can read anything.
    fn height_to_expand(&self, group: &mut [Branch]) -> Result<Option<usize>, Failure> {
        let has_common_head = self.context.common_head(group).is_some();
        if has_common_head || matches!(group, [only] if only.rest.is_empty()) {
            return Ok(None);
        }
        let mut highest = None;
        for callee in group.iter().filter_map(|branch| branch.rest.last()?.callee()) {
            let Some(height) = self.context.input.heights[callee] else {
                return Err(self.failure(group));
            };
            highest = highest.max(Some(height));
        }
        if highest.is_some() { Ok(highest) } else { Err(self.failure(group)) }
    }

    /// Replaces the leading calls of `height` by their productions, but for those that are kept.
    fn expand(
        &mut self,
        group: Vec<Branch>,
        height: usize,
        shared: Option<&SharedCall>,
    ) -> Result<Vec<Branch>, Failure> {
        let Input { cfg, heights, .. } = self.context.input;
        let mut expanded = Vec::new();
        for mut branch in group {
            let (callee, deeper) = match branch.head() {
                Some(Symbol::Call { callee, deeper }) if heights[callee] == Some(height) => {
                    (callee, deeper)
                }
                _ => {
                    expanded.push(branch);
                    continue;
                }
            };
            if self.context.is_head_in_doubt(&branch) {
                // A rule that was inlined on the way here is more to blame than its helpers.
                let outer_rule = branch.inlined.filter(|&outer| cfg[outer].rule().is_some());
                branch.inlined = outer_rule.or(Some(callee));
                self.inlined = branch.inlined;
            }
            self.lookahead = self.lookahead.max(cfg[callee].options.lookahead);
            branch.rest.pop();
            for (index, production) in cfg[callee].productions.iter().enumerate() {
                if !shared.is_some_and(|shared| shared.callee == callee && shared.is_kept[index]) {
                    let mut branch = branch.clone();
                    branch.choose(cfg, callee, index);
                    self.inline(&mut branch, &production.symbols, deeper)?;
                    expanded.push(branch);
                }
            }
        }
        Ok(expanded)
    }

    /// Puts `symbols` at the front of `branch`, in place of a call that was `deeper` or not.
    fn inline(&self, branch: &mut Branch, symbols: &[Symbol], deeper: bool) -> Result<(), Failure> {
        // Each unfinished use of this production has left its last symbol in the branch.
        let open_uses = symbols.last().map_or(0, |&last| {
            branch.rest.iter().filter(|&&symbol| self.context.are_alike(symbol, last)).count()
        });
        if open_uses >= limits::REWRITE_NESTING {
            return Err(self.failure(std::slice::from_ref(branch)));
        }
        // The calls within now count the level that this one did. Operators stay on their own.
        let cfg = self.context.input.cfg;
        branch.rest.extend(symbols.iter().rev().map(|&symbol| match symbol {
            Symbol::Call { callee, .. } if deeper && cfg[callee].role != Role::Operators => {
                Symbol::Call { callee, deeper }
            }
            _ => symbol,
        }));
        Ok(())
    }

    fn call_kept_part(&mut self, shared: &SharedCall) -> Result<Symbol, Failure> {
        let gives = self.context.input.cfg[shared.callee].gives;
        let callee = self.state(shared.kept_branches(self.context), false, gives)?;
        Ok(Symbol::Call { callee, deeper: shared.is_deeper() })
    }

    /// The production that reads what the branches have in common, then goes to their next state.
    /// It reads `kept_part`, if there is one, in place of their head.
    fn read_together(
        &mut self,
        mut branches: Vec<Branch>,
        mut kept_part: Option<Symbol>,
        mut is_delayed: bool,
        gives: SortId,
    ) -> Result<Vec<Symbol>, Failure> {
        let (context, mut symbols) = (self.context, Vec::new());
        let parent = branches[0].parent;
        if is_delayed && branches.iter().all(|branch| branch.parent == parent) {
            symbols.push(Symbol::Resolve(parent));
            is_delayed = false;
        }

        while !is_delayed
            && kept_part.is_none()
            && let Some(nested) = NestedUse::find(context, &branches)
        {
            symbols.extend(branch::take_agreed(&mut branches));
            let after = nested.split(context, &mut branches);
            let callee = self.state(branches, false, nested.gives)?;
            symbols.push(Symbol::Call { callee, deeper: true });
            branches = vec![after];
        }

        // One branch is deterministic as it stands, up to a call whose end is in doubt.
        if let [only] = &mut branches[..] {
            only.restore_pending();
            let in_doubt = context.next_in_doubt(only);
            symbols.extend(only.rest.drain(in_doubt.map_or(0, |index| index + 1)..).rev());
            if in_doubt.is_none() {
                return Ok(symbols);
            }
        }

        while let Some(head) = context.common_head(&mut branches) {
            if !is_delayed {
                symbols.extend(branch::take_agreed(&mut branches));
            }
            if let Some(delay) = branch::take_delay(&mut branches, is_delayed) {
                symbols.push(Symbol::Delay(self.output.delays.push(delay)));
                is_delayed = true;
            }
            symbols.push(kept_part.take().unwrap_or(head));
            for branch in &mut branches {
                branch.rest.pop();
            }
            self.charge(&branches)?;
        }
        symbols.push(Symbol::helper(self.state(branches, is_delayed, gives)?));
        Ok(symbols)
    }

    /// The helper for `branches`, which is queued if it is new. Fails if two are the same.
    fn state(
        &mut self,
        mut branches: Vec<Branch>,
        is_delayed: bool,
        gives: SortId,
    ) -> Result<NonterminalId, Failure> {
        // Looking for a common head stepped over reductions that belong to this state.
        branches.iter_mut().for_each(Branch::restore_pending);
        let rests: Vec<_> = branches.iter().map(|branch| branch.rest.clone()).collect();
        let mut distinct = HashSet::new();
        if !rests.iter().all(|rest| distinct.insert(rest)) {
            return Err(self.failure(&branches));
        }
        Ok(*self.states.entry(Key { rests, is_delayed }).or_insert_with(|| {
            let Input { cfg, semantics, .. } = self.context.input;
            let symbols: Vec<_> = branches[0].rest.iter().rev().copied().collect();
            let takes = semantics.takes(cfg, &symbols, gives);
            let id = self.output.add_rewritten(self.context.root, takes);
            self.output[id].gives = gives;
            self.unbuilt.push(State { id, branches, is_delayed });
            id
        }))
    }

    /// Fails if two branches can end here, which is an ambiguity.
    fn partition(&self, branches: Vec<Branch>) -> Result<Vec<Vec<Branch>>, Failure> {
        if branches.iter().filter(|branch| self.context.can_end(branch)).count() > 1 {
            return Err(self.failure(&branches));
        }
        Ok(self.context.partition(branches))
    }

    /// Fails if copying `branches` uses up the budget.
    fn charge(&mut self, branches: &[Branch]) -> Result<(), Failure> {
        let size = branches.iter().map(|branch| 1 + branch.rest.len() + branch.pending.len()).sum();
        *self.budget = self.budget.saturating_sub(size);
        if *self.budget == 0 { Err(self.failure(branches)) } else { Ok(()) }
    }

    fn failure(&self, branches: &[Branch]) -> Failure {
        let inlined = branches.iter().find_map(|branch| branch.inlined).or(self.inlined);
        Failure { inlined, place: branches[0].place }
    }
}
