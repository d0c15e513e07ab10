//! Following the alternatives of a decision over the same tokens, shortest sentence first (A*).
//!
//! The search starts at the decision and knows nothing of what is around it. When an alternative
//! has nothing left to read, it tries each place where the rule is used. Two derivations that come
//! to have the same symbols left are two parses of one sentence.

use super::derivation::Step;
use super::example::Example;
use super::language::Language;
use crate::budget::{Budget, Share};
use ll1_analysis::analyse::{Length, NEVER};
use ll1_analysis::cfg::Symbol;
use ll1_analysis::ids::{NonterminalId, TerminalSet};
use ll1_analysis::item::Item;
use ll1_base::limits::explain::{SEARCH_STEPS, VARIETY_VISITS};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// One sentence with a parse for each of two productions.
    Ambiguity,
    /// Sentences that agree on `tokens` tokens from the decision, and perhaps on all before it.
    Agreement { tokens: usize, same_prefix: bool },
    /// Ever more sentences for one production.
    Variety,
}

/// How far the derivation for one production has come.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Side {
    /// What is left to read of `within`, last symbol first.
    stack: Vec<Symbol>,
    within: NonterminalId,
}

#[derive(Clone)]
struct State {
    sides: Vec<Side>,
    /// For each side, the tokens of `within` that are not on the stack.
    lengths: [Length; 2],
    /// Tokens read since the decision.
    read: usize,
    /// What the steps since the last token allow the next one to be.
    allowed: Option<TerminalSet>,
    /// Its latest entry in the log.
    last_move: Option<usize>,
}

#[derive(Clone, Copy)]
enum Move {
    Step(Step),
    /// Out into a use of `within`.
    Widen(Item),
}

#[derive(Clone, Copy)]
struct LoggedMove {
    made: Move,
    side: usize,
    previous: Option<usize>,
}

pub struct LockstepSearch<'a> {
    language: &'a Language<'a>,
    decision: NonterminalId,
    goal: Goal,
    /// Whether each rule after the first token is derived only in the shortest way.
    is_shallow: bool,
    work: Share<'a>,
    states: Vec<Option<State>>,
    /// The least length of a sentence, the size of the state, and its index.
    queue: BinaryHeap<(Reverse<(Length, usize)>, usize)>,
    /// How often the search has come to each future.
    visits: HashMap<(Vec<Side>, usize, Option<TerminalSet>), usize>,
    log: Vec<LoggedMove>,
}

impl<'a> LockstepSearch<'a> {
    /// There are one or two `productions`, and the first token is one of `terminals`.
    pub fn new(
        language: &'a Language,
        decision: NonterminalId,
        productions: &[usize],
        terminals: &TerminalSet,
        goal: Goal,
        budget: &'a Budget,
    ) -> Self {
        let (states, queue, visits, log) = Default::default();
        let work = budget.share();
        let mut search =
            Self { language, decision, goal, is_shallow: false, work, states, queue, visits, log };
        let side = Side { stack: vec![Symbol::helper(decision)], within: decision };
        let sides = vec![side; productions.len()];
        let allowed = Some(terminals.clone());
        let mut state = State { sides, lengths: [0; 2], read: 0, allowed, last_move: None };
        for (side, &production) in productions.iter().enumerate() {
            search.expand(&mut state, side, decision, production);
        }
        search.offer(state);
        search
    }

    /// Keeps a new search to the ways of going on inside `spine`, the calls around the decision from
    /// the inside out. In a large grammar, every use and every nested phrase would take all its steps.
    #[must_use]
    pub fn within(mut self, spine: &[Item]) -> Self {
        self.is_shallow = true;
        self.queue.clear();
        if let Some(mut state) = self.states.pop().flatten() {
            for &call in spine {
                for side in 0..state.sides.len() {
                    self.step_out(&mut state, side, call);
                }
            }
            self.offer(state);
        }
        self
    }

    fn record(&mut self, state: &mut State, side: usize, made: Move) {
        let previous = state.last_move.replace(self.log.len());
        self.log.push(LoggedMove { made, side, previous });
    }

    fn expand(&mut self, state: &mut State, side: usize, callee: NonterminalId, production: usize) {
        let stack = &mut state.sides[side].stack;
        stack.pop();
        stack.extend(stacked(&self.language.cfg[callee].productions[production].symbols));
        state.allow(&self.language.predict[callee][production]);
        self.record(state, side, Move::Step(Step::Take(production)));
    }

    fn offer(&mut self, state: State) {
        let Language { yields, contexts, .. } = self.language;
        let (mut least, mut size) = (0, 0);
        for (side, length) in state.sides.iter().zip(state.lengths) {
            let inside = yields.length(&side.stack).saturating_add(length);
            least = inside.saturating_add(contexts.around(side.within)).max(least);
            size += side.stack.len();
        }
        if self.work.spend(size + 8) && least < NEVER {
            self.queue.push((Reverse((least, size)), self.states.len()));
            self.states.push(Some(state));
        }
    }

    /// The terminals that can come next.
    fn ahead(&self, side: &Side) -> TerminalSet {
        let sets = self.language.sets;
        let mut ahead = TerminalSet::default();
        for &symbol in side.stack.iter().rev() {
            match symbol {
                Symbol::Terminal(terminal) => _ = ahead.insert(terminal),
                Symbol::Call { callee, .. } => _ = ahead.add(&sets.first[callee]),
                _ => {}
            }
            if !sets.is_nullable(symbol) {
                return ahead;
            }
        }
        ahead.add(&sets.follow[side.within]);
        ahead
    }

    /// Offers what can come of `state`. If that is to read a token, gives the state after it.
    fn advance(&mut self, mut state: State) -> Option<State> {
        let language = self.language;
        let all_sides = 0..state.sides.len();
        for side in all_sides.clone() {
            state.allow(&self.ahead(&state.sides[side]));
        }
        let allowed = state.allowed.clone().filter(|allowed| !allowed.is_empty())?;
        if let Some(side) = state.sides.iter().position(|side| side.stack.is_empty()) {
            let is_alone = matches!(self.goal, Goal::Agreement { same_prefix: false, .. });
            self.widen(&state, if is_alone { side..side + 1 } else { all_sides });
            return None;
        }
        let tops: Vec<_> =
            state.sides.iter().filter_map(|side| side.stack.last()).copied().collect();
        let calls = tops.iter().enumerate().filter_map(|(side, top)| Some((side, top.callee()?)));
        let Some((side, callee)) = calls.max_by_key(|&(_, callee)| language.ranks[callee]) else {
            // Every side has a terminal next, and `allowed` shows that it is the same one.
            state.pass(1);
            return Some(state);
        };
        let is_skipped = self.is_shallow && state.read > 0 && language.cfg[callee].rule().is_some();
        let predictions = if is_skipped { &[][..] } else { &language.predict[callee] };
        for (production, predict) in predictions.iter().enumerate() {
            if self.work.spend(1) && predict.meets(&allowed) {
                let mut state = state.clone();
                self.expand(&mut state, side, callee, production);
                self.offer(state);
            }
        }
        if is_skipped || self.goal == Goal::Ambiguity && state.read > 0 && tops[0] == tops[1] {
            for side in all_sides {
                self.record(&mut state, side, Move::Step(Step::Shortest));
            }
            state.pass(language.yields.length(&tops[..1]));
            return Some(state);
        }
        None
    }

    fn widen(&mut self, state: &State, sides: Range<usize>) {
        let Language { cfg, uses, .. } = self.language;
        for &call in &uses[state.sides[sides.start].within] {
            if !self.work.spend(call.production(cfg).symbols.len() - 1) {
                return;
            }
            let mut state = state.clone();
            for side in sides.clone() {
                self.step_out(&mut state, side, call);
            }
            self.offer(state);
        }
    }

    fn step_out(&mut self, state: &mut State, side: usize, call: Item) {
        let Language { cfg, yields, .. } = self.language;
        let Side { stack, within } = &mut state.sides[side];
        stack.splice(..0, stacked(call.after(cfg)));
        *within = call.nonterminal;
        state.lengths[side] = state.lengths[side].saturating_add(yields.length(call.before(cfg)));
        self.record(state, side, Move::Widen(call));
    }

    fn is_at_goal(&self, state: &State) -> bool {
        let is_over =
            |side: &Side| side.stack.is_empty() && self.language.cfg.entries.contains(&side.within);
        match self.goal {
            Goal::Ambiguity => state.read > 0 && state.sides[0] == state.sides[1],
            Goal::Agreement { tokens, .. } => {
                state.read >= tokens || state.sides.iter().all(is_over)
            }
            Goal::Variety => state.allowed.is_none(),
        }
    }

    /// Whether few enough states with the same future have come before. For variety, the way to a
    /// state matters too, so it is taken a few times.
    fn is_new(&mut self, state: &State) -> bool {
        let (progress, most) = match self.goal {
            Goal::Variety => (state.read.min(1), VARIETY_VISITS),
            Goal::Ambiguity => (state.read.min(1), 1),
            Goal::Agreement { .. } => (state.read, 1),
        };
        let visits =
            self.visits.entry((state.sides.clone(), progress, state.allowed.clone())).or_default();
        *visits += 1;
        *visits <= most
    }

    fn example(&self, state: &State, side: usize) -> Option<Example> {
        let logged = |index: Option<usize>| index.map(|index| self.log[index]);
        let latest_first =
            std::iter::successors(logged(state.last_move), |last| logged(last.previous));
        let (mut spine, mut steps) = (Vec::new(), Vec::new());
        for entry in latest_first.filter(|entry| entry.side == side) {
            match entry.made {
                Move::Step(step) => steps.push(step),
                Move::Widen(call) => spine.push(call),
            }
        }
        spine.reverse();
        let mut derivation = self.language.reach(self.decision, &spine)?;
        steps.reverse();
        derivation.steps.append(&mut steps);
        let example = Example::of(self.language, &derivation);
        self.work.spend(example.as_ref().map_or(SEARCH_STEPS, |example| example.nodes.len()));
        example
    }
}

impl Iterator for LockstepSearch<'_> {
    /// An example for each production.
    type Item = Vec<Example>;

    fn next(&mut self) -> Option<Vec<Example>> {
        while self.work.spend(1) {
            let (_, index) = self.queue.pop()?;
            let state = self.states[index].take()?;
            if !self.is_new(&state) {
                continue;
            }
            let examples = (0..state.sides.len()).map(|side| self.example(&state, side));
            let found = if self.is_at_goal(&state) { examples.collect() } else { None };
            if let Some(state) = self.advance(state) {
                self.offer(state);
            }
            if found.is_some() {
                return found;
            }
        }
        None
    }
}

impl State {
    fn allow(&mut self, terminals: &TerminalSet) {
        self.allowed = Some(match &self.allowed {
            Some(allowed) => allowed.and(terminals),
            None => terminals.clone(),
        });
    }

    /// Takes the first symbol of every side as `length` tokens.
    fn pass(&mut self, length: Length) {
        for side in &mut self.sides {
            side.stack.pop();
        }
        self.lengths = self.lengths.map(|so_far| so_far.saturating_add(length));
        if length > 0 {
            self.read += 1;
            self.allowed = None;
        }
    }
}

/// The symbols that read, last first, and without what only the tree's depth depends on.
fn stacked(symbols: &[Symbol]) -> impl Iterator<Item = Symbol> {
    let reading = symbols.iter().rev().filter(|symbol| symbol.reads());
    reading.map(|&symbol| symbol.callee().map_or(symbol, Symbol::helper))
}
