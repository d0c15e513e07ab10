//! The straight stretch of steps from one position in a production.

use super::{Builder, Key, Position, Stretch};
use crate::program::blocks::{Exit, Local, Path, Step};
use crate::program::effects::Purpose;
use crate::program::siblings::{Selection, Siblings};
use ll1_analysis::cfg::{Role, Symbol};
use ll1_analysis::ids::{NonterminalId, ReductionId};
use ll1_analysis::lower::Semantics;

impl<'a> Builder<'a> {
    /// All that happens from `position` up to a call or the end of the production.
    pub(super) fn path(&mut self, mut position: Position, mut live: Vec<Local>) -> Path {
        let siblings = self.siblings_led_by(position);
        let mut steps = Vec::new();
        for &symbol in self.rest(position) {
            match symbol {
                Symbol::Terminal(terminal) => {
                    steps.push(Step::Check(terminal));
                    if self.cfg[position.nonterminal].role == Role::Entry {
                        let entries = self.cfg.entries.iter();
                        let entry = entries.take_while(|&&id| id != position.nonterminal).count();
                        return Path { steps, exit: Exit::Accept(entry) };
                    }
                    if let Some(siblings) = siblings
                        && position.index == 0
                    {
                        self.tell_apart(siblings, &mut steps, &mut live);
                    }
                    steps.push(Step::Shift { terminal, base: live.len() });
                    live.extend(self.locals(&[Semantics::sort_of(terminal)]));
                }
                Symbol::Reduce(reduction) if !self.effects.is_silent(reduction) => {
                    let selection = siblings.and_then(|siblings| siblings.selection.as_ref());
                    let selection = selection.filter(|selection| selection.index == position.index);
                    steps.push(self.reduce(reduction, selection, &mut live));
                }
                Symbol::Call { callee, deeper } => {
                    return self.end_in_call(steps, position, callee, deeper, live);
                }
                Symbol::Delay(delay) => match self.effects.purpose {
                    Purpose::Recognize => {}
                    Purpose::Scan => steps.push(Step::Delay(delay)),
                    Purpose::Tree | Purpose::Parse | Purpose::ParseOnStacks => {
                        let branch = self.block(Key::Branch(delay, position, live));
                        return Path { steps, exit: Exit::Goto(branch) };
                    }
                },
                Symbol::Resolve(branch) => {
                    if self.effects.purpose == Purpose::Scan {
                        steps.push(Step::Resolve(branch));
                    }
                    if position.stretch == Stretch::Scanned {
                        return Path { steps, exit: Exit::Accept(0) };
                    }
                    position.stretch = Stretch::Outside;
                }
                Symbol::Reduce(_) => {}
            }
            position.index += 1;
        }
        let next = position.after.continuation().map_or(Key::Return(live), Key::Resume);
        Path { steps, exit: Exit::Goto(self.block(next)) }
    }

    /// The path of a production that the next terminal has chosen, and that need not check it again.
    pub(super) fn predicted_path(&mut self, start: Position, live: Vec<Local>) -> Path {
        let mut path = self.path(start, live);
        if let Some(check) = path.steps.iter().position(|step| matches!(step, Step::Check(_))) {
            path.steps.remove(check);
        }
        path
    }

    fn siblings_led_by(&self, position: Position) -> Option<&'a Siblings> {
        let all = &self.siblings[position.nonterminal];
        let index = all.binary_search_by_key(&position.production, Siblings::leader).ok()?;
        Some(&all[index])
    }

    /// Notes what the later steps of `siblings` must know of the terminal that they start with.
    fn tell_apart(&self, siblings: &Siblings, steps: &mut Vec<Step>, live: &mut Vec<Local>) {
        if let Some(merged) = &siblings.levels {
            steps.push(Step::LookUpLoop(merged.right_loops.clone()));
        }
        if siblings.selection.is_some() {
            steps.push(Step::Remember { local: live.len() });
            live.push(Local::Choice);
        }
    }

    fn end_in_call(
        &mut self,
        steps: Vec<Step>,
        position: Position,
        callee: NonterminalId,
        deeper: bool,
        mut live: Vec<Local>,
    ) -> Path {
        // A stretch goes from state to state by tail calls.
        if position.stretch != Stretch::Outside && self.rest(position).len() == 1 {
            let state = Position { nonterminal: callee, production: 0, index: 0, ..position };
            return Path { steps, exit: Exit::Goto(self.block(Key::EnterDelayed(state, live))) };
        }
        if let Some((table, id)) = self.expression_at(self.rest(position)) {
            let is_looked_up = steps.iter().any(|step| matches!(step, Step::LookUpLoop(_)));
            let after = self.after_call(position.skip(2), callee, deeper, live);
            return self.call_expression(steps, table, (!is_looked_up).then_some(id), after);
        }
        live.truncate(live.len() - self.locals(&self.cfg[callee].takes).len());
        let after = self.after_call(position.skip(1), callee, deeper, live);
        self.call(steps, callee, after)
    }

    pub(super) fn reduce(
        &self,
        id: ReductionId,
        selection: Option<&Selection>,
        live: &mut Vec<Local>,
    ) -> Step {
        let reduction = &self.analysed.semantics.reductions[id];
        let live_before = live.len();
        let choice = selection.zip(live.iter().rposition(|&local| local == Local::Choice));
        let taken = self.locals(&reduction.children).len() + usize::from(choice.is_some());
        let base = live_before - taken;
        live.truncate(base);
        live.extend(self.locals(&[reduction.result]));
        match choice {
            Some((Selection { reductions, .. }, choice)) => {
                Step::Select { choice, live: live_before, reductions: reductions.clone(), base }
            }
            None => Step::Reduce { reduction: id, base },
        }
    }
}
