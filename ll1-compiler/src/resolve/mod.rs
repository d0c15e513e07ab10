//! From names to ids. Past this stage, nothing is looked up by a string.

mod grammar;
mod lifetimes;
mod terminals;

pub use grammar::{Alternative, Arm, Expr, ExprKind, Grammar, List, Rule, Terminal};
pub use lifetimes::mentions_lifetime;

use crate::diagnostic::{Code, Diagnostic};
use crate::ids::{IdVec, RuleId};
use crate::source::{Place, Source};
use crate::syntax::ast::{self, Name, Sequence, Spelled, Spelling};
use crate::{names, suggest};
use std::collections::HashMap;
use terminals::Terminals;

/// Unknown names past this many get no suggestion, which would take quadratic time.
const SUGGESTIONS: usize = 50;

pub fn resolve(
    source: &Source,
    mut ast: ast::Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Grammar {
    let mut rules = Rules::default();
    let owners =
        Vec::from_iter(ast.rules.iter().map(|rule| rules.declare(rule, ast.options, diagnostics)));
    let entries = rules.entries(&ast.rules, &owners, diagnostics);

    let mut uses = Vec::new();
    for rule in &ast.rules {
        let exprs = rule.alternatives.iter().flat_map(|it| &it.items).flat_map(|it| &it.expr);
        exprs.for_each(|expr| collect_terminals(expr, &rules, &rule.parameters, &mut uses));
    }
    let upper_case = rules.all.iter().all(|rule| rule.name.text.starts_with(char::is_uppercase));
    let terminals = Terminals::new(source, ast.tokens.take(), &uses, upper_case, diagnostics);
    for rule in rules.all.iter() {
        if let Some(place) = terminals.declaration(&rule.name.text) {
            let message = format!("`{}` is both a rule and a terminal", rule.name.text);
            diagnostics.push(
                Diagnostic::new(Code::Duplicate, rule.name.place, message)
                    .label(place, "...declared as a terminal here"),
            );
        }
    }

    let mut resolver = Resolver { rules, terminals, unknown: 0, diagnostics };
    let mut alternatives = IdVec::default();
    for (rule, id) in ast.rules.into_iter().zip(owners) {
        for alternative in rule.alternatives {
            let alternative = resolver.alternative(alternative, id, &rule.parameters);
            let rule = &mut resolver.rules.all[id];
            rule.options.rewrite |= alternative.precedence.is_some();
            rule.alternatives.push(alternatives.push(alternative));
        }
    }
    let Resolver { rules, terminals, .. } = resolver;
    let (token_type, terminals, arms) = terminals.finish();
    let (declarations, rules) = (ast.declarations, rules.all);
    let mut grammar =
        Grammar { declarations, token_type, terminals, arms, rules, alternatives, entries };
    lifetimes::name_elided(&mut grammar);
    grammar
}

#[derive(Default)]
struct Rules {
    all: IdVec<RuleId, Rule>,
    by_name: HashMap<String, RuleId>,
    by_variant: HashMap<String, RuleId>,
}

impl Rules {
    /// Adds a rule, or merges it into an earlier one of the same name.
    fn declare(
        &mut self,
        rule: &ast::Rule,
        outer: ast::Options,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> RuleId {
        let Name { text: name, place } = &rule.name;
        let mut clash = |message: String, first: Place| {
            diagnostics.push(
                Diagnostic::new(Code::Duplicate, *place, message).label(first, "...the other one"),
            );
        };
        for (index, parameter) in rule.parameters.iter().enumerate() {
            if let Some(first) =
                rule.parameters[..index].iter().find(|it| it.text == parameter.text)
            {
                clash(format!("`{name}` has two parameters named `{}`", first.text), first.place);
                break;
            }
        }
        let id = *self.by_name.entry(name.clone()).or_insert_with(|| {
            self.all.push(Rule {
                name: rule.name.clone(),
                is_public: false,
                parameters: rule.parameters.clone(),
                ty: None,
                options: outer,
                recover: None,
                attributes: Vec::new(),
                alternatives: Vec::new(),
            })
        });
        let twin = *self.by_variant.entry(names::spelling(name)).or_insert(id);
        if twin != id {
            let Name { text: other, place } = &self.all[twin].name;
            clash(
                format!(
                    "`{name}` and `{other}` would both be the variant `{}`",
                    names::spelling(name)
                ),
                *place,
            );
        }
        let merged = &mut self.all[id];
        if merged.parameters.len() != rule.parameters.len() {
            clash(
                format!("the parts of `{name}` differ in their number of parameters"),
                merged.name.place,
            );
        }
        let ty = rule.ty.clone().filter(|ty| ty.tokens.to_string() != "()");
        let text = |ty: &ast::Rust| ty.tokens.to_string().replace(char::is_whitespace, "");
        match (&merged.ty, ty) {
            (Some(first), Some(ty)) if text(first) != text(&ty) => {
                clash(format!("the parts of `{name}` differ in type"), first.place)
            }
            (None, ty) => merged.ty = ty,
            _ => {}
        }
        merged.is_public |= rule.public;
        merged.options = rule.options.or(merged.options);
        merged.recover = merged.recover.take().or_else(|| rule.recover.clone());
        merged.attributes.extend(rule.attributes.iter().cloned());
        id
    }

    fn entries(
        &self,
        written: &[ast::Rule],
        ids: &[RuleId],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Vec<RuleId> {
        let plain = |id: &RuleId| self.all[*id].parameters.is_empty();
        let mut entries = Vec::from_iter(self.all.ids().find(plain));
        let mut functions = HashMap::new();
        for (index, (rule, &id)) in written.iter().zip(ids).enumerate() {
            let Name { text: name, place } = &rule.name;
            if !plain(&id) && (rule.public || index == 0 && entries.is_empty()) {
                let message = format!("the template `{name}` cannot be an entry point");
                diagnostics.push(
                    Diagnostic::new(Code::Template, *place, message)
                        .help("add a rule that uses it"),
                );
            } else if rule.public {
                let function = names::parser_function(name);
                let first = *functions.entry(function.clone()).or_insert(id);
                if first != id {
                    let message = format!("two entry points would both be `{function}`");
                    diagnostics.push(
                        Diagnostic::new(Code::Duplicate, *place, message)
                            .label(self.all[first].name.place, "...the other one"),
                    );
                } else if !entries.contains(&id) {
                    entries.push(id);
                }
            }
        }
        entries
    }
}

fn collect_terminals<'e>(
    expr: &'e ast::Expr,
    rules: &Rules,
    parameters: &[Name],
    uses: &mut Vec<&'e Spelled>,
) {
    let mut visit = |expr| collect_terminals(expr, rules, parameters, uses);
    match &expr.kind {
        ast::ExprKind::Symbol(symbol, arguments) if arguments.is_empty() => {
            let text = &symbol.text;
            if !rules.by_name.contains_key(text) && parameters.iter().all(|it| it.text != *text) {
                uses.push(symbol);
            }
        }
        ast::ExprKind::Symbol(_, arguments) => arguments.iter().for_each(visit),
        ast::ExprKind::Group(sequences) => {
            sequences.iter().flat_map(|it| &it.exprs).for_each(visit)
        }
        ast::ExprKind::Repeat(inner, _) => visit(inner),
        ast::ExprKind::Malformed => {}
    }
}

struct Resolver<'a> {
    rules: Rules,
    terminals: Terminals<'a>,
    unknown: usize,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Resolver<'_> {
    fn alternative(
        &mut self,
        alternative: ast::Alternative,
        rule: RuleId,
        parameters: &[Name],
    ) -> Alternative {
        let ast::Alternative { action, precedence, place, .. } = alternative;
        let (mut items, mut spans) = (Vec::new(), Vec::new());
        for ast::Item { binding, expr } in alternative.items {
            match expr {
                Some(expr) => items.push((binding, self.expr(expr, rule, parameters))),
                None => spans.extend(binding),
            }
        }
        Alternative { rule, items, spans, action, precedence, place }
    }

    fn expr(&mut self, expr: ast::Expr, rule: RuleId, parameters: &[Name]) -> Expr {
        let mut all = |exprs: Vec<_>| {
            Vec::from_iter(exprs.into_iter().map(|it| self.expr(it, rule, parameters)))
        };
        let kind = match expr.kind {
            ast::ExprKind::Symbol(symbol, arguments) => {
                let arguments = all(arguments);
                self.symbol(&symbol, arguments, rule, parameters).unwrap_or_else(|error| {
                    self.diagnostics.extend(error);
                    self.terminals.stand_in(&symbol.text)
                })
            }
            ast::ExprKind::Group(sequences) => {
                let resolved = sequences
                    .into_iter()
                    .map(|it| Sequence { exprs: all(it.exprs), place: it.place });
                ExprKind::Group(resolved.collect())
            }
            ast::ExprKind::Repeat(inner, repeat) => {
                ExprKind::Repeat(Box::new(self.expr(*inner, rule, parameters)), repeat)
            }
            ast::ExprKind::Malformed => self.terminals.stand_in("…"),
        };
        Expr { kind, place: expr.place }
    }

    /// The error is `None` if it follows from one that has been reported.
    fn symbol(
        &mut self,
        symbol: &Spelled,
        arguments: Vec<Expr>,
        rule: RuleId,
        parameters: &[Name],
    ) -> Result<ExprKind, Option<Diagnostic>> {
        let (name, given) = (&symbol.text, arguments.len());
        let wrong_count = |wanted: usize| {
            let takes = match wanted {
                0 => "no arguments".to_string(),
                1 => "1 argument".to_string(),
                _ => format!("{wanted} arguments"),
            };
            Some(Diagnostic::new(
                Code::Template,
                symbol.place,
                format!("`{name}` takes {takes}, and is given {given}"),
            ))
        };
        let takes = |wanted| if given == wanted { Ok(()) } else { Err(wrong_count(wanted)) };
        if let Some(index) = parameters.iter().position(|it| it.text == *name) {
            takes(0)?;
            let is_consistent = index < self.rules.all[rule].parameters.len();
            return is_consistent.then(|| ExprKind::Parameter(index, name.clone())).ok_or(None);
        }
        if let Some(&rule) = self.rules.by_name.get(name) {
            takes(self.rules.all[rule].parameters.len())?;
            return Ok(ExprKind::Rule(rule, arguments));
        }
        if let Some(list) = List::ALL.into_iter().find(|list| list.name == name && given > 0) {
            return Ok(ExprKind::List(list, arguments.try_into().map_err(|_| wrong_count(2))?));
        }
        if given == 0
            && let Some(terminal) = self.terminals.lookup(symbol)?
        {
            return Ok(terminal);
        }
        Err((!self.terminals.may_be_incomplete())
            .then(|| self.unknown(symbol, given > 0, parameters)))
    }

    fn unknown(&mut self, symbol: &Spelled, is_template: bool, parameters: &[Name]) -> Diagnostic {
        let name = &symbol.text;
        let what = match symbol.spelling {
            Spelling::Name(_) if is_template => "template",
            Spelling::Name(_) => "name",
            _ => "terminal",
        };
        let error =
            Diagnostic::new(Code::UnknownName, symbol.place, format!("unknown {what} `{name}`"));
        self.unknown += 1;
        let rules =
            self.rules.all.iter().map(|rule| &rule.name).chain(parameters).map(|it| &*it.text);
        let terminals = self.terminals.all.iter().filter(|it| !it.is_stand_in).map(|it| &*it.text);
        let candidates = rules.chain(terminals).chain(List::ALL.map(|list| list.name));
        match (self.unknown <= SUGGESTIONS).then(|| suggest::closest(name, candidates)).flatten() {
            Some(closest) if closest != name => error.help(format!("did you mean `{closest}`?")),
            _ if is_template => error.help(format!("define it: `{name}<X> -> ...;`")),
            _ => error.help(self.terminals.how_to_declare(name)),
        }
    }
}
