//! Left recursion as it is written, and the repetitions that are left recursion in disguise.

use crate::written::Written;
use ll1_analysis::Analysed;
use ll1_analysis::cfg::{Cfg, Role, Symbol};
use ll1_analysis::graph::{self, Graph};
use ll1_analysis::ids::NonterminalId;
use ll1_analysis::item::{self, Item};
use ll1_base::index::{Id, IdVec};
use std::collections::{HashMap, HashSet, VecDeque};

/// Nonterminals as written that can start with each other.
pub struct Cycle {
    /// One way round, as short as can be, from a rule.
    pub path: Vec<Item>,
    /// Every call by which one of them can start with another.
    pub calls: Vec<Item>,
    pub kind: CycleKind,
}

/// What the worst way round is like.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CycleKind {
    /// All the rest of each production can be empty, so a rule derives just itself.
    Bare,
    /// This call stands behind something that can be empty.
    Hidden(Item),
    Plain,
}

/// The reachable loops that can go round without reading a token, one for each place.
pub fn empty_loops(analysed: &Analysed) -> Vec<NonterminalId> {
    let (cfg, sets) = (&analysed.written, &analysed.written_sets);
    // The loop that comes next, if the body before it can be empty.
    let next = |id: NonterminalId| {
        let symbols = &cfg[id].productions.first()?.symbols;
        symbols.last()?.callee().filter(|_| symbols.iter().all(|&symbol| sets.is_nullable(symbol)))
    };
    // A list with a trailing separator is two loops that call each other.
    let comes_back = |id: NonterminalId| next(id).and_then(next) == Some(id);
    let (mut loops, mut places) = (Vec::new(), HashSet::new());
    for id in sets.reachable.iter() {
        if cfg[id].role == Role::Repetition && comes_back(id) && places.insert(cfg[id].place) {
            loops.push(id);
        }
    }
    loops
}

/// The left recursion that the parser would still have.
pub fn find(written: &Written) -> Vec<Cycle> {
    let (cfg, rewritten) = (written.cfg, &written.analysed.cfg);
    let mut remains = cfg.nonterminals.parallel(false);
    for members in &written.analysed.analysis.left_recursive {
        if members.iter().any(|&member| rewritten[member].role != Role::Repetition) {
            for &member in members {
                remains[rewritten[member].owner] = true;
            }
        }
    }
    let corner_calls: IdVec<NonterminalId, _> =
        cfg.nonterminals.ids().map(|id| corner_calls(written, id)).collect();
    let callees = |calls: &Vec<(Item, NonterminalId)>| calls.iter().map(|&(_, id)| id).collect();
    let corners: Graph<_> = corner_calls.iter().map(callees).collect();

    let (mut cycles, mut places) = (Vec::new(), HashSet::new());
    for mut members in graph::components(&corners) {
        if !graph::is_cyclic(&corners, &members) || !members.iter().any(|&member| remains[member]) {
            continue;
        }
        members.sort_unstable();
        let mut inner_calls = Vec::new();
        for &member in &members {
            for (call, callee) in &corner_calls[member] {
                if members.binary_search(callee).is_ok() {
                    inner_calls.push(*call);
                }
            }
        }
        let cycle = worst_cycle(written, inner_calls);
        // Each use of a template has the same cycle.
        if let Some(cycle) = cycle
            && places.insert(cycle.path[0].production(cfg).place)
        {
            cycles.push(cycle);
        }
    }
    cycles
}

/// The calls that `id` can start with, each with its callee.
fn corner_calls(written: &Written, id: NonterminalId) -> Vec<(Item, NonterminalId)> {
    let productions = written.cfg[id].productions.iter();
    let leading: Vec<_> =
        productions.map(|each| written.sets.leading(&each.symbols).len()).collect();
    let mut calls = item::calls(written.cfg, id);
    calls.retain(|&(call, _)| call.index < leading[call.production] && !written.repeats(call));
    calls
}

fn worst_cycle(written: &Written, mut calls: Vec<Item>) -> Option<Cycle> {
    let (cfg, sets) = (written.cfg, written.sets);
    let is_last = |call: &Item| call.after(cfg).iter().all(|&symbol| sets.is_nullable(symbol));
    let is_hidden = |call: &Item| call.before(cfg).iter().copied().any(Symbol::reads);
    let is_unsettled = |call: &Item| call.production(cfg).precedence.is_none();

    let last_calls: Vec<_> = calls.iter().copied().filter(is_last).collect();
    let (kind, mut path) = if let Some(path) = any_way_round(cfg, &last_calls) {
        (CycleKind::Bare, path)
    } else if let Some(hidden) = calls.iter().copied().find(is_hidden) {
        (CycleKind::Hidden(hidden), way_round(cfg, hidden, &calls)?)
    } else {
        let first = calls.iter().copied().find(is_unsettled).or(calls.first().copied())?;
        (CycleKind::Plain, way_round(cfg, first, &calls)?)
    };
    let in_rules = (0..path.len()).filter(|&index| cfg[path[index].nonterminal].rule().is_some());
    let start = in_rules.min_by_key(|&index| path[index].nonterminal)?;
    path.rotate_left(start);
    calls.retain(is_unsettled);
    Some(Cycle { path, calls, kind })
}

/// Some cycle made of `calls`, which are sorted.
fn any_way_round(cfg: &Cfg, calls: &[Item]) -> Option<Vec<Item>> {
    // Numbered by their first call, so that the work does not depend on the rest of the grammar.
    let node = |id: NonterminalId| {
        let index = calls.partition_point(|call| call.nonterminal < id);
        (calls.get(index)?.nonterminal == id).then(|| NonterminalId::new(index))
    };
    let target = |call: &Item| node(call.symbol(cfg).callee()?);
    let mut graph: Graph<_> = calls.iter().map(|_| Vec::new()).collect();
    for call in calls {
        graph[node(call.nonterminal)?].extend(target(call));
    }
    let mut components = graph::components(&graph).into_iter();
    let members = components.find(|members| graph::is_cyclic(&graph, members))?;
    let stays = |call: &&Item| target(call).is_some_and(|target| members.contains(&target));
    way_round(cfg, *calls[members[0].index()..].iter().find(stays)?, calls)
}

/// The shortest cycle that starts with `first`, by a breadth-first search. `calls` are sorted.
fn way_round(cfg: &Cfg, first: Item, calls: &[Item]) -> Option<Vec<Item>> {
    let mut came_by = HashMap::new();
    let mut todo = VecDeque::from([first]);
    while let Some(call) = todo.pop_front() {
        let callee = call.symbol(cfg).callee()?;
        if callee == first.nonterminal {
            let earlier = |call: &Item| came_by.get(&call.nonterminal).copied();
            let mut path: Vec<_> = std::iter::successors(Some(call), earlier).collect();
            path.reverse();
            return Some(path);
        }
        if *came_by.entry(callee).or_insert(call) == call {
            let onward = &calls[calls.partition_point(|call| call.nonterminal < callee)..];
            todo.extend(onward.iter().take_while(|call| call.nonterminal == callee));
        }
    }
    None
}
