//! Matching the children of a node against its alternative, as a regular expression.
//!
//! The next child nearly always shows which way a `Fork` goes. Where it does not, as in
//! `first:X? second:X`, both ways are run side by side until one is left.

use crate::table::{ReductionId, TerminalId};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

/// An instruction. Running past the last one is a match.
pub enum Op {
    /// Reads a token, or a missing one, of one of these terminals.
    Token(&'static [RangeInclusive<TerminalId>]),
    /// Reads a node that one of these reductions made.
    Node(RangeInclusive<ReductionId>),
    /// Goes on with the next op or at `otherwise`. The expression that has the choice ends at `end`.
    Fork {
        otherwise: usize,
        end: usize,
    },
    Jump(usize),
    /// What the ops from here to `end` read is a match of `label`.
    Capture {
        label: usize,
        end: usize,
    },
}

/// A child of a node, as far as matching goes.
#[derive(Clone, Copy)]
pub enum Symbol {
    Token(TerminalId),
    Node(ReductionId),
}

impl Op {
    pub(super) fn reads(&self, symbol: Symbol) -> bool {
        match (self, symbol) {
            (Self::Token(runs), Symbol::Token(id)) => runs.iter().any(|run| run.contains(&id)),
            (Self::Node(reductions), Symbol::Node(id)) => reductions.contains(&id),
            _ => false,
        }
    }
}

/// Which of the two `ways` out of a fork matches `rest`, where the forking expression ends at `end`.
pub(super) fn choose(
    ops: &[Op],
    ways: [usize; 2],
    end: usize,
    rest: impl Iterator<Item = Symbol>,
) -> usize {
    let mut rest = rest.peekable();
    let next = rest.peek().copied();
    if !can_start(ops, ways[0], next) {
        return ways[1];
    }
    if !can_start(ops, ways[1], next) {
        return ways[0];
    }

    let start = |way| (way, Route { left_at: INSIDE, way });
    let mut routes = advance(ops, ways.map(start).into(), end, 0);
    for (position, symbol) in (1..).zip(rest) {
        let read =
            |(at, op): (usize, &Op)| Some((at + 1, routes[at].filter(|_| op.reads(symbol))?));
        routes = advance(ops, ops.iter().enumerate().filter_map(read).collect(), end, position);
        if let Some(way) =
            ways.into_iter().find(|&way| routes.iter().flatten().all(|route| route.way == way))
        {
            return way;
        }
    }
    routes[ops.len()].map_or(ways[0], |route| route.way)
}

/// Whether the ops from `at` can read `next` first, or can end if there is none.
fn can_start(ops: &[Op], mut at: usize, next: Option<Symbol>) -> bool {
    loop {
        at = match ops.get(at) {
            None => return next.is_none(),
            Some(Op::Fork { .. }) if can_start(ops, at + 1, next) => return true,
            Some(&Op::Fork { otherwise: target, .. } | &Op::Jump(target)) => target,
            Some(Op::Capture { .. }) => at + 1,
            Some(op) => return next.is_some_and(|symbol| op.reads(symbol)),
        };
    }
}

/// Only under `#[greedy]` can both ways match. The parser then stayed in the expression for as long
/// as it could, so of two routes that meet, the greater is right.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Route {
    /// How many children it had read when it left the expression, or [`INSIDE`].
    left_at: usize,
    way: usize,
}

const INSIDE: usize = usize::MAX;

/// The best route at each op that `todo` reaches without reading, after `position` children.
fn advance(
    ops: &[Op],
    mut todo: Vec<(usize, Route)>,
    end: usize,
    position: usize,
) -> Vec<Option<Route>> {
    let mut best = vec![None; ops.len() + 1];
    while let Some((at, mut route)) = todo.pop() {
        if at == end {
            route.left_at = route.left_at.min(position);
        }
        if best[at] >= Some(route) {
            continue;
        }
        best[at] = Some(route);
        match ops.get(at) {
            Some(&Op::Fork { otherwise, .. }) => todo.extend([(at + 1, route), (otherwise, route)]),
            Some(&Op::Jump(target)) => todo.push((target, route)),
            Some(Op::Capture { .. }) => todo.push((at + 1, route)),
            _ => {}
        }
    }
    best
}
