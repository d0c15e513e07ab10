//! The automaton as control flow over bytes.
//!
//! With `"if"` and `name = r"[a-z]+"`, the state after `i` has a case for `f`, and leaves all else
//! to the state inside a name, which skips a run of letters and then stops.
//!
//! The code need not know every way. Where it would have to decode a character, or go back to a
//! shorter match, or where the automaton is very large, it gives the token up to the table.

use ll1_analysis::graph::{self, Graph};
use ll1_base::groups::Groups;
use ll1_base::id_set::IdSet;
use ll1_base::index::IdVec;
use ll1_base::limits;
use ll1_lexer::{Automaton, StateId};
use std::collections::VecDeque;

/// Stands for all the bytes beyond ASCII.
pub const WIDE: u8 = 0x80;

/// What a state does on a byte.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Edge {
    /// The token ends before it.
    Stop,
    /// The byte is taken.
    To(StateId),
    /// The table must find this token.
    GiveUp,
}

/// The code of one state.
#[derive(Clone, Default)]
pub struct Block {
    /// The bytes on which it stays in this state.
    pub run: Vec<u8>,
    pub cases: Vec<(Edge, Vec<u8>)>,
    /// The state that deals with all other bytes. With none, the token ends there.
    pub otherwise: Option<StateId>,
}

pub struct Flow {
    pub blocks: IdVec<StateId, Block>,
    /// The states that several others lead to, and the starts. Those that lie on a common cycle
    /// share a function, so that no text makes calls nest. Any other state is written in place.
    pub functions: Vec<Vec<StateId>>,
}

/// Each state's edge for each byte up to [`WIDE`]. Empty unless the state is written as code.
type Edges = IdVec<StateId, Vec<Edge>>;

impl Flow {
    pub fn new(automaton: &Automaton) -> Self {
        let edges = edges(automaton);
        let mut blocks = automaton.states.parallel(Block::default());
        for state in edges.ids() {
            if !edges[state].is_empty() {
                blocks[state] = block(automaton, &edges, state);
            }
        }

        let graph: Graph<StateId> = blocks.iter().map(Block::successors).collect();
        let mut entries = graph.parallel(0);
        for &state in graph.iter().flatten() {
            entries[state] += 1;
        }
        for &start in automaton.starts.iter() {
            entries[start] += 2;
        }
        let mut functions = graph::components(&graph);
        for states in &mut functions {
            states.retain(|&state| entries[state] > 1);
        }
        functions.retain(|states| !states.is_empty());
        functions.reverse();
        Self { blocks, functions }
    }
}

impl Block {
    fn successors(&self) -> Vec<StateId> {
        let mut successors = Vec::new();
        for (edge, _) in &*self.cases {
            if let Edge::To(state) = *edge {
                successors.push(state);
            }
        }
        successors.extend(self.otherwise);
        successors
    }
}

/// Goes breadth first from the starts, so the states left to the table are the rarest.
fn edges(automaton: &Automaton) -> Edges {
    let ascii: Vec<_> = (0..WIDE).map(|byte| automaton.alphabet.class(byte.into())).collect();
    let wide: IdSet<_> =
        automaton.alphabet.runs_beyond_ascii().iter().map(|&(_, class)| class).collect();
    let wide: Vec<_> = wide.iter().collect();
    let wide_target = |state: StateId| {
        let next = &automaton.states[state].next;
        wide.iter().all(|&class| next[class] == next[wide[0]]).then_some(next[wide[0]])
    };

    let mut edges: Edges = automaton.states.parallel(Vec::new());
    let mut written: IdSet<_> = automaton.starts.iter().copied().collect();
    let mut queue: VecDeque<_> = written.iter().map(|start| (start, 0)).collect();
    let mut count = queue.len();
    while let Some((state, depth)) = queue.pop_front() {
        // A character's first byte can stand for it if the next state skips the others.
        let on_wide = wide_target(state).filter(|&next| wide_target(next) == Some(next));
        let on_ascii = ascii.iter().map(|&class| Some(automaton.states[state].next[class]));
        for next in on_ascii.chain([on_wide]) {
            let has_room =
                depth < limits::COMPILED_LEXER_DEPTH && count < limits::COMPILED_LEXER_STATES;
            edges[state].push(match next {
                Some(next) if next == Automaton::dead() => Edge::Stop,
                Some(next) if written.contains(next) => Edge::To(next),
                Some(next) if has_room => {
                    written.insert(next);
                    count += 1;
                    queue.push_back((next, depth + 1));
                    Edge::To(next)
                }
                _ => Edge::GiveUp,
            });
        }
    }
    edges
}

fn block(automaton: &Automaton, edges: &Edges, state: StateId) -> Block {
    let own = &edges[state];
    let run: Vec<_> =
        (0..=WIDE).filter(|&byte| own[usize::from(byte)] == Edge::To(state)).collect();
    let leaving = group(own, &|byte| own[byte] != Edge::To(state) && own[byte] != Edge::Stop);

    // The loop that most bytes lead into can stand in, if it would end the token in the same way.
    let commonest = leaving.iter().filter_map(|(edge, bytes)| match edge {
        Edge::To(next) => Some((bytes.len(), *next)),
        Edge::Stop | Edge::GiveUp => None,
    });
    let otherwise = commonest.max().map(|(_, next)| next).filter(|next| {
        let shared = own.iter().zip(&edges[*next]).filter(|(ours, theirs)| ours == theirs);
        run.is_empty()
            && edges[*next].contains(&Edge::To(*next))
            && automaton.states[*next].winner() == automaton.states[state].winner()
            && shared.count() > own.len() * 3 / 4
    });
    let cases =
        otherwise.map_or(leaving, |next| group(own, &|byte| own[byte] != edges[next][byte]));
    Block { run, cases: cases.to_vec(), otherwise }
}

/// The bytes of each edge, among those that are `wanted`.
fn group(row: &[Edge], wanted: &dyn Fn(usize) -> bool) -> Groups<Edge, u8> {
    let mut groups = Groups::default();
    for byte in 0..=WIDE {
        if wanted(byte.into()) {
            groups.push(row[usize::from(byte)], byte);
        }
    }
    groups
}
