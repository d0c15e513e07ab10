//! Advice for a conflict between a soft keyword and the name that it counts as.
//!
//! ```text
//! Member -> "option" Path "=" | Path id;      Path -> id ("." id)*;
//! ```
//!
//! `except<id, "option">` settles it. But written into `Path`, it would also refuse `option option =`,
//! which has no conflict. So the advice depends on whether anything else leads to that `id`.

use crate::causes::Site;
use crate::words;
use crate::written::Written;
use ll1_analysis::cfg::{Production, Role, Symbol};
use ll1_analysis::ids::{NonterminalId, TerminalId, TerminalSet};
use ll1_base::id_set::IdSet;
use ll1_base::limits::explain::LABELS;

/// How to keep the keywords out of the name, if one alternative reads them as keywords and all the
/// others only as that name.
pub fn exclusion(written: &Written, site: &Site) -> Option<String> {
    let Written { grammar, cfg, sets, .. } = *written;
    let (keywords, subject) = (&site.conflict.terminals, site.subject);
    let names_of = |keyword: TerminalId| &grammar.terminals[keyword].counts_as;
    let is_common = |name: &&TerminalId| keywords.iter().all(|id| names_of(id).contains(name));
    let name = *names_of(keywords.iter().next()?).iter().find(is_common)?;

    let applies = |production: &&Production| {
        let first = sets.first_of(&production.symbols);
        first.terminals.meets(keywords) || first.nullable && sets.follow[subject].meets(keywords)
    };
    let productions: Vec<_> = cfg[subject].productions.iter().filter(applies).collect();
    if productions.len() > LABELS {
        return None;
    }
    let (as_keyword, as_name): (Vec<_>, Vec<_>) = (productions.iter())
        .map(|production| Readers::of(written, keywords, name, subject, &production.symbols))
        .partition(|readers| readers.has_keyword);
    if as_keyword.len() != 1 {
        return None;
    }
    let mut uses = Vec::new();
    for readers in as_name {
        uses.extend(readers.names);
    }
    describe(written, keywords, name, &uses)
}

fn describe(
    written: &Written,
    keywords: &TerminalSet,
    name: TerminalId,
    uses: &[NameUse],
) -> Option<String> {
    let grammar = written.grammar;
    let shown = uses.iter().find(|each| each.sharing.is_some()).or(uses.first())?;
    let members = &written.sets.first[shown.set];
    let excluded =
        grammar.keywords(name).filter(|&id| keywords.contains(id) || !members.contains(id));
    let mut operands = vec![grammar.display(name)];
    operands.extend(excluded.map(|id| grammar.display(id)));
    let except = format!("except<{}>", operands.join(", "));

    let (old, rule) = (written.name(shown.set), written.owner(shown.set));
    let keywords = words::terminals(grammar, keywords, "or");
    let mut text = match shown.sharing {
        None => format!("write `{except}` for the `{old}` that takes {keywords} in `{rule}`"),
        Some(_) => {
            format!("give this place a rule of its own, with `{except}` for its first name only")
        }
    };
    if uses.iter().any(|other| other.set != shown.set) {
        text += ", and do likewise for each other name that can come here";
    }
    text += &format!("; {keywords} is then no `{}` here", grammar.display(name));
    let reason = match shown.sharing {
        None => return Some(text),
        Some(Sharing::Rule(shared)) => format!("`{}` is used elsewhere too", written.name(shared)),
        Some(Sharing::Later) => "it also stands for later names".into(),
    };
    Some(format!("{text}. Changing the `{old}` in `{rule}` would lose more sentences: {reason}"))
}

/// A place where the name is written, and takes the keywords.
#[derive(Clone, Copy)]
struct NameUse {
    /// The helper for the name and its keywords.
    set: NonterminalId,
    sharing: Option<Sharing>,
}

/// How the parser gets to a place other than straight from the conflict.
#[derive(Clone, Copy)]
enum Sharing {
    /// Through another use of this rule.
    Rule(NonterminalId),
    /// After more tokens, as in the second round of a list.
    Later,
}

/// All that can read one of the keywords as the next token, once an alternative is chosen.
struct Readers<'a> {
    written: &'a Written<'a>,
    keywords: &'a TerminalSet,
    /// Whether one of the keywords is itself written there.
    has_keyword: bool,
    names: Vec<NameUse>,
    /// The nonterminals still to look into.
    pending: Vec<(NonterminalId, Option<Sharing>)>,
}

impl<'a> Readers<'a> {
    /// For the alternative `symbols` of `subject`.
    fn of(
        written: &'a Written<'a>,
        keywords: &'a TerminalSet,
        name: TerminalId,
        subject: NonterminalId,
        symbols: &[Symbol],
    ) -> Self {
        let (has_keyword, names, pending) = Default::default();
        let mut readers = Self { written, keywords, has_keyword, names, pending };
        if readers.add_first(symbols, None) {
            readers.add_follow(subject);
        }
        let mut whole_name: TerminalSet = written.grammar.keywords(name).collect();
        whole_name.insert(name);
        let mut seen = IdSet::default();
        while let Some((id, sharing)) = readers.pending.pop() {
            if !seen.insert(id) {
                continue;
            }
            // Only the helper of a set has the bare name in a production.
            let mut productions = written.cfg[id].productions.iter();
            let is_name = productions.any(|each| each.symbols.contains(&Symbol::Terminal(name)))
                && written.sets.first[id].without(&whole_name).is_empty();
            if is_name {
                readers.add_name(id, sharing);
            } else {
                readers.add_alternatives(id, sharing);
            }
        }
        readers
    }

    /// Adds what `symbols` start with, and says whether they can be empty.
    fn add_first(&mut self, symbols: &[Symbol], mut sharing: Option<Sharing>) -> bool {
        let sets = self.written.sets;
        for &symbol in symbols {
            if let Symbol::Terminal(terminal) = symbol {
                self.has_keyword |= self.keywords.contains(terminal);
                return false;
            }
            let Some(callee) = symbol.callee() else { continue };
            if sets.first[callee].meets(self.keywords) {
                self.pending.push((callee, sharing));
            }
            if !sets.nullable[callee] {
                return false;
            }
            sharing = sharing.or(Some(Sharing::Later));
        }
        true
    }

    fn add_follow(&mut self, subject: NonterminalId) {
        let written = self.written;
        let (mut ended, mut seen) = (vec![subject], IdSet::from_iter([subject]));
        while let Some(id) = ended.pop() {
            // A loop is left only by its decision. Anything else is also left after its tokens.
            let is_own_loop = id == subject && written.cfg[id].role == Role::Repetition;
            let sharing = (!is_own_loop).then_some(Sharing::Later);
            for item in &written.uses[id] {
                if self.add_first(item.after(written.cfg), sharing) && seen.insert(item.nonterminal)
                {
                    ended.push(item.nonterminal);
                }
            }
        }
    }

    fn add_alternatives(&mut self, id: NonterminalId, sharing: Option<Sharing>) {
        let written = self.written;
        let own = if written.cfg[id].rule().is_some() { Sharing::Rule(id) } else { Sharing::Later };
        let sharing = sharing.or((written.uses[id].len() > 1).then_some(own));
        for production in &written.cfg[id].productions {
            self.add_first(&production.symbols, sharing);
        }
    }

    fn add_name(&mut self, set: NonterminalId, sharing: Option<Sharing>) {
        let Written { cfg, uses, .. } = self.written;
        // A list or a template may make several uses of what is written once.
        let copies = cfg.nonterminals.ids().filter(|&id| cfg[id].place == cfg[set].place);
        let is_repeated = copies.map(|id| uses[id].len()).sum::<usize>() > 1;
        self.names
            .push(NameUse { set, sharing: sharing.or(is_repeated.then_some(Sharing::Later)) });
    }
}
