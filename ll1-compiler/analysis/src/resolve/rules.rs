//! The rules by name, each merged from its parts, and the entry points among them.

use super::grammar::Rule;
use crate::ids::RuleId;
use ll1_ast::names;
use ll1_ast::{self as ast, Name};
use ll1_base::diagnostic::{Code, Diagnostic, Report};
use ll1_base::index::IdVec;
use ll1_base::source::Place;
use std::collections::HashMap;

#[derive(Default)]
pub struct Rules {
    pub all: IdVec<RuleId, Rule>,
    pub by_name: HashMap<String, RuleId>,
    by_variant: HashMap<String, RuleId>,
}

impl Rules {
    /// Adds a rule, or merges it into an earlier one of the same name.
    pub fn declare(
        &mut self,
        rule: &ast::Rule,
        outer: ast::Options,
        report: &mut Report,
    ) -> RuleId {
        let Name { text: name, place } = &rule.name;
        let mut clash = |message: String, first: Place| {
            report.push(
                Diagnostic::new(Code::Duplicate, *place, message).label(first, "...the other one"),
            );
        };
        for (index, parameter) in rule.parameters.iter().enumerate() {
            if let Some(first) =
                rule.parameters[..index].iter().find(|earlier| earlier.text == parameter.text)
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
                label: None,
                attributes: Vec::new(),
                alternatives: Vec::new(),
                parts: Vec::new(),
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
        let ty = rule.ty.clone().filter(|ty| !ty.is_unit());
        match (&merged.ty, ty) {
            (Some(first), Some(ty)) if first.differs_from(&ty) => {
                clash(format!("the parts of `{name}` differ in type"), first.place)
            }
            (None, ty) => merged.ty = ty,
            _ => {}
        }
        match (&merged.label, &rule.label) {
            (Some(first), Some(label)) if first != label => {
                clash(format!("the parts of `{name}` differ in label"), merged.name.place)
            }
            (None, label) => merged.label.clone_from(label),
            _ => {}
        }
        merged.parts.push(rule.layout);
        merged.is_public |= rule.public;
        merged.options = rule.options.or(merged.options);
        merged.recover = merged.recover.take().or_else(|| rule.recover.clone());
        merged.attributes.extend_from_slice(&rule.attributes);
        id
    }

    pub fn entries(
        &self,
        written: &[ast::Rule],
        ids: &[RuleId],
        report: &mut Report,
    ) -> Vec<RuleId> {
        let plain = |id: &RuleId| self.all[*id].parameters.is_empty();
        let mut entries = Vec::from_iter(self.all.ids().find(plain));
        let mut functions = HashMap::new();
        for (index, (rule, &id)) in written.iter().zip(ids).enumerate() {
            let Name { text: name, place } = &rule.name;
            if !plain(&id) && (rule.public || index == 0 && entries.is_empty()) {
                let message = format!("the template `{name}` cannot be an entry point");
                report.push(
                    Diagnostic::new(Code::Template, *place, message)
                        .help("add a rule that uses it"),
                );
            } else if rule.public {
                let function = names::parser_function(name);
                let first = *functions.entry(function.clone()).or_insert(id);
                if first != id {
                    let message = format!("two entry points would both be `{function}`");
                    report.push(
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
