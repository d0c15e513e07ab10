//! Running the actions once the sentence is known.
//!
//! If it needed no repair and no action can fail, it is simply parsed again. Otherwise values may
//! be lost on the way, and so its moves are logged, and played to a [`Salvager`].

use super::salvager::Salvager;
use super::sentence::{Sentence, parse_repairing};
use crate::engine::driver::drive;
use crate::engine::generated::{Engine, Entry};
use crate::engine::postorder::{Listener, Method};
use crate::engine::record::Record;
use crate::engine::recorder::Recorder;
use crate::error::{Error, ParseError};
use crate::failure::Failure;
use crate::item::Item;
use crate::lexeme::Lexeme;
use crate::segmented::Segmented;
use crate::table::{Job, ReductionId, SKIP, corrupt};
use crate::tree::{Mark, Marks};
use alloc::vec::Vec;
use core::mem;

/// What [`parse_recovering`](crate::Parser::parse_recovering) gives: the value `V` if it could be
/// built, and every error.
pub type Salvaged<V, E> = (Option<V>, Vec<E>);

pub(crate) fn value<M: Method, S: Entry<Engine = E>, E: Engine, I: Item<E::Token>>(
    job: &Job,
    context: &mut E::Context,
    items: impl Iterator<Item = I>,
) -> Salvaged<S::Output, ParseError<E::Token, I, E::Failure>> {
    let recorder = Recorder::new(&job.table, items, E::classify);
    let log = |is_repaired| Log((is_repaired || E::Failure::IS_POSSIBLE).then(Segmented::default));
    let Sentence { record, marks, errors, listener: log } =
        parse_repairing::<M, _, _, _, _>(job, recorder, log);
    let widen = |error| Some(E::Failure::lexer::<I::Failure>(error));
    let mut errors: Vec<_> =
        errors.into_iter().map(|error| error.map(|token| token, widen)).collect();
    let moves = match log {
        None => return (None, errors),
        // The guard keeps this out of the code of a grammar whose actions can fail.
        Some(Log(None)) if !E::Failure::IS_POSSIBLE => {
            return (Some(parse_again::<S, E>(record, context)), errors);
        }
        Some(Log(moves)) => moves.unwrap_or_else(|| corrupt()),
    };

    let mut salvager = play::<E, _>(moves, record, &marks, context, &mut errors);
    let is_lost = salvager.is_lost();
    let failed = |fault| Error::action(fault, E::describe, E::Failure::action::<I::Failure>);
    errors.extend(salvager.faults.into_iter().map(failed));
    errors.sort_by_key(Error::position);
    (S::pop(&mut salvager.values).filter(|_| !is_lost), errors)
}

/// Parses a sentence whose depth has been checked, with actions that cannot fail.
fn parse_again<S: Entry<Engine = E>, E: Engine>(
    mut record: Record<E::Token>,
    context: &mut E::Context,
) -> S::Output {
    let tokens = mem::take(&mut record.tokens).into_iter().enumerate();
    let items = tokens.map(|(index, token)| (token, record.span(index)));
    S::output(drive(S::START, usize::MAX, items, context).unwrap_or_else(|_| corrupt()))
}

/// Plays `moves` over the leaves of `record`. A skipped token goes to the error that blames it.
fn play<'c, E: Engine, Inner>(
    moves: Segmented<Option<ReductionId>>,
    mut record: Record<E::Token>,
    marks: &Marks,
    context: &'c mut E::Context,
    errors: &mut [Error<E::Token, Inner>],
) -> Salvager<'c, E> {
    let (mut tokens, mut items_read) = (mem::take(&mut record.tokens).into_iter(), 0);
    let leaves = record.terminals.iter().copied().chain([E::END]).zip(marks.each()).enumerate();
    let mut lexemes = leaves.filter_map(|(leaf, (terminal, mark))| {
        let token = if matches!(mark, None | Some(Mark::Skipped)) { tokens.next() } else { None };
        let position = items_read;
        items_read += usize::from(mark != Some(Mark::Missing));
        if terminal != SKIP && matches!(mark, None | Some(Mark::Missing)) {
            return Some(Lexeme { terminal, token, position, span: record.span(leaf) });
        }
        if mark == Some(Mark::Skipped)
            && let Ok(blamed) = errors.binary_search_by_key(&position, Error::position)
        {
            errors[blamed].set_found(token?);
        }
        None
    });
    let mut read = || lexemes.next().unwrap_or_else(|| corrupt());
    let mut next = read();
    let mut salvager = Salvager::new(context, next.span.start);
    moves.into_segments().flatten().for_each(|reduction| match reduction {
        Some(reduction) => salvager.reduce(reduction, next.span.start),
        None => salvager.shift(mem::replace(&mut next, read())),
    });
    salvager
}

/// The moves of a parse, if they are wanted: each is a reduction, or else a shift.
struct Log(Option<Segmented<Option<ReductionId>>>);

impl Log {
    #[inline]
    fn push(&mut self, reduction: Option<ReductionId>) {
        if let Some(moves) = &mut self.0 {
            moves.push(reduction);
        }
    }
}

impl Listener for Log {
    #[inline]
    fn shift(&mut self) {
        self.push(None);
    }

    #[inline]
    fn mark(&self) -> u32 {
        0
    }

    #[inline]
    fn node(&mut self, reduction: ReductionId, _: u32) {
        self.push(Some(reduction));
    }

    #[inline]
    fn join(&mut self, reduction: ReductionId) {
        self.push(Some(reduction));
    }
}
