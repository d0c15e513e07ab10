//! What `#![views(name)]` defines, and under which names.
//!
//! ```text
//! Entry -> key:name "=" value:Value;            struct Entry, with key() and value()
//! Value -> Entry                                enum Value { Entry(Entry), List(value::List) }
//!        | #[view(List)] "(" all:Value* ")";    struct value::List, with all()
//! ```
//!
//! What cannot have its name is reported and gets another, so that the module still compiles.

mod names;
mod scope;

use crate::Analysed;
use crate::cfg::{Production, Symbol};
use crate::ids::{AlternativeId, NonterminalId, ReductionId, RuleId};
use crate::lower::Form;
use crate::resolve::{Alternative, Grammar};
use ll1_ast::Name;
use ll1_base::diagnostic::{Code, Diagnostic, Report};
use ll1_base::index::IdVec;
use scope::Scope;

pub struct Views {
    pub module: Name,
    /// One for each rule, and for each distinct use of a template. Helpers have none.
    pub of: IdVec<NonterminalId, Option<View>>,
}

pub struct View {
    pub name: Name,
    pub rule: RuleId,
    pub kind: ViewKind,
}

pub enum ViewKind {
    Struct(Record),
    /// The structs of its variants lie in `module`.
    Enum {
        module: Option<Name>,
        variants: Vec<Variant>,
    },
}

pub struct Variant {
    pub name: Name,
    pub record: Record,
    /// It is one symbol and nothing more, so it holds that symbol and needs no struct.
    pub is_bare: bool,
}

/// An alternative, as a struct.
pub struct Record {
    pub alternative: AlternativeId,
    /// What its nodes are told by.
    pub reduction: ReductionId,
    pub accessors: Vec<Accessor>,
}

pub struct Accessor {
    pub name: Name,
    /// The index of the item that is bound, or `None` for `@span`.
    pub item: Option<usize>,
}

impl Views {
    /// `None` if the grammar asks for none.
    pub fn of(
        grammar: &Grammar,
        analysed: &Analysed,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let mut planner = Planner { grammar, analysed, report: Report::default() };
        planner.check_attributes();
        let views =
            grammar.declarations.views.clone().map(|module| Self { module, of: planner.views() });
        diagnostics.extend(planner.report.finish());
        views
    }
}

struct Planner<'a> {
    grammar: &'a Grammar,
    analysed: &'a Analysed,
    report: Report,
}

impl Planner<'_> {
    /// Warns of each `#[view(Name)]` that names nothing.
    fn check_attributes(&mut self) {
        for Alternative { rule, view, .. } in self.grammar.alternatives.iter() {
            let Some(view) = view else { continue };
            let rule = &self.grammar.rules[*rule];
            let warning = |message: String| Diagnostic::new(Code::UnusedView, view.place, message);
            if self.grammar.declarations.views.is_none() {
                let warning = warning("`#[view]` has no effect in a grammar without views".into());
                self.report.push_once(warning.help("write `#![views(name)]` at the top"));
            } else if rule.alternatives.len() == 1 {
                let name = &rule.name.text;
                let warning = warning(format!("`#[view]` has no effect: `{name}` has no variants"));
                self.report
                    .push(warning.note("a rule with one alternative is a struct of its own name"));
            }
        }
    }

    fn views(&mut self) -> IdVec<NonterminalId, Option<View>> {
        let (cfg, forms) = (&self.analysed.written, &self.analysed.semantics.forms);
        let (mut instances, mut uses) = (Vec::new(), self.grammar.rules.parallel(0));
        for (&form, &id) in &forms.instances {
            if let Some(rule) = cfg[id].rule() {
                instances.push((id, rule, form));
                uses[rule] += 1;
            }
        }
        // The names that the user wrote come before those that are made up from arguments.
        instances.sort_unstable_by_key(|&(id, rule, _)| (uses[rule] > 1, id));

        let mut scope = Scope::new("view", "rename one of the rules");
        let mut modules = Scope::new("module of variants", "rename one of the rules");
        let mut views: IdVec<_, _> = cfg.nonterminals.ids().map(|_| None).collect();
        for (id, rule, form) in instances {
            let place = self.grammar.rules[rule].name.place;
            let name = if uses[rule] == 1 {
                let text = names::of_rule(self.grammar, rule);
                scope.declare(Name { text, place }, &mut self.report)
            } else {
                let text = names::of_form(self.grammar, forms, form);
                scope.declare_unlike_others(Name { text, place })
            };
            let kind = match &cfg[id].productions[..] {
                [only] => ViewKind::Struct(self.record(only)),
                productions => {
                    let variants = self.variants(productions);
                    let module = variants.iter().any(|variant| !variant.is_bare).then(|| {
                        modules.declare(
                            Name { text: names::module(&name.text), place },
                            &mut self.report,
                        )
                    });
                    ViewKind::Enum { module, variants }
                }
            };
            views[id] = Some(View { name, rule, kind });
        }
        views
    }

    fn variants(&mut self, productions: &[Production]) -> Vec<Variant> {
        let mut scope = Scope::new("variant", "name one of them with `#[view(Name)]`");
        let mut variants = Vec::new();
        for production in productions {
            let record = self.record(production);
            let alternative = &self.grammar.alternatives[record.alternative];
            let name = match self.variant_name(alternative) {
                Some(name) => scope.declare(name, &mut self.report),
                None => scope.declare_unlike_others(Name {
                    text: "Unnamed".into(),
                    place: alternative.place,
                }),
            };
            let semantics = &self.analysed.semantics;
            let is_symbol =
                |form| matches!(form, &Form::Terminal(_) | Form::Set(..) | Form::Rule(..));
            let items = &semantics.reductions[record.reduction].items;
            let is_one_symbol = matches!(items[..], [only] if is_symbol(&semantics.forms[only]));
            let is_bare =
                is_one_symbol && alternative.view.is_none() && record.accessors.is_empty();
            variants.push(Variant { name, record, is_bare });
        }
        variants
    }

    fn variant_name(&mut self, alternative: &Alternative) -> Option<Name> {
        let Alternative { rule, items, view, place, .. } = alternative;
        if view.is_some() {
            return view.clone();
        }
        // What could not be read has been reported, and may have been the name.
        if items.iter().any(|(_, expr)| self.grammar.has_stand_in(expr)) {
            return None;
        }
        let reason = match &items[..] {
            [] => "this one is empty".into(),
            [(_, only)] => match names::of_symbol(self.grammar, only) {
                Some(text) => return Some(Name { text, place: *place }),
                None => format!("`{}` gives no name", self.grammar.text(only)),
            },
            _ => format!("this one has {}", items.len()),
        };
        let rule = &self.grammar.rules[*rule].name.text;
        let message = format!("this alternative of `{rule}` needs a name for its view");
        let error = Diagnostic::new(Code::UnnamedVariant, *place, message)
            .note(format!("only an alternative of one symbol is named after it, and {reason}"))
            .help("put `#[view(Name)]` before the alternative");
        self.report.push(error);
        None
    }

    fn record(&mut self, production: &Production) -> Record {
        let (Some(id), Some(&Symbol::Reduce(reduction))) =
            (production.alternative, production.symbols.last())
        else {
            unreachable!("an alternative as written ends with its reduction")
        };
        let Alternative { items, spans, .. } = &self.grammar.alternatives[id];
        let mut scope = Scope::new("accessor", "rename the binding").reserving(&["cast", "node"]);
        let mut accessors = Vec::new();
        let mut add = |binding, item| {
            if let Some(name) = names::of_binding(binding) {
                accessors.push(Accessor { name: scope.declare(name, &mut self.report), item });
            }
        };
        for (index, (binding, _)) in items.iter().enumerate() {
            if let Some(binding) = binding {
                add(binding, Some(index));
            }
        }
        for binding in spans {
            add(binding, None);
        }
        Record { alternative: id, reduction, accessors }
    }
}
