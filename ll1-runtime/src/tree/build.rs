//! Building a tree from a parse.

use super::marks::{Mark, Marks};
use super::outline::Outline;
use super::preorder::Reduced;
use super::storage::{RuleOf, Tree};
use crate::engine::postorder::{Listener, Method};
use crate::engine::record::Record;
use crate::engine::recorder::Recorder;
use crate::error::{Error, ErrorKind, SyntaxError};
use crate::item::Item;
use crate::limits::TREE_SIZE;
use crate::segmented::Segmented;
use crate::table::{Job, Reduction, ReductionId, SKIP, Symbol, TerminalId, corrupt, dot};
use alloc::vec;
use alloc::vec::Vec;

impl<T, R> Tree<T, R> {
    pub(crate) fn parse<M: Method, I: Iterator<Item: Item<T>>>(
        job: &Job,
        rule_of: RuleOf<R>,
        items: I,
        classify: impl Fn(&T) -> TerminalId,
    ) -> Result<Self, SyntaxError<T, I::Item>> {
        let mut recorder = Recorder::new(&job.table, items, classify);
        let parsed = M::parse(job, &mut recorder, Builder::default);
        let builder = parsed.map_err(|halt| recorder.error(&job.table, halt))?;
        builder.check_size(&recorder.record)?;
        Ok(builder.finish(job, rule_of, recorder.record, Marks::default()))
    }
}

#[derive(Default)]
pub(crate) struct Builder {
    nodes: Segmented<Reduced>,
    /// How many terminals and nodes there are so far. Only its low bits go into the nodes.
    position: usize,
}

impl Listener for Builder {
    #[inline]
    fn shift(&mut self) {
        self.position += 1;
    }

    #[inline]
    fn mark(&self) -> u32 {
        self.position as u32
    }

    #[inline]
    fn node(&mut self, reduction: ReductionId, start: u32) {
        self.position += 1;
        self.nodes.push(Reduced { reduction, start, end: self.mark() });
    }

    #[inline]
    fn join(&mut self, _: ReductionId) {}
}

impl Builder {
    /// A builder that has only a root, for the rule that `job` starts with.
    pub fn bare(job: &Job) -> Self {
        let table = &job.table;
        let name = table.rest(dot(job.start, 0)).iter().find_map(|symbol| match *symbol {
            Symbol::Expand(row) | Symbol::Descend(row) => Some(&*table.rows[row as usize].name),
            _ => None,
        });
        let ends_rule = |reduction: &Reduction| {
            reduction.node.is_some_and(|(rule, _)| Some(table.rules[rule as usize]) == name)
        };
        let reduction = table.reductions.iter().position(ends_rule).unwrap_or_else(|| corrupt());
        let mut builder = Self::default();
        builder.node(reduction as ReductionId, 0);
        builder
    }

    /// Fails if the tree that has the leaves of `record` would be over the limit.
    pub fn check_size<T, U, E>(&self, record: &Record<T>) -> Result<(), Error<U, E>> {
        let leaves = record.terminals.len();
        if self.nodes.len() + leaves <= TREE_SIZE {
            return Ok(());
        }
        Err(Error::new(ErrorKind::TooLarge, record.tokens.len(), record.span(leaves)))
    }

    pub fn finish<T, R>(
        self,
        job: &Job,
        rule_of: RuleOf<R>,
        mut record: Record<T>,
        marks: Marks,
    ) -> Tree<T, R> {
        record.shrink_to_fit();
        let terminals = self.position - self.nodes.len();
        let has_only_terminals = terminals == record.terminals.len();
        let terminal_leaves =
            (!has_only_terminals).then(|| terminal_leaves(&record.terminals, &marks, terminals));
        let outline = Outline::new(self.nodes, job.table.reductions.len());
        Tree { table: job.table.clone(), rule_of, record, marks, outline, terminal_leaves }
    }
}

/// The indices of the `count` leaves that are part of the sentence, and then the number of leaves.
fn terminal_leaves(leaves: &[TerminalId], marks: &Marks, count: usize) -> Vec<u32> {
    // Trivia is common and irregular, so this overwrites it rather than branch on it.
    let (mut indices, mut next) = (vec![0; count + marks.count(0..leaves.len()) + 1], 0);
    for (leaf, &terminal) in leaves.iter().enumerate() {
        indices[next] = leaf as u32;
        next += usize::from(terminal != SKIP);
    }
    indices[next] = leaves.len() as u32;
    indices.truncate(next + 1);
    if marks.extent().is_some() {
        let left_out = marks.iter().filter(|&(_, mark)| mark != Mark::Missing);
        let mut left_out = left_out.map(|(leaf, _)| leaf as u32).peekable();
        indices.retain(|leaf| left_out.next_if_eq(leaf).is_none());
    }
    indices
}
