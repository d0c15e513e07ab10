//! What the search for a fix can decide on: attributes, and new shapes for rules with operators.

use super::draft::Draft;
use super::operators;
use crate::words;
use ll1_analysis::ids::RuleId;
use ll1_analysis::print;
use ll1_analysis::resolve::Grammar;
use ll1_ast::Options;
use ll1_base::groups::Groups;
use ll1_base::id_set::IdSet;
use std::cmp::Reverse;
use std::collections::BTreeMap;

pub const PLAIN: Options = Options { rewrite: false, greedy: false, lookahead: None };
pub const REWRITE: Options = Options { rewrite: true, ..PLAIN };
pub const GREEDY: Options = Options { greedy: true, ..PLAIN };

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Plan {
    /// What to add to each rule. None is empty.
    pub attributes: BTreeMap<RuleId, Options>,
    pub rewrites_everywhere: bool,
    /// The rules whose operators get the usual precedence.
    pub precedence: IdSet<RuleId>,
    /// A rule with precedence that is written as layers instead.
    pub layers: Option<RuleId>,
}

impl Plan {
    pub fn everywhere() -> Self {
        Self { rewrites_everywhere: true, ..Self::default() }
    }

    pub fn precedence(rule: RuleId) -> Self {
        Self { precedence: IdSet::from_iter([rule]), ..Self::default() }
    }

    /// What it adds to `rule`.
    pub fn options(&self, rule: RuleId) -> Options {
        self.attributes.get(&rule).copied().unwrap_or(PLAIN)
    }

    #[must_use]
    pub fn with(self, rule: RuleId, options: Options) -> Self {
        let own = self.options(rule);
        self.with_only(rule, options.or(own))
    }

    /// It with just `options` on `rule`.
    #[must_use]
    pub fn with_only(mut self, rule: RuleId, options: Options) -> Self {
        if options == PLAIN {
            self.attributes.remove(&rule);
        } else {
            self.attributes.insert(rule, options);
        }
        self
    }

    #[must_use]
    pub fn and(mut self, other: &Self) -> Self {
        self.rewrites_everywhere |= other.rewrites_everywhere;
        self.precedence.add(&other.precedence);
        self.layers = self.layers.or(other.layers);
        other.attributes.iter().fold(self, |plan, (&rule, &options)| plan.with(rule, options))
    }

    /// What it has beyond `base`.
    #[must_use]
    pub fn beyond(mut self, base: &Self) -> Self {
        self.rewrites_everywhere &= !base.rewrites_everywhere;
        self.precedence = self.precedence.without(&base.precedence);
        for (&rule, given) in &base.attributes {
            let own = self.options(rule);
            let rest = Options {
                rewrite: own.rewrite && !given.rewrite,
                greedy: own.greedy && !given.greedy,
                lookahead: own.lookahead.filter(|_| own.lookahead != given.lookahead),
            };
            self = self.with_only(rule, rest);
        }
        self
    }

    pub fn is_greedy(&self) -> bool {
        self.attributes.values().any(|options| options.greedy)
    }

    pub fn looks_ahead(&self) -> bool {
        self.attributes.values().any(|options| options.lookahead.is_some())
    }

    /// Whether it picks among readings.
    pub fn chooses(&self) -> bool {
        self.is_greedy() || !self.precedence.is_empty()
    }

    pub fn draft(&self, grammar: &Grammar) -> Option<Draft> {
        let mut draft = Draft::of(grammar);
        if self.rewrites_everywhere {
            draft.rewrite_everywhere();
        }
        for (&rule, &options) in &self.attributes {
            draft.add_options(rule, options);
        }
        for rule in self.precedence.iter() {
            operators::give_precedence(&mut draft, rule)?;
        }
        if let Some(rule) = self.layers {
            operators::write_as_layers(&mut draft, rule)?;
        }
        Some(draft)
    }

    /// Such as "#[rewrite] on `A` and `B`, and #[greedy] on `B`". `None` if it has no attributes.
    pub fn attributes_text(&self, grammar: &Grammar) -> Option<String> {
        // Attributes that go on the same rules are named together.
        let mut rules_by_name = Groups::default();
        for (&rule, &options) in &self.attributes {
            for name in print::option_names(options) {
                // That gives `rewrite`, `lookahead`, `greedy`: the order in which they apply.
                rules_by_name.push(Reverse(name), rule);
            }
        }
        let mut parts = Vec::new();
        if self.rewrites_everywhere {
            parts.push("#![rewrite] at the top of the grammar".into());
        }
        for together in rules_by_name.chunk_by(|(_, a), (_, b)| a == b) {
            let names: String =
                together.iter().map(|(Reverse(name), _)| format!("#[{name}] ")).collect();
            let rules = words::rules(grammar, together[0].1.iter().copied());
            parts.push(format!("{names}on {rules}"));
        }
        (!parts.is_empty()).then(|| parts.join(", and "))
    }
}
