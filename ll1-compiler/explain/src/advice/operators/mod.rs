//! Giving a rule's operators the precedence that they usually have.
//!
//! ```text
//! E -> E Op E | "-" E | n;    E -> #[left(1)] E "+" E | #[left(2)] E "*" E | #[prefix(3)] "-" E | n;
//! Op -> "+" | "*";
//! ```

mod gather;
mod layers;
mod operand;
mod rank;
mod usual;

pub use gather::{Shape, shape};
pub use layers::write_as_layers;
pub use operand::tighten_operand;
pub use usual::{is_arithmetic_or_logic, key};

use super::draft::Draft;
use gather::{Gathered, gather};
use ll1_analysis::ids::RuleId;
use ll1_analysis::resolve::{Alternative, Grammar};
use ll1_ast::{Fixity, Precedence};
use ll1_base::groups::Groups;
use ll1_base::limits;
use rank::{Ranked, Ranker};
use usual::Rank;

/// Whether some operators of `host` compete for an operand, and not all have a precedence.
pub fn lacks_precedence(grammar: &Grammar, host: RuleId) -> bool {
    let gathered = gather(grammar, host);
    let alternatives: Vec<_> = flattened(grammar, &gathered).collect();
    let shapes = || alternatives.iter().filter_map(|alternative| shape(host, alternative));
    let is_open = |alternative: &&Alternative| {
        shape(host, alternative).is_some()
            && alternative.precedence.is_none()
            && !is_dangling(grammar, host, alternative, &alternatives)
    };
    shapes().any(|shape| shape != Shape::Prefix)
        && shapes().any(|shape| shape != Shape::Postfix)
        && alternatives.iter().any(is_open)
}

/// Gives every operator of `host` a level. `None` if there would be too many.
pub fn give_precedence(draft: &mut Draft, host: RuleId) -> Option<()> {
    let grammar = draft.grammar.clone();
    let gathered = gather(&grammar, host);
    let alternatives: Vec<_> = flattened(&grammar, &gathered).collect();
    let ranker = Ranker::new(&grammar, host, &alternatives);

    // For each alternative as written, what it becomes, and whether that is just itself.
    let mut outcomes = Vec::new();
    for each @ Gathered { old, new, needs_author } in &gathered {
        draft.needs_author |= needs_author;
        let (mut ranked, mut is_kept) = (Vec::new(), new.is_none());
        for alternative in flattened(&grammar, std::slice::from_ref(each)) {
            let is_declared = alternative.precedence.is_some();
            if let Some(split) =
                (!is_declared).then(|| ranker.split(draft, alternative, *old)).flatten()
            {
                is_kept = false;
                ranked.extend(split);
                continue;
            }
            let is_left_alone =
                !is_declared && is_dangling(&grammar, host, alternative, &alternatives);
            let rank = ranker.rank(alternative, *old).filter(|_| !is_left_alone);
            ranked.push(Ranked { alternative: alternative.clone(), rank });
        }
        outcomes.push((*old, is_kept, ranked));
    }

    let levels = Levels::of(outcomes.iter().flat_map(|(_, _, ranked)| ranked));
    if levels.0.len() > limits::PRECEDENCE_LEVELS || !ranker.is_complete() {
        return None;
    }
    for (old, is_kept, ranked) in outcomes {
        let with_level = |ranked: Ranked| Alternative {
            precedence: levels.precedence(&ranked),
            ..ranked.alternative
        };
        let mut new: Vec<_> = ranked.into_iter().map(with_level).collect();
        if is_kept {
            draft.grammar.alternatives[old] = new.pop()?;
        } else {
            draft.replace_alternative(old, new);
        }
    }
    draft.grammar.rules[host].options.rewrite = true;
    Some(())
}

fn flattened<'a>(
    grammar: &'a Grammar,
    gathered: &'a [Gathered],
) -> impl Iterator<Item = &'a Alternative> {
    gathered.iter().flat_map(|Gathered { old, new, .. }| {
        new.as_deref().unwrap_or(std::slice::from_ref(&grammar.alternatives[*old]))
    })
}

/// Whether a prefix operator is the start of another alternative, or the other way round, as with
/// a dangling `else`. With levels, rewriting could not factor the two.
fn is_dangling(
    grammar: &Grammar,
    host: RuleId,
    alternative: &Alternative,
    all: &[&Alternative],
) -> bool {
    let is_start_of = |short: &Alternative, long: &Alternative| {
        let mut pairs = short.items.iter().zip(&long.items);
        short.items.len() < long.items.len()
            && shape(host, short) == Some(Shape::Prefix)
            && pairs.all(|((_, a), (_, b))| grammar.text(a) == grammar.text(b))
    };
    all.iter().any(|other| is_start_of(alternative, other) || is_start_of(other, alternative))
}

/// The levels of a rule, loosest first.
struct Levels(Vec<Level>);

#[derive(Default)]
struct Level {
    number: u32,
    /// The number that it had, if it is the author's.
    declared: Option<u32>,
    /// How its binary operators associate, if the author has said.
    fixity: Option<Fixity>,
    ranks: Vec<Rank>,
}

impl Levels {
    /// New ranks go among the declared levels where their operators suggest. Those keep their
    /// order, and their numbers too where there is room.
    fn of<'r>(operators: impl Iterator<Item = &'r Ranked>) -> Self {
        let (mut declared, mut new) = (Groups::default(), Vec::new());
        for Ranked { alternative, rank } in operators {
            let rank = rank.map(|(rank, _)| rank);
            match alternative.precedence {
                Some(Precedence { fixity, level, .. }) => declared.push(level, (fixity, rank)),
                None => new.extend(rank),
            }
        }
        let mut levels = Vec::new();
        for (number, operators) in declared {
            let mut level = Level { declared: Some(number), ..Level::default() };
            for &(fixity, rank) in &operators {
                level.fixity = level.fixity.or(fixity.is_infix().then_some(fixity));
                level.ranks.extend(rank);
            }
            levels.push(level);
        }
        new.sort_unstable();
        for &rank in &new {
            if levels.iter().all(|level| !level.ranks.contains(&rank)) {
                let is_tighter = |level: &Level| {
                    !level.ranks.is_empty() && level.ranks.iter().all(|&own| own > rank)
                };
                let index = levels.iter().position(is_tighter).unwrap_or(levels.len());
                levels.insert(index, Level { ranks: vec![rank], ..Level::default() });
            }
        }
        let mut least = None;
        for level in &mut levels {
            level.number = level.declared.max(least).unwrap_or(1);
            least = Some(level.number.saturating_add(1));
        }
        Self(levels)
    }

    fn precedence(&self, Ranked { alternative, rank }: &Ranked) -> Option<Precedence> {
        if let Some(declared) = alternative.precedence {
            let level = self.0.iter().find(|level| level.declared == Some(declared.level))?;
            return Some(Precedence { level: level.number, ..declared });
        }
        let (rank, fixity) = (*rank)?;
        let level = self.0.iter().find(|level| level.ranks.contains(&rank))?;
        let fixity = level.fixity.filter(|_| fixity.is_infix()).unwrap_or(fixity);
        Some(Precedence { fixity, level: level.number, place: alternative.place })
    }
}
