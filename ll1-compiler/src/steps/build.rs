//! Running the table symbolically, to find the blocks.

use super::inline::{self, Effort};
use super::ladder;
use super::siblings::{self, Selection, Siblings};
use super::{Arm, Block, Body, Dot, Exit, Local, Path, Program, Purpose, Resumption, Step, Tail};
use crate::Analysed;
use crate::analyse::Row;
use crate::cfg::{Cfg, Role, Symbol};
use crate::ids::{BlockId, IdVec, NonterminalId, ReductionId, SortId, TailId};
use crate::lower::Semantics;
use crate::order;
use crate::table::Table;
use std::collections::{HashMap, HashSet, VecDeque};

/// Inlining stops at this many tails inside each other, which also ends any recursion that
/// [`inline::choose`] did not see.
const DEEPEST_TAIL: usize = 12;
/// A call is peeled only if the productions that call nothing have this few symbols.
const LARGEST_PEEL: usize = 16;

/// What comes after a nonterminal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum After {
    Tail(TailId),
    /// Whatever frame is on the stack. `is_counted` if that frame counts towards `max_depth`.
    Return {
        is_counted: bool,
    },
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Enter(NonterminalId, After),
    Peel(NonterminalId, TailId),
    Resume(TailId),
    Climb(usize, After),
    /// Where the interpreter hands back, with these values.
    Resolved(Position, Vec<Local>),
    /// Frames are told apart by the values that they wait for.
    Return(Vec<Local>),
}

/// A production being run.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    nonterminal: NonterminalId,
    production: usize,
    index: usize,
    after: After,
}

/// What the builder knows of a tail.
struct Waiting {
    position: Position,
    /// The values that the call gives.
    result: Vec<Local>,
    nesting: usize,
    is_frame: bool,
}

struct Builder<'a> {
    cfg: &'a Cfg,
    semantics: &'a Semantics,
    rows: &'a IdVec<NonterminalId, Row>,
    table: &'a Table,
    purpose: Purpose,
    effort: &'a Effort,
    /// For each reduction, whether it needs no code for this purpose.
    silent: IdVec<ReductionId, bool>,
    inlined: IdVec<NonterminalId, bool>,
    families: &'a IdVec<NonterminalId, Vec<Siblings>>,
    /// The ladder and the rung of each loop that is part of one.
    rungs: HashMap<NonterminalId, (usize, usize)>,
    program: Program,
    blocks: HashMap<Key, BlockId>,
    tails: HashMap<Position, TailId>,
    waiting: IdVec<TailId, Waiting>,
    unbuilt: VecDeque<(BlockId, Key)>,
    /// Once this many blocks exist, nothing more is inlined.
    inlining_ends: usize,
}

/// `None` if the program grows past what `effort` allows.
pub fn build(
    analysed: &Analysed,
    table: &Table,
    purpose: Purpose,
    effort: &Effort,
) -> Option<Program> {
    let (cfg, semantics) = (&analysed.cfg, &analysed.semantics);
    let silent: IdVec<_, _> = semantics
        .reductions
        .ids()
        .map(|it| purpose == Purpose::Recognize || semantics.is_silent(it))
        .collect();
    let families = cfg
        .nonterminals
        .ids()
        .map(|id| siblings::find(analysed, purpose, id, |it| silent[it]))
        .collect();
    let ladders = ladder::find(analysed);
    let rungs = ladders.iter().enumerate().flat_map(|(ladder, it)| {
        it.rungs.iter().enumerate().map(move |(rung, it)| (it.nonterminal, (ladder, rung)))
    });
    let mut builder = Builder {
        cfg,
        semantics,
        rows: &analysed.analysis.rows,
        table,
        purpose,
        effort,
        silent,
        inlined: IdVec::default(),
        families: &families,
        rungs: rungs.collect(),
        program: Program { ladders, ..Program::default() },
        blocks: HashMap::new(),
        tails: HashMap::new(),
        waiting: IdVec::default(),
        unbuilt: VecDeque::new(),
        inlining_ends: 500 + 2 * table.productions.iter().map(|it| it.symbols.len()).sum::<usize>(),
    };
    builder.inlined = inline::choose(
        cfg,
        &families,
        effort,
        |symbols| builder.is_idle(symbols),
        |callee| builder.rungs.get(&callee).map_or(callee, |&(ladder, _)| builder.outer(ladder)),
    );
    for &entry in &cfg.entries {
        let block = builder.block(Key::Enter(entry, After::Return { is_counted: false }));
        builder.program.entries.push(block);
    }
    let mut frames_built = 0;
    while builder.program.blocks.len() <= effort.blocks {
        if let Some((block, key)) = builder.unbuilt.pop_front() {
            builder.fill(block, key);
        } else if let Some(&frame) = builder.program.frames.get(frames_built) {
            builder.add_return(frame);
            frames_built += 1;
        } else {
            return Some(builder.program);
        }
    }
    None
}

impl<'a> Builder<'a> {
    fn locals(&self, sorts: &[SortId]) -> Vec<Local> {
        self.purpose.slots(self.semantics, sorts).into_iter().map(Local::Slot).collect()
    }

    fn is_idle(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| matches!(symbol, Symbol::Reduce(it) if self.silent[*it]))
    }

    fn tail_of(after: After) -> Option<TailId> {
        if let After::Tail(tail) = after { Some(tail) } else { None }
    }

    fn beneath(&self, after: After) -> &[Local] {
        Self::tail_of(after).map_or(&[], |tail| &self.program.tails[tail].beneath)
    }

    fn block(&mut self, key: Key) -> BlockId {
        if let Some(&block) = self.blocks.get(&key) {
            return block;
        }
        let entering =
            |id, after| [self.beneath(after), &self.locals(&self.cfg[id].takes)].concat();
        let locals = match key {
            Key::Enter(id, after) => entering(id, after),
            Key::Peel(id, tail) => entering(id, After::Tail(tail)),
            Key::Resume(tail) => self.resuming(tail),
            Key::Climb(ladder, after) => {
                [vec![Local::Rung], entering(self.outer(ladder), after)].concat()
            }
            Key::Resolved(_, ref locals) | Key::Return(ref locals) => locals.clone(),
        };
        let block = self.program.blocks.push(Block { locals, body: Body::Return(Vec::new()) });
        self.blocks.insert(key.clone(), block);
        self.unbuilt.push_back((block, key));
        block
    }

    fn resuming(&self, tail: TailId) -> Vec<Local> {
        [&self.program.tails[tail].beneath[..], &self.waiting[tail].result].concat()
    }

    fn fill(&mut self, block: BlockId, key: Key) {
        let live = self.program.blocks[block].locals.clone();
        self.program.blocks[block].body = match key {
            Key::Enter(nonterminal, after) if self.cfg[nonterminal].productions.len() == 1 => {
                Body::Straight(self.path(
                    Position { nonterminal, production: 0, index: 0, after },
                    live,
                    false,
                ))
            }
            Key::Enter(nonterminal, after) => self.choose(nonterminal, after, &live, |_| true),
            Key::Peel(nonterminal, tail) => self.peel(nonterminal, tail, &live),
            Key::Resume(tail) => {
                Body::Straight(self.path(self.waiting[tail].position, live, false))
            }
            Key::Resolved(position, _) => Body::Straight(self.path(position, live, false)),
            Key::Climb(ladder, after) => self.climb(ladder, after, &live),
            Key::Return(_) => return,
        };
    }

    /// Returning goes on by a path of its own, so that `Resume` stays local to the caller's code.
    fn add_return(&mut self, frame: TailId) {
        let path = self.path(self.waiting[frame].position, self.resuming(frame), false);
        let block = self.block(Key::Return(self.waiting[frame].result.clone()));
        if let Body::Return(frames) = &mut self.program.blocks[block].body {
            frames.push((frame, path));
        }
    }

    /// A choice among the productions that `keep` holds for.
    fn choose(
        &mut self,
        nonterminal: NonterminalId,
        after: After,
        live: &[Local],
        keep: impl Fn(&[Symbol]) -> bool,
    ) -> Body {
        let (row, written) = (&self.rows[nonterminal], &self.cfg[nonterminal]);
        let mut arms = Vec::new();
        for Siblings { productions, .. } in &self.families[nonterminal] {
            let production = productions[0];
            if !keep(&written.productions[production].symbols) {
                continue;
            }
            let follow =
                row.empty.as_ref().filter(|(index, _)| *index == production).map(|it| &it.1);
            let mut terminals = follow.cloned().unwrap_or_default();
            productions.iter().for_each(|&it| _ = terminals.add(&row.first[it]));
            let terminals = (follow.is_none() || written.is_exact).then_some(terminals);
            let path = self.path(
                Position { nonterminal, production, index: 0, after },
                live.to_vec(),
                true,
            );
            let production = Some(self.table.production(nonterminal, production));
            arms.push(Arm { terminals, declines: follow.is_some(), production, path });
        }
        order::sort_by(&mut arms, |arm| arm.terminals.is_none().into());
        Body::Choose { nonterminal, tail: Self::tail_of(after), arms }
    }

    /// The loop whose productions stand for those of all the ladder's loops.
    fn outer(&self, ladder: usize) -> NonterminalId {
        self.program.ladders[ladder].rungs[0].nonterminal
    }

    fn climb(&mut self, ladder: usize, after: After, live: &[Local]) -> Body {
        let nonterminal = self.outer(ladder);
        let levels = 0..self.program.ladders[ladder].levels.len();
        let levels = levels
            .map(|production| {
                self.path(
                    Position { nonterminal, production, index: 0, after },
                    live.to_vec(),
                    true,
                )
            })
            .collect();
        let exit = Exit::Goto(self.block(Key::Return(live[1..].to_vec())));
        Body::Climb {
            ladder,
            levels,
            done: Path { steps: vec![Step::Dismount { live: live.len() }], exit },
        }
    }

    /// Goes to `callee`, with only what it takes in the locals.
    fn enter(&mut self, mut steps: Vec<Step>, callee: NonterminalId, after: After) -> Path {
        let key = self.rungs.get(&callee).map_or(Key::Enter(callee, after), |&(ladder, rung)| {
            steps.push(Step::Mount { rung, live: self.locals(&self.cfg[callee].takes).len() });
            Key::Climb(ladder, after)
        });
        Path { steps, exit: Exit::Goto(self.block(key)) }
    }

    fn is_worth_peeling(&self, callee: NonterminalId) -> bool {
        let productions = &self.cfg[callee].productions;
        let leaders =
            self.families[callee].iter().map(|family| &productions[family.productions[0]]);
        let leaves = leaders.filter(|it| is_leaf(&it.symbols)).map(|it| it.symbols.len().max(1));
        self.effort.peels
            && productions.len() > 1
            && (1..=LARGEST_PEEL).contains(&leaves.sum())
            && self.rows[callee].forks.is_empty()
    }

    /// A call that pushes no frame if the callee takes a production that calls nothing.
    fn peel(&mut self, callee: NonterminalId, tail: TailId, live: &[Local]) -> Body {
        let mut body = self.choose(callee, After::Tail(tail), live, is_leaf);
        let others = self.cfg[callee]
            .productions
            .iter()
            .zip(&self.rows[callee].first)
            .filter(|(it, _)| !is_leaf(&it.symbols));
        if let Body::Choose { arms, .. } = &mut body
            && others.clone().next().is_some()
        {
            let has_default = arms.iter().any(|arm| arm.terminals.is_none());
            let terminals =
                has_default.then(|| others.flat_map(|(_, first)| first.iter()).collect());
            let path = self.push_and_call(Vec::new(), callee, tail);
            arms.insert(
                arms.len() - usize::from(has_default),
                Arm { terminals, declines: false, production: None, path },
            );
        }
        body
    }

    fn push_and_call(&mut self, mut steps: Vec<Step>, callee: NonterminalId, tail: TailId) -> Path {
        if !std::mem::replace(&mut self.waiting[tail].is_frame, true) {
            self.program.frames.push(tail);
        }
        let live =
            self.program.tails[tail].beneath.len() + self.locals(&self.cfg[callee].takes).len();
        steps.push(Step::Push { tail, live });
        let after = After::Return { is_counted: self.program.tails[tail].depth > 0 };
        self.enter(steps, callee, after)
    }

    /// All that happens from `at` up to a call or the end of the production.
    /// `is_predicted` if the next terminal was looked at to choose this production.
    fn path(&mut self, mut at: Position, mut live: Vec<Local>, mut is_predicted: bool) -> Path {
        let nonterminal = &self.cfg[at.nonterminal];
        let mut steps = Vec::new();
        let selection = self.selection(at);
        for &symbol in &nonterminal.productions[at.production].symbols[at.index..] {
            match symbol {
                Symbol::Terminal(terminal) => {
                    steps.extend(
                        (!std::mem::take(&mut is_predicted)).then_some(Step::Check(terminal)),
                    );
                    if nonterminal.role == Role::Entry {
                        let entry =
                            self.cfg.entries.iter().take_while(|&&it| it != at.nonterminal).count();
                        return Path { steps, exit: Exit::Accept(entry) };
                    }
                    if at.index == 0 && selection.is_some() {
                        steps.push(Step::Remember { local: live.len() });
                        live.push(Local::Choice);
                    }
                    steps.push(Step::Shift { terminal, base: live.len() });
                    live.extend(self.locals(&[Semantics::sort_of(terminal)]));
                }
                Symbol::Reduce(id) if !self.silent[id] => {
                    steps.push(self.reduce(
                        id,
                        selection.filter(|it| it.index == at.index),
                        &mut live,
                    ));
                }
                Symbol::Call { .. }
                    if at.index > 0
                        && let Some(&(ladder, _)) = self.rungs.get(&at.nonterminal) =>
                {
                    return Path {
                        steps,
                        exit: Exit::Goto(self.block(Key::Climb(ladder, at.after))),
                    };
                }
                Symbol::Call { callee, deeper } => {
                    live.truncate(live.len() - self.locals(&self.cfg[callee].takes).len());
                    let after = self.after_call(
                        Position { index: at.index + 1, ..at },
                        callee,
                        deeper,
                        live,
                    );
                    return self.call(steps, callee, after);
                }
                Symbol::Delay(_) if self.purpose == Purpose::Parse => {
                    return Path { steps, exit: self.interpret(at, &live) };
                }
                Symbol::Reduce(_) | Symbol::Delay(_) | Symbol::Resolve(_) => {}
            }
            at.index += 1;
        }
        let next = Self::tail_of(at.after).map_or(Key::Return(live), Key::Resume);
        Path { steps, exit: Exit::Goto(self.block(next)) }
    }

    /// How the production at `at` and its siblings differ, if it runs for them.
    fn selection(&self, at: Position) -> Option<&'a Selection> {
        let families = &self.families[at.nonterminal];
        let index = families.binary_search_by_key(&at.production, |family| family.productions[0]);
        families[index.ok()?].selection.as_ref()
    }

    fn reduce(
        &self,
        id: ReductionId,
        selection: Option<&Selection>,
        live: &mut Vec<Local>,
    ) -> Step {
        let (reduction, all) = (&self.semantics.reductions[id], live.len());
        let choice = selection.zip(live.iter().rposition(|&local| local == Local::Choice));
        let base = all - usize::from(choice.is_some()) - self.locals(&reduction.children).len();
        live.truncate(base);
        live.extend(self.locals(&[reduction.result]));
        match choice {
            Some((it, choice)) => {
                Step::Select { choice, live: all, reductions: it.reductions.clone(), base }
            }
            None => Step::Reduce { reduction: id, base },
        }
    }

    fn after_call(
        &mut self,
        position: Position,
        callee: NonterminalId,
        deeper: bool,
        beneath: Vec<Local>,
    ) -> After {
        let Position { nonterminal, production, index, after } = position;
        let rest = &self.cfg[nonterminal].productions[production].symbols[index..];
        let parent = Self::tail_of(after)
            .map(|tail| (&self.program.tails[tail], self.waiting[tail].nesting));
        let depth = parent.map_or(0, |(tail, _)| tail.depth);
        let result = self.locals(&[self.cfg[callee].gives]);
        // A frame that counts for nothing must not hide a descent, or the stack would have no bound.
        let hides_descent = deeper && depth == 0 && after != After::Return { is_counted: true };
        if self.is_idle(rest) && beneath.len() == self.beneath(after).len() && !hides_descent {
            return after;
        }
        let tail = Tail {
            rest: Dot { production: self.table.production(nonterminal, production), index },
            parent: Self::tail_of(after),
            beneath,
            depth: depth + usize::from(deeper),
            ladder: parent
                .map_or(self.rungs.get(&nonterminal).map(|it| it.0), |(tail, _)| tail.ladder),
            reads: rest.iter().any(|symbol| symbol.reads())
                || parent.is_some_and(|(tail, _)| tail.reads),
        };
        let nesting = parent.map_or(1, |(_, nesting)| nesting + 1);
        After::Tail(*self.tails.entry(position).or_insert_with(|| {
            self.waiting.push(Waiting { position, result, nesting, is_frame: false });
            self.program.tails.push(tail)
        }))
    }

    fn call(&mut self, steps: Vec<Step>, callee: NonterminalId, after: After) -> Path {
        match after {
            After::Tail(tail)
                if !self.blocks.contains_key(&Key::Enter(callee, after))
                    && !self.may_inline(callee, tail) =>
            {
                if !self.is_worth_peeling(callee) {
                    return self.push_and_call(steps, callee, tail);
                }
                Path { steps, exit: Exit::Goto(self.block(Key::Peel(callee, tail))) }
            }
            _ => self.enter(steps, callee, after),
        }
    }

    fn may_inline(&self, callee: NonterminalId, tail: TailId) -> bool {
        self.inlined[callee]
            && !self.rungs.contains_key(&callee)
            && self.waiting[tail].nesting <= DEEPEST_TAIL
            && self.program.blocks.len() < self.inlining_ends
    }

    /// Leaves the stretch from the `Delay` at `at` to the interpreter, and goes on from each
    /// `Resolve` that can end it. The states between are all reached by tail calls.
    fn interpret(&mut self, at: Position, live: &[Local]) -> Exit {
        let cfg = self.cfg;
        let last_call = |id: NonterminalId, production: usize| {
            cfg[id].productions[production].symbols.last()?.callee()
        };
        let (mut todo, mut seen) =
            (Vec::from_iter(last_call(at.nonterminal, at.production)), HashSet::new());
        let mut resumptions = Vec::new();
        while let Some(nonterminal) = todo.pop() {
            if !seen.insert(nonterminal) {
                continue;
            }
            for (production, it) in cfg[nonterminal].productions.iter().enumerate() {
                if !matches!(it.symbols.first(), Some(Symbol::Resolve(_))) {
                    todo.extend(last_call(nonterminal, production));
                    continue;
                }
                let takes = self.semantics.takes(cfg, &it.symbols, cfg[nonterminal].gives);
                let (slots, live) = (
                    self.semantics.slots(&takes),
                    [self.beneath(at.after), &self.locals(&takes)].concat(),
                );
                let resolved = Position { nonterminal, production, index: 1, after: at.after };
                let block = self.block(Key::Resolved(resolved, live));
                resumptions.push(Resumption {
                    production: self.table.production(nonterminal, production),
                    slots,
                    block,
                });
            }
        }
        let from = Dot {
            production: self.table.production(at.nonterminal, at.production),
            index: at.index,
        };
        let base = self.beneath(at.after).len();
        let slot = |local: &Local| if let Local::Slot(slot) = *local { Some(slot) } else { None };
        let handed = live[base..].iter().filter_map(slot).collect();
        Exit::Interpret { from, tail: Self::tail_of(at.after), base, handed, resumptions }
    }
}

fn is_leaf(symbols: &[Symbol]) -> bool {
    symbols.iter().all(|symbol| symbol.callee().is_none())
}
