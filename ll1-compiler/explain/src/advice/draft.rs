//! A copy of the grammar with changes made to it.
//!
//! One draft is both what a trial analyses and what the edits of a fix are written from, so the
//! advice that is checked is the advice that is given.

use crate::written;
use ll1_analysis::graph;
use ll1_analysis::ids::{AlternativeId, RuleId};
use ll1_analysis::resolve::{Alternative, Expr, ExprKind, Grammar, Rule};
use ll1_ast::{Name, Options, names};
use ll1_base::id_set::IdSet;
use ll1_base::index::IdVec;
use ll1_base::source::Place;

#[derive(Clone)]
pub struct Draft {
    pub grammar: Grammar,
    /// For each rule, itself or the rule that it was split from.
    pub origins: IdVec<RuleId, RuleId>,
    /// Whether types, bindings or actions would have to change too. Only the author can do that,
    /// so such a draft is advice in words alone.
    pub needs_author: bool,
    /// What a comparison of the rules' attributes would not show.
    pub changes: Vec<Change>,
}

#[derive(Clone)]
#[cfg_attr(not(feature = "edits"), expect(dead_code, reason = "only edits read its fields"))]
pub enum Change {
    RewriteEverywhere,
    /// An alternative as written gives way to any number of new ones.
    Alternative {
        old: AlternativeId,
        new: Vec<AlternativeId>,
    },
    /// All the alternatives of a rule are new.
    Body(RuleId),
    /// The expressions at a place give way to one.
    Exprs {
        rule: RuleId,
        old: Place,
        new: Expr,
    },
}

/// A draft, and what to call it.
pub struct Proposal {
    pub text: String,
    pub draft: Draft,
}

/// An expression that is written nowhere yet.
pub fn made(kind: ExprKind) -> Expr {
    Expr { kind, place: Place::default() }
}

pub fn call(rule: RuleId) -> Expr {
    made(ExprKind::Rule(rule, Vec::new()))
}

/// An alternative with no bindings and no action. It gets its rule when a draft takes it in.
pub fn plain_alternative(rule: RuleId, exprs: Vec<Expr>) -> Alternative {
    let items = exprs.into_iter().map(|expr| (None, expr)).collect();
    let (spans, action, precedence, place) = Default::default();
    Alternative { rule, items, spans, action, precedence, view: None, place }
}

impl Draft {
    pub fn of(grammar: &Grammar) -> Self {
        let origins = grammar.rules.ids().collect();
        Self { grammar: grammar.clone(), origins, needs_author: false, changes: Vec::new() }
    }

    pub fn add_options(&mut self, rule: RuleId, options: Options) {
        let own = &mut self.grammar.rules[rule].options;
        *own = options.or(*own);
    }

    pub fn rewrite_everywhere(&mut self) {
        for rule in self.grammar.rules.ids() {
            self.grammar.rules[rule].options.rewrite = true;
        }
        self.changes.push(Change::RewriteEverywhere);
    }

    /// Puts `new` where the alternative `old` is, and gives their ids.
    pub fn replace_alternative(
        &mut self,
        old: AlternativeId,
        new: Vec<Alternative>,
    ) -> Vec<AlternativeId> {
        let rule = self.grammar.alternatives[old].rule;
        let new = self.take_in(rule, new);
        let alternatives = &mut self.grammar.rules[rule].alternatives;
        if let Some(index) = alternatives.iter().position(|&id| id == old) {
            *alternatives = [&alternatives[..index], &new, &alternatives[index + 1..]].concat();
        }
        self.changes.push(Change::Alternative { old, new: new.clone() });
        new
    }

    pub fn replace_body(&mut self, rule: RuleId, alternatives: Vec<Alternative>) {
        self.grammar.rules[rule].alternatives = self.take_in(rule, alternatives);
        if !self.is_new(rule) {
            self.changes.push(Change::Body(rule));
        }
    }

    /// Gives an alternative new `exprs`, which differ from its own in having `new` at `old`.
    pub fn replace_exprs(&mut self, id: AlternativeId, exprs: Vec<Expr>, old: Place, new: Expr) {
        let alternative = &mut self.grammar.alternatives[id];
        let rule = alternative.rule;
        let with_binding = |expr: Expr| {
            let same = alternative.items.iter().find(|(_, own)| own.place == expr.place);
            (same.and_then(|(binding, _)| binding.clone()), expr)
        };
        alternative.items = exprs.into_iter().map(with_binding).collect();
        self.changes.push(Change::Exprs { rule, old, new });
    }

    /// Adds a rule with the type of `origin` and no alternatives yet. Its name is that of `origin`
    /// with the first of `suffix(1)`, `suffix(2)` and so on that leaves it free, in all three forms
    /// of grammar.
    pub fn add_rule(&mut self, origin: RuleId, suffix: &dyn Fn(usize) -> String) -> RuleId {
        let Grammar { rules, terminals, .. } = &self.grammar;
        let stem = names::spelling(&rules[origin].name.text);
        let is_free = |name: &String| {
            rules.iter().all(|rule| names::spelling(&rule.name.text) != *name)
                && terminals.iter().all(|terminal| terminal.text != *name)
        };
        let text = (1..).map(|attempt| format!("{stem}{}", suffix(attempt))).find(is_free);
        let rule = Rule {
            name: Name { text: text.unwrap_or_default(), place: Place::default() },
            is_public: false,
            options: Options::default(),
            recover: None,
            alternatives: Vec::new(),
            parts: Vec::new(),
            ..rules[origin].clone()
        };
        self.origins.push(origin);
        self.grammar.rules.push(rule)
    }

    pub fn is_new(&self, rule: RuleId) -> bool {
        self.origins[rule] != rule
    }

    /// The rules of `original` that the changes leave without any use.
    pub fn orphans(&self, original: &Grammar) -> IdSet<RuleId> {
        let all: IdSet<_> = original.rules.ids().collect();
        let used = graph::reachable(&written::mentions(original), &original.entries);
        // What a rule that was unused needs is kept too.
        let mut roots = original.entries.clone();
        roots.extend(all.without(&used).iter());
        all.without(&graph::reachable(&written::mentions(&self.grammar), &roots))
    }

    fn take_in(&mut self, rule: RuleId, alternatives: Vec<Alternative>) -> Vec<AlternativeId> {
        let push =
            |alternative| self.grammar.alternatives.push(Alternative { rule, ..alternative });
        alternatives.into_iter().map(push).collect()
    }
}
