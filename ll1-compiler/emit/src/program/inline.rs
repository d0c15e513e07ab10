//! Which nonterminals are copied into their callers.

use super::effects::Effects;
use super::operators::Loops;
use super::siblings::Siblings;
use ll1_analysis::cfg::{Cfg, Symbol};
use ll1_analysis::ids::NonterminalId;
use ll1_base::index::IdVec;

pub struct Effort {
    /// A nonterminal with several callers is inlined up to this many symbols.
    pub small: usize,
    /// Whether a call that is not inlined first tries the productions that call nothing.
    pub inlines_partly: bool,
    /// A straight block with up to this many steps is copied to each jump to it.
    pub copied_steps: usize,
    /// The program is abandoned if it grows past this many blocks.
    pub blocks: usize,
}

impl Effort {
    /// In the order to try them. The last one keeps the code linear in the grammar.
    pub const ALL: [Self; 3] = [
        Self { small: 40, inlines_partly: true, copied_steps: 4, blocks: 250 },
        Self { small: 6, inlines_partly: true, copied_steps: 2, blocks: 500 },
        Self { small: 0, inlines_partly: false, copied_steps: 1, blocks: usize::MAX },
    ];
}

/// The calls of a grammar, as a program makes them: once for all siblings, and with one loop for
/// all those of an operator table.
pub struct Calls<'a> {
    pub cfg: &'a Cfg,
    pub effects: &'a Effects<'a>,
    pub loops: &'a Loops,
    pub siblings: &'a IdVec<NonterminalId, Vec<Siblings>>,
}

/// What a depth-first search from the entry points finds.
struct Uses {
    callers: IdVec<NonterminalId, usize>,
    /// A cycle of calls that are not all tail calls comes back to it.
    is_recursive: IdVec<NonterminalId, bool>,
    postorder: Vec<NonterminalId>,
}

impl Calls<'_> {
    /// Whether to inline each nonterminal: if it has one caller or is small, and recursion does
    /// not come back to it.
    pub fn inlined(&self, effort: &Effort) -> IdVec<NonterminalId, bool> {
        let Uses { callers, is_recursive, postorder } = self.uses();
        let mut is_inlined = self.cfg.nonterminals.parallel(false);
        let mut sizes = self.cfg.nonterminals.parallel(0_usize);
        for id in postorder {
            let size = |symbol: &Symbol| match symbol.callee() {
                Some(callee) if is_inlined[callee] => sizes[callee],
                _ => usize::from(symbol.reads()),
            };
            sizes[id] = self.bodies(id).flatten().map(size).sum();
            is_inlined[id] = !is_recursive[id] && (callers[id] <= 1 || sizes[id] <= effort.small);
        }
        is_inlined
    }

    fn bodies(&self, id: NonterminalId) -> impl Iterator<Item = &[Symbol]> {
        let productions = &self.cfg[id].productions;
        self.siblings[id].iter().map(|siblings| &productions[siblings.leader()].symbols[..])
    }

    /// Each callee of `id`, with whether that is a tail call.
    fn from(&self, id: NonterminalId) -> Vec<(NonterminalId, bool)> {
        let mut calls = Vec::new();
        for symbols in self.bodies(id) {
            for (index, symbol) in symbols.iter().enumerate() {
                let Some(callee) = symbol.callee() else { continue };
                let callee = match self.loops.get(callee) {
                    Some((table, _)) => self.cfg.operator_tables[table].outer_loop(),
                    None => callee,
                };
                calls.push((callee, self.effects.are_idle(&symbols[index + 1..])));
            }
        }
        calls
    }

    fn uses(&self) -> Uses {
        let nonterminals = &self.cfg.nonterminals;
        let mut callers = nonterminals.parallel(0_usize);
        let mut is_recursive = nonterminals.parallel(false);
        let mut postorder = Vec::new();
        // For those on the search's path: how many calls that are not tail calls lead there.
        let mut frames_beneath = nonterminals.parallel(None);
        let mut path = Vec::new();
        for &entry in &self.cfg.entries {
            path.push((entry, 0, self.from(entry).into_iter()));
        }
        while let Some((caller, frames, calls)) = path.last_mut() {
            let Some((callee, is_tail_call)) = calls.next() else {
                frames_beneath[*caller] = None;
                postorder.push(*caller);
                path.pop();
                continue;
            };
            let frames = *frames + usize::from(!is_tail_call);
            if let Some(frames_before) = frames_beneath[callee] {
                is_recursive[callee] |= frames > frames_before;
                continue;
            }
            callers[callee] += 1;
            if callers[callee] == 1 {
                frames_beneath[callee] = Some(frames);
                path.push((callee, frames, self.from(callee).into_iter()));
            }
        }
        Uses { callers, is_recursive, postorder }
    }
}
