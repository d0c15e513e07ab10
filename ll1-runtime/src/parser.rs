//! The ways of running a grammar.

use crate::engine::input::Lexicon;
use crate::engine::record::Job;
use crate::engine::steps::drive;
use crate::engine::values::{Engine, Entry};
use crate::error::Error;
use crate::failure::{Failure, Merged, Never};
use crate::item::Item;
use crate::trace::Trace;
use crate::tree::Tree;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

/// An entry point of a grammar over tokens `T`. Only `grammar!` implements it.
///
/// `P` and `ENTRY` are as in [`Parser`].
pub trait Language<T, P = (), const ENTRY: usize = 0> {
    /// The type of the entry rule.
    type Output;
    /// The enum of the grammar's rules.
    type Rule: Copy + 'static;
    /// The type that `context` declares, or `()`.
    type Context: ?Sized;
    #[doc(hidden)]
    type Failure: Failure;
    #[doc(hidden)]
    type Engine: Engine<Token = T, Rule = Self::Rule, Context = Self::Context, Failure = Self::Failure>;
    #[doc(hidden)]
    type Entry: Entry<Engine = Self::Engine, Output = Self::Output>;
}

pub(crate) const DEFAULT_MAX_DEPTH: usize = 10_000_000;

/// The error of a run without actions over the items `I`.
pub(crate) type SyntaxError<T, I> = Error<T, <<I as Item<T>>::Failure as Failure>::Error>;
/// The error of a run over the items `I`, with actions that fail as `A` says.
pub(crate) type ParseError<T, I, A> = Error<T, Merged<<I as Item<T>>::Failure, A>>;

/// The parser for one entry point of the grammar `G`, over tokens `T`. It holds only settings,
/// so it is free to make, copy and share.
///
/// `P` is a tuple of the grammar's type parameters, and of `&'a ()` for each lifetime that `T`
/// does not mention. `ENTRY` counts the entry points from 0, in source order.
///
/// Each method takes any iterator of [`Item`]s, reads it lazily, and reads nothing past an error.
pub struct Parser<G, T, P = (), const ENTRY: usize = 0> {
    pub(crate) max_depth: usize,
    types: Types<G, T, P>,
}

/// Mentions the types without owning any, so that they do not bear on `Send` and `Sync`.
type Types<G, T, P> = PhantomData<fn() -> (G, T, P)>;

impl<G, T, P, const ENTRY: usize> Parser<G, T, P, ENTRY> {
    #[doc(hidden)]
    pub const DEFAULT: Self = Self { max_depth: DEFAULT_MAX_DEPTH, types: PhantomData };

    /// Bounds the parser's stack, which is on the heap. The default is 10,000,000.
    ///
    /// A tree at most `rules` deep is never refused, and the stack stays in proportion to
    /// `rules`. Input that needs more gives [`ErrorKind::TooDeep`](crate::ErrorKind::TooDeep).
    /// Nesting that takes no stack, such as left recursion, is not counted.
    #[must_use]
    pub const fn max_depth(mut self, rules: usize) -> Self {
        self.max_depth = rules;
        self
    }
}

impl<G: Language<T, P, ENTRY>, T, P, const ENTRY: usize> Parser<G, T, P, ENTRY> {
    /// Parses `tokens`, running the actions, and gives the entry rule's value.
    #[inline]
    pub fn parse<I: Item<T>>(
        &self,
        tokens: impl IntoIterator<Item = I>,
    ) -> Result<G::Output, ParseError<T, I, G::Failure>>
    where
        G: Language<T, P, ENTRY, Context = ()>,
    {
        self.parse_with(&mut (), tokens)
    }

    /// [`parse`](Self::parse), for a grammar that declares a `context`.
    #[inline]
    pub fn parse_with<I: Item<T>>(
        &self,
        context: &mut G::Context,
        tokens: impl IntoIterator<Item = I>,
    ) -> Result<G::Output, ParseError<T, I, G::Failure>> {
        match drive(G::Entry::START, self.max_depth, tokens.into_iter(), context) {
            Ok(done) => Ok(G::Entry::output(done)),
            Err(refusal) => Err(refusal
                .into_error::<I::Failure, G::Failure>(G::Engine::table(), G::Engine::describe)),
        }
    }

    /// Checks that `tokens` are a sentence. Runs no action.
    #[inline]
    pub fn recognize<I: Item<T>>(
        &self,
        tokens: impl IntoIterator<Item = I>,
    ) -> Result<(), SyntaxError<T, I>> {
        type Recognize<E> = <E as Engine>::Recognize;
        match drive(G::Entry::START, self.max_depth, tokens.into_iter(), &mut ()) {
            Ok::<Recognize<G::Engine>, _>(_) => Ok(()),
            Err(refusal) => {
                Err(refusal.into_error::<I::Failure, Never>(G::Engine::table(), |_| None))
            }
        }
    }

    /// Builds the parse tree, in the shape of the grammar as written. Runs no action.
    pub fn tree<I: Item<T>>(
        &self,
        tokens: impl IntoIterator<Item = I>,
    ) -> Result<Tree<T, G::Rule>, SyntaxError<T, I>> {
        Tree::parse(self.job(), G::Engine::rules(), tokens.into_iter(), G::Engine::classify)
    }

    /// The leftmost derivation: the alternatives used, counted from 1 in source order.
    pub fn derivation<I: Item<T>>(
        &self,
        tokens: impl IntoIterator<Item = I>,
    ) -> Result<Vec<usize>, SyntaxError<T, I>> {
        Ok(self.tree(tokens)?.derivation())
    }

    /// Records the parser's moves, to display as the textbook's table of stack, input and action.
    pub fn trace<I: Item<T>>(&self, tokens: impl IntoIterator<Item = I>) -> Trace {
        Trace::parse(self.job(), tokens.into_iter(), G::Engine::classify)
    }

    pub(crate) fn job(&self) -> Job {
        Job { table: G::Engine::table(), start: G::Entry::START, max_depth: self.max_depth }
    }
}

impl<G, T, P, const ENTRY: usize> Clone for Parser<G, T, P, ENTRY> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G, T, P, const ENTRY: usize> Copy for Parser<G, T, P, ENTRY> {}

impl<G, T, P, const ENTRY: usize> fmt::Debug for Parser<G, T, P, ENTRY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("max_depth", &self.max_depth).finish()
    }
}
