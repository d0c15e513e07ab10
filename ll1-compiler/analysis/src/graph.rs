//! Directed graphs over ids. Nothing here recurses, so a chain of any length is fine.

use crate::ids::TerminalSet;
use ll1_base::id_set::IdSet;
use ll1_base::index::{Id, IdVec};

/// The successors of each node.
pub type Graph<I> = IdVec<I, Vec<I>>;

/// The nodes that can be reached from `roots`, these included.
pub fn reachable<I: Id>(graph: &Graph<I>, roots: &[I]) -> IdSet<I> {
    let (mut seen, mut todo) = (IdSet::default(), roots.to_vec());
    while let Some(node) = todo.pop() {
        if seen.insert(node) {
            todo.extend(&graph[node]);
        }
    }
    seen
}

/// The strongly connected components (Tarjan), each after all that it reaches. The first node of
/// each is the one by which the search entered it.
pub fn components<I: Id>(graph: &Graph<I>) -> Vec<Vec<I>> {
    const UNSEEN: usize = 0;
    const CLOSED: usize = usize::MAX;
    // The lowest height on `open` that a node is known to reach.
    let mut low = graph.parallel(UNSEEN);
    // The nodes that have been entered, and are in no component yet.
    let mut open = Vec::new();
    let mut found = Vec::new();
    for root in graph.ids() {
        // In place of the call stack: each node, its height on `open`, and its next edge.
        let mut path = Vec::new();
        let mut entering = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                low[node] = open.len();
                path.push((node, open.len(), 0));
            }
            let Some((node, height, edge)) = path.last_mut() else { break };
            match graph[*node].get(*edge) {
                Some(&next) if low[next] == UNSEEN => entering = Some(next),
                Some(&next) => {
                    low[*node] = low[*node].min(low[next]);
                    *edge += 1;
                }
                None => {
                    if low[*node] == *height {
                        let component = open.split_off(*height - 1);
                        for &member in &component {
                            low[member] = CLOSED;
                        }
                        found.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    found
}

/// Whether a component of `graph` has a cycle.
pub fn is_cyclic<I: Id>(graph: &Graph<I>, component: &[I]) -> bool {
    component.len() > 1 || graph[component[0]].contains(&component[0])
}

/// The components that have a cycle, each in order, and in the order of their first nodes.
pub fn cycles<I: Id>(graph: &Graph<I>) -> Vec<Vec<I>> {
    let mut cycles = components(graph);
    cycles.retain(|component| is_cyclic(graph, component));
    for component in &mut cycles {
        component.sort_unstable();
    }
    cycles.sort_unstable_by_key(|component| component[0]);
    cycles
}

/// Adds to each node's set the sets of all that it reaches, with one union for each edge
/// (DeRemer and Pennello's digraph algorithm).
pub fn propagate<I: Id>(graph: &Graph<I>, sets: &mut IdVec<I, TerminalSet>) {
    for component in components(graph) {
        let mut union = TerminalSet::default();
        for &member in &component {
            union.add(&sets[member]);
            for &next in &graph[member] {
                union.add(&sets[next]);
            }
        }
        for &member in &component {
            sets[member] = union.clone();
        }
    }
}
