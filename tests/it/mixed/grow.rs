//! Growing a typed grammar, one feature at a time.
//!
//! Few grammars that are drawn whole get accepted, and those are the tame ones. Here a change is
//! kept whenever the compiler accepts the result, so a grammar stays at the edge of what it takes.

use super::meaning::Meaning;
use super::model::{
    Action, Alternative, Binds, Expr, Fixity, NAME, Operator, Options, Rule, Type, Typed,
};
use crate::oracle::{Rng, Subject, Token};
use std::collections::BTreeSet;

const TERMINALS: [Token; 9] = ["a", "b", "c", "d", "e", "f", "g", "h", "i"];

/// Each changes the rule with the given index. One that is listed twice is tried twice as often.
const FEATURES: &[fn(&mut Grower, usize)] = &[
    Grower::add_alternative,
    Grower::add_item,
    Grower::add_like_neighbour,
    Grower::add_operator,
    Grower::add_operator,
    Grower::add_left_recursion,
    Grower::add_nested_use,
    Grower::add_common_prefix,
    Grower::add_common_prefix,
    Grower::add_attribute,
    Grower::repeat_items,
    Grower::make_choice,
    Grower::extract_rule,
    Grower::use_template,
    Grower::soften_keyword,
    Grower::add_except,
];

/// The accepted stages of one grammar, as it goes through `changes` changes.
pub fn stages(seed: u64, changes: usize) -> impl Iterator<Item = (Typed, Subject)> {
    let mut grower = Grower::new(Rng::new(seed));
    (0..changes).filter_map(move |_| {
        let before = grower.typed.clone();
        let rule = grower.rng.below(before.rules.len());
        grower.rng.pick(FEATURES)(&mut grower, rule);
        let is_sound = is_sound(&grower.typed);
        let subject = is_sound.then(|| Subject::accepted(grower.typed.source("G"))).flatten();
        if subject.is_none() {
            grower.typed = before;
        }
        Some((grower.typed.clone(), subject?))
    })
}

/// Whether nothing but a conflict could keep it from being tested.
fn is_sound(typed: &Typed) -> bool {
    typed.operands_fit()
        && Meaning::of(typed).is_some()
        && (!typed.has_views || typed.views_mirror_values())
}

struct Grower {
    rng: Rng,
    typed: Typed,
    /// What rules and terminals draw their types from.
    types: &'static [Option<Type>],
    span_chance: usize,
}

impl Grower {
    fn new(mut rng: Rng) -> Self {
        let types =
            *rng.pick(&[&[Some(0)][..], &[Some(0), None], &[Some(0), Some(1), Some(2), None]]);
        let terminals = &TERMINALS[..rng.within(3..=TERMINALS.len())];
        let typed = Typed {
            options: Options {
                rewrite: rng.percent(65),
                greedy: rng.percent(12),
                lookahead: rng.percent(30).then(|| rng.within(2..=3)),
            },
            terminals: terminals.iter().map(|&token| (token, *rng.pick(types))).collect(),
            keywords: BTreeSet::new(),
            rules: Vec::new(),
            has_views: rng.percent(30),
            has_trivia: rng.percent(50),
            may_fail: rng.percent(20),
            is_large: rng.percent(20),
        };
        let span_chance = *rng.pick(&[0, 0, 40, 100]);
        let mut grower = Self { rng, typed, types, span_chance };
        let first = grower.terminal();
        grower.new_rule(false, vec![vec![first]]);
        grower.typed.rules[0].ty = Some(0);
        grower
    }

    fn add_alternative(&mut self, rule: usize) {
        let items = self.sequence(rule, 0, 3);
        self.insert(rule, None, items);
    }

    fn add_item(&mut self, rule: usize) {
        let item = self.expr(rule);
        self.change_items(rule, |_, items| items.into_iter().chain([item]).collect());
    }

    /// One symbol on both sides of a border between items, so that the border is hard to find.
    fn add_like_neighbour(&mut self, rule: usize) {
        let symbol = self.symbol(rule);
        self.change_items(rule, |this, mut items| {
            let longer = [&items[..], std::slice::from_ref(&symbol)].concat();
            if this.rng.percent(40) {
                let mut sequences = vec![items, longer];
                this.rng.shuffle(&mut sequences);
                items = vec![Expr::Group(sequences)];
            } else {
                items.push(this.repeated(symbol.clone()));
            }
            items.push(if this.rng.percent(70) { this.repeated(symbol) } else { symbol });
            items
        });
    }

    fn add_operator(&mut self, rule: usize) {
        use Fixity::{Left, Nonassoc, Postfix, Prefix, Right};
        let level = self.rng.within(1..=3);
        let mut fixity = *self.rng.pick(&[Left, Left, Right, Nonassoc, Prefix, Prefix, Postfix]);
        // The binary operators of one level must associate the same way.
        let is_binary = |fixity| !matches!(fixity, Prefix | Postfix);
        for other in self.typed.rules[rule].alternatives.iter().filter_map(|other| other.operator) {
            if other.level == level && is_binary(other.fixity) && is_binary(fixity) {
                fixity = other.fixity;
            }
        }
        let operator = Operator { fixity, level };
        let mut items =
            Vec::from_iter(operator.has_left_operand().then(|| self.typed.own_use(rule)));
        items.push(self.terminal());
        if self.rng.percent(40) {
            items.extend(self.sequence(rule, 1, 2));
        }
        items.extend(operator.has_right_operand().then(|| self.typed.own_use(rule)));
        self.insert(rule, Some(operator), items);
    }

    /// Direct, or through other rules if the one that it starts with leads here.
    fn add_left_recursion(&mut self, rule: usize) {
        let corner =
            if self.rng.percent(60) { self.typed.own_use(rule) } else { self.plain_rule() };
        let items = [vec![corner, self.terminal()], self.sequence(rule, 0, 1)].concat();
        self.insert(rule, None, items);
    }

    /// A use of the rule inside itself, behind something whose end is in doubt.
    fn add_nested_use(&mut self, rule: usize) {
        let symbol = self.symbol(rule);
        let items = vec![self.terminal(), self.repeated(symbol), self.typed.own_use(rule)];
        let items = [items, self.sequence(rule, 0, 1)].concat();
        self.insert(rule, None, items);
    }

    /// An alternative that starts like another. Where it reads the same through a rule of its own,
    /// reductions have to be delayed.
    fn add_common_prefix(&mut self, rule: usize) {
        let model = self.rng.pick(&self.typed.rules[rule].alternatives).clone();
        let mut items = model.items[model.middle()].to_vec();
        items.truncate(self.rng.within(1..=3));
        if !items.is_empty() && !self.typed.rules[rule].is_template && self.rng.percent(60) {
            let disguised = items.drain(..self.rng.within(1..=items.len()).min(2)).collect();
            items.insert(0, self.new_rule(false, vec![disguised]));
        }
        items.extend(self.sequence(rule, 1, 2));
        let (before, after) =
            (&model.items[..model.middle().start], &model.items[model.middle().end..]);
        self.insert(rule, model.operator, [before, &items, after].concat());
    }

    fn add_attribute(&mut self, rule: usize) {
        let options = &mut self.typed.rules[rule].options;
        match self.rng.below(5) {
            0 => options.greedy = true,
            1 | 2 => options.rewrite = true,
            _ => options.lookahead = Some(self.rng.within(2..=4)),
        }
    }

    fn repeat_items(&mut self, rule: usize) {
        self.change_items(rule, |this, items| vec![this.repeated(grouped(items))]);
    }

    fn make_choice(&mut self, rule: usize) {
        self.change_items(rule, |this, items| {
            let other = this.sequence(rule, items.len().saturating_sub(1), items.len());
            let mut sequences = vec![items, other];
            this.rng.shuffle(&mut sequences);
            vec![Expr::Group(sequences)]
        });
    }

    fn extract_rule(&mut self, rule: usize) {
        if !self.typed.rules[rule].is_template {
            self.change_items(rule, |this, items| vec![this.new_rule(false, vec![items])]);
        }
    }

    fn use_template(&mut self, rule: usize) {
        // There the argument could grow without end.
        if self.typed.rules[rule].is_template {
            return;
        }
        let mut template = self.typed.rules.iter().rposition(|rule| rule.is_template);
        if template.is_none() || self.rng.percent(30) {
            template = Some(self.typed.rules.len());
            let mut body = vec![Expr::Parameter, self.terminal(), self.terminal()];
            body.truncate(self.rng.within(1..=3));
            self.rng.shuffle(&mut body);
            self.new_rule(true, vec![body]);
        }
        let used_on = |items| template.map(|index| Expr::Rule(index, Some(grouped(items).into())));
        self.change_items(rule, |_, items| used_on(items).into_iter().collect());
    }

    fn soften_keyword(&mut self, _: usize) {
        let keyword = self.token();
        if keyword != NAME {
            self.typed.terminals.insert(keyword, None);
            self.typed.keywords.insert(keyword);
        }
    }

    fn add_except(&mut self, rule: usize) {
        let from = self.rng.percent(50).then_some(NAME);
        let excluded = (0..self.rng.within(1..=3)).map(|_| self.token()).collect();
        let except = Expr::Except(from, excluded);
        self.change_items(rule, |_, items| items.into_iter().chain([except]).collect());
    }

    /// Replaces a few neighbouring items, which are not operands, in one of the alternatives.
    fn change_items(
        &mut self,
        rule: usize,
        change: impl FnOnce(&mut Self, Vec<Expr>) -> Vec<Expr>,
    ) {
        let index = self.rng.below(self.typed.rules[rule].alternatives.len());
        let alternative = &self.typed.rules[rule].alternatives[index];
        let middle = alternative.middle();
        let start = middle.start + self.rng.below(middle.len().max(1));
        let range = start..middle.end.min(start + self.rng.pick(&[1, 1, 2]));
        let items = alternative.items[range.clone()].to_vec();
        let changed = change(self, items);
        self.typed.rules[rule].alternatives[index].items.splice(range, changed);
    }

    fn insert(&mut self, rule: usize, operator: Option<Operator>, items: Vec<Expr>) {
        let alternative = Alternative { operator, items, action: self.action() };
        let alternatives = &mut self.typed.rules[rule].alternatives;
        alternatives.insert(self.rng.below(alternatives.len() + 1), alternative);
    }

    fn action(&mut self) -> Action {
        let spans = self.rng.percent(self.span_chance);
        match self.rng.below(20) {
            0 => Action::Present { binds: Binds::Nothing, spans },
            1..4 => Action::Absent,
            4..9 => Action::Present { binds: Binds::Values, spans },
            _ => Action::Present { binds: Binds::Everything, spans },
        }
    }

    /// Gives a use of it.
    fn new_rule(&mut self, is_template: bool, alternatives: Vec<Vec<Expr>>) -> Expr {
        let index = self.typed.rules.len();
        self.typed.rules.push(Rule {
            options: Options::default(),
            is_template,
            ty: self.rng.pick(self.types).or(self.typed.has_views.then_some(0)),
            recovers: self.rng.percent(30),
            has_label: self.rng.percent(40),
            alternatives: Vec::new(),
        });
        for items in alternatives {
            self.insert(index, None, items);
        }
        self.typed.own_use(index)
    }

    fn plain_rule(&mut self) -> Expr {
        let rule = self.rng.below(self.typed.rules.len());
        Expr::Rule(if self.typed.rules[rule].is_template { 0 } else { rule }, None)
    }

    fn token(&mut self) -> Token {
        TERMINALS[self.rng.below(self.typed.terminals.len())]
    }

    fn terminal(&mut self) -> Expr {
        Expr::Terminal(self.token())
    }

    fn symbol(&mut self, rule: usize) -> Expr {
        match self.rng.below(10) {
            0..3 => self.plain_rule(),
            3..5 if self.typed.rules[rule].is_template => Expr::Parameter,
            _ => self.terminal(),
        }
    }

    fn expr(&mut self, rule: usize) -> Expr {
        let symbol = self.symbol(rule);
        if self.rng.percent(25) { self.repeated(symbol) } else { symbol }
    }

    fn sequence(&mut self, rule: usize, least: usize, most: usize) -> Vec<Expr> {
        (0..self.rng.within(least..=most)).map(|_| self.expr(rule)).collect()
    }

    fn repeated(&mut self, item: Expr) -> Expr {
        let item = Box::new(item);
        match self.rng.below(6) {
            0 | 1 => Expr::Optional(item),
            2 => Expr::Star(item),
            3 => Expr::Plus(item),
            _ => Expr::List {
                item,
                separator: self.token(),
                may_be_empty: self.rng.percent(50),
                may_trail: self.rng.percent(50),
            },
        }
    }
}

fn grouped(items: Vec<Expr>) -> Expr {
    match <[Expr; 1]>::try_from(items) {
        Ok([only]) => only,
        Err(items) => Expr::Group(vec![items]),
    }
}
