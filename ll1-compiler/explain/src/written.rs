//! Speaking of nonterminals and productions in the terms of the grammar as written.

use crate::words::brief;
use ll1_analysis::analyse::Sets;
use ll1_analysis::cfg::{Cfg, Role, Symbol};
use ll1_analysis::graph::Graph;
use ll1_analysis::ids::{AlternativeId, NonterminalId, RuleId};
use ll1_analysis::item::{self, Item};
use ll1_analysis::resolve::{Alternative, Expr, ExprKind, Grammar};
use ll1_analysis::{Analysed, print};
use ll1_ast::{Notation, Repeat};
use ll1_base::diagnostic::Diagnostic;
use ll1_base::index::{Id, IdVec};
use ll1_base::source::Place;

pub struct Written<'a> {
    pub grammar: &'a Grammar,
    pub analysed: &'a Analysed,
    pub cfg: &'a Cfg,
    pub sets: &'a Sets,
    pub uses: IdVec<NonterminalId, Vec<Item>>,
    is_unchanged: IdVec<NonterminalId, bool>,
}

pub fn contains(outer: Place, inner: Place) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

pub fn overlaps(a: Place, b: Place) -> bool {
    a.start < b.end && b.start < a.end
}

pub fn is_textbook(grammar: &Grammar) -> bool {
    grammar.declarations.notation != Notation::Ll1
}

/// The rules that the alternatives of `rule` name.
pub fn mentioned(grammar: &Grammar, rule: RuleId) -> Vec<RuleId> {
    let mut mentioned = Vec::new();
    for &id in &grammar.rules[rule].alternatives {
        for expr in grammar.alternatives[id].all_exprs() {
            if let ExprKind::Rule(callee, _) = expr.kind {
                mentioned.push(callee);
            }
        }
    }
    mentioned
}

pub fn mentions(grammar: &Grammar) -> Graph<RuleId> {
    grammar.rules.ids().map(|rule| mentioned(grammar, rule)).collect()
}

/// The rule or template that a nonterminal is, or is part of.
pub fn rule_of(cfg: &Cfg, id: NonterminalId) -> RuleId {
    cfg[cfg[id].owner].rule().expect("an owner is a rule")
}

/// Adds a label, unless the error points at that place already.
pub fn label(error: Diagnostic, place: Place, message: impl Into<String>) -> Diagnostic {
    let is_new = error.place != place && error.labels.iter().all(|label| label.place != place);
    if is_new { error.label(place, message) } else { error }
}

impl<'a> Written<'a> {
    pub fn new(grammar: &'a Grammar, analysed: &'a Analysed) -> Self {
        let (cfg, sets) = (&analysed.written, &analysed.written_sets);
        let is_unchanged = |id| cfg[id].has_symbols_of(&analysed.cfg[id]);
        let is_unchanged = cfg.nonterminals.ids().map(is_unchanged).collect();
        Self { grammar, analysed, cfg, sets, uses: item::uses(cfg), is_unchanged }
    }

    /// Whether the parser has this nonterminal just as it was written.
    pub fn is_unchanged(&self, id: NonterminalId) -> bool {
        self.is_unchanged.get(id.index()) == Some(&true)
    }

    /// The nonterminal as written that `id` is, or that rewriting made it from.
    pub fn origin(&self, id: NonterminalId) -> NonterminalId {
        if id.index() < self.cfg.nonterminals.len() {
            return id;
        }
        let made = &self.analysed.cfg[id];
        if made.place == self.cfg[made.owner].place {
            return made.owner;
        }
        let mut helpers = self.cfg.nonterminals.entries();
        let source = helpers.find(|(_, each)| each.owner == made.owner && each.place == made.place);
        source.map_or(made.owner, |(id, _)| id)
    }

    /// The name of the rule around any nonterminal, with the arguments of a template.
    pub fn owner(&self, id: NonterminalId) -> &'a str {
        &self.cfg[self.analysed.cfg[id].owner].name
    }

    /// Every expression in the alternative at `place`, of the rule around `id`.
    fn exprs(&self, id: NonterminalId, place: Place) -> Vec<&'a Expr> {
        let rule = &self.grammar.rules[rule_of(self.cfg, id)];
        let mut alternatives = rule.alternatives.iter().map(|&id| &self.grammar.alternatives[id]);
        let around = alternatives.find(|alternative| contains(alternative.place, place));
        around.map(Alternative::all_exprs).unwrap_or_default()
    }

    /// The EBNF that a helper stands for, unless it came in as the argument of a template.
    pub fn expr(&self, helper: NonterminalId) -> Option<&'a Expr> {
        let place = self.cfg[helper].place;
        self.exprs(helper, place).into_iter().find(|expr| expr.place == place)
    }

    /// A rule's name or a helper's EBNF: `X+` rather than the loop `X*` within it.
    pub fn name(&self, id: NonterminalId) -> String {
        let is_loop = self.cfg[id].role == Role::Repetition;
        match is_loop.then(|| self.expr(id)).flatten() {
            Some(expr) => brief(&self.grammar.text(expr)),
            None => brief(&self.cfg[id].name),
        }
    }

    /// `A -> x y` for a rule, and `x y` for a helper.
    pub fn production(&self, id: NonterminalId, index: usize) -> String {
        let nonterminal = &self.cfg[id];
        let text = brief(nonterminal.productions[index].text.as_deref().unwrap_or_default());
        if nonterminal.rule().is_some() { format!("{} -> {text}", nonterminal.name) } else { text }
    }

    pub fn index_of(&self, rule: NonterminalId, alternative: AlternativeId) -> usize {
        let productions = &self.cfg[rule].productions;
        productions.partition_point(|production| production.alternative < Some(alternative))
    }

    /// The symbol in a rule's own alternative that `item` is, or is inside.
    pub fn enclosing(&self, mut item: Item) -> Item {
        while self.cfg[item.nonterminal].rule().is_none() {
            let uses = &self.uses[item.nonterminal];
            // The second loop of a list with a trailing separator is used only by the first.
            let outer = uses.iter().find(|&&call| !self.repeats(call)).or(uses.first());
            let Some(&outer) = outer else { break };
            item = outer;
        }
        item
    }

    /// Whether `item` is the call by which a loop goes round again.
    pub fn repeats(&self, item: Item) -> bool {
        self.cfg[item.nonterminal].role == Role::Repetition && item.after(self.cfg).is_empty()
    }

    pub fn alternative(&self, item: Item) -> Option<AlternativeId> {
        self.enclosing(item).production(self.cfg).alternative
    }

    /// Where the symbol at `item` is written, if it is written in the rule itself.
    pub fn place(&self, item: Item) -> Option<Place> {
        let symbol = item.symbol(self.cfg);
        if let Some(place) = self.place_of_helper(symbol) {
            return Some(place);
        }
        let (nonterminal, production) = (&self.cfg[item.nonterminal], item.production(self.cfg));
        let scope = match nonterminal.role {
            Role::Repetition | Role::Optional => nonterminal.place,
            _ => production.place,
        };
        let exprs = self.exprs(item.nonterminal, scope);

        // What is written inside a helper belongs to it, but `X+` has its first `X` outside too.
        let has_first_outside =
            |place| exprs.iter().any(|expr| expr.place == place && is_one_or_more(expr));
        let mut helpers = Vec::new();
        for &symbol in &production.symbols {
            if let Some(place) = self.place_of_helper(symbol)
                && place != scope
                && !has_first_outside(place)
            {
                helpers.push(place);
            }
        }
        let is_own =
            |place| contains(scope, place) && !helpers.iter().any(|&inner| contains(inner, place));

        let name = print::symbol(self.grammar, self.cfg, symbol)?;
        let mut places = Vec::new();
        for expr in &exprs {
            if is_own(expr.place) && self.grammar.text(expr) == name {
                places.push(expr.place);
            }
        }
        places.sort_unstable();
        let earlier = item.before(self.cfg).iter().filter(|&&other| other == symbol).count();
        places.get(earlier).copied()
    }

    fn place_of_helper(&self, symbol: Symbol) -> Option<Place> {
        let callee = &self.cfg[symbol.callee()?];
        callee.rule().is_none().then_some(callee.place)
    }

    /// The alternative around `item` as written, with `•` after that symbol.
    pub fn dotted(&self, item: Item) -> String {
        let outer = self.enclosing(item);
        let (rule, production) = (&self.cfg[outer.nonterminal], outer.production(self.cfg));
        let is_template = !matches!(rule.role, Role::Rule { used_at: None, .. });
        let text = match (production.alternative, self.place(item)) {
            (Some(alternative), Some(place)) if !is_template => {
                let items = self.grammar.alternatives[alternative].items.iter();
                let exprs: Vec<_> = items.map(|(_, expr)| self.with_dot(expr, place)).collect();
                self.grammar.sequence_text(&exprs)
            }
            _ if outer == item => {
                let name = |&symbol: &Symbol| print::symbol(self.grammar, self.cfg, symbol);
                let mut words: Vec<_> =
                    production.symbols[..=item.index].iter().filter_map(name).collect();
                words.push("•");
                words.extend(item.after(self.cfg).iter().filter_map(name));
                words.join(" ")
            }
            _ => production.text.clone().unwrap_or_default(),
        };
        format!("{} -> {}", rule.name, brief(&text))
    }

    /// A copy of `expr` that prints with `•` after the part at `place`.
    fn with_dot(&self, expr: &Expr, place: Place) -> Expr {
        // A parameter prints as its name, whatever that is.
        let verbatim = |text| ExprKind::Parameter(0, text);
        let mark = |part: &mut Expr| *part = self.with_dot(part, place);
        let mut copy = expr.clone();
        match &mut copy.kind {
            _ if !contains(expr.place, place) => {}
            kind if expr.place == place => *kind = verbatim(self.grammar.text(expr) + " •"),
            ExprKind::Repeat(inner, _) if inner.place == place => {
                inner.kind = verbatim(format!("({} •)", self.grammar.text(inner)));
            }
            ExprKind::Repeat(inner, _) => mark(inner),
            ExprKind::Rule(_, arguments) => arguments.iter_mut().for_each(mark),
            ExprKind::List(_, arguments) => arguments.iter_mut().for_each(mark),
            ExprKind::Group(sequences) => {
                for sequence in sequences {
                    sequence.exprs.iter_mut().for_each(mark);
                }
            }
            _ => {}
        }
        copy
    }

    /// Points at the use of the template, if `id` is part of one.
    pub fn label_use(&self, error: Diagnostic, id: NonterminalId) -> Diagnostic {
        match self.cfg[self.analysed.cfg[id].owner].role {
            Role::Rule { used_at: Some(place), .. } => {
                label(error, place, "...in this use of the template")
            }
            _ => error,
        }
    }
}

fn is_one_or_more(expr: &Expr) -> bool {
    match expr.kind {
        ExprKind::List(list, _) => !list.may_be_empty,
        _ => matches!(expr.kind, ExprKind::Repeat(_, Repeat::Plus)),
    }
}
