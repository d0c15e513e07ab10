//! Code that reads a tree through its views, and builds the text that the actions build.
//!
//! For each view it implements `See`, which `program.rs` defines. It calls every accessor, and
//! compiles only if each has the shape of the value that an action would get.

use super::model::{Expr, Typed};
use super::source::expr_source;
use crate::oracle::Subject;
use std::collections::HashMap;

impl Typed {
    /// Whether views and actions see the same. They differ where an action gets `()`.
    pub fn views_mirror_values(&self) -> bool {
        let has_no_unit = |expr| self.type_of(expr).is_some_and(|ty| !ty.contains("()"));
        self.instances()
            .iter()
            .flat_map(|(_, alternatives)| alternatives)
            .flatten()
            .all(has_no_unit)
    }

    /// Each use of a rule, with the items of its alternatives.
    fn instances(&self) -> Vec<(Expr, Vec<Vec<Expr>>)> {
        let (mut todo, mut instances) = (vec![Expr::Rule(0, None)], Vec::new());
        while let Some(expr) = todo.pop() {
            let is_known = |(known, _): &(Expr, _)| expr_source(known) == expr_source(&expr);
            match &expr {
                Expr::Rule(rule, argument) if !instances.iter().any(is_known) => {
                    let substitute = |item: &Expr| item.substitute(argument.as_deref());
                    let alternatives: Vec<Vec<_>> = (self.rules[*rule].alternatives.iter())
                        .map(|alternative| alternative.items.iter().map(substitute).collect())
                        .collect();
                    todo.extend(alternatives.concat());
                    instances.push((expr, alternatives));
                }
                Expr::Group(sequences) => todo.extend(sequences.concat()),
                Expr::Optional(item)
                | Expr::Star(item)
                | Expr::Plus(item)
                | Expr::List { item, .. } => {
                    todo.push(*item.clone());
                }
                _ => {}
            }
        }
        instances
    }

    /// For the grammar called `name`.
    pub fn view_source(&self, name: &str) -> String {
        let (view_names, module) = (self.view_names(), name.to_lowercase());
        let (mut code, mut casts) = (String::new(), String::new());
        for (instance, alternatives) in self.instances() {
            let Expr::Rule(rule, _) = instance else { continue };
            let view = format!("{module}::{}", view_names[&normalised(&expr_source(&instance))]);
            let arms = alternatives.iter().zip(self.number(rule, 0)..).map(|(items, number)| {
                let values = items
                    .iter()
                    .enumerate()
                    .map(|(index, item)| self.see(item, &format!("view.v{index}()")));
                let values: Vec<_> = values.collect();
                let pattern = if alternatives.len() == 1 {
                    "view".into()
                } else {
                    format!("Self::V{number}(view)")
                };
                format!(
                    "{pattern} => rebuilt({number}, view.node().span() == view.at(), &[{}]),\n",
                    values.join(", ")
                )
            });
            let arms: String = arms.collect();
            code += &format!(
                "impl See for {view}<'_, Token> {{ fn see(self) -> String {{ match self {{\n{arms}}} }} }}\n"
            );
            casts += &format!("{view}::cast(self).map(|view| (view.node(), view.see())),");
        }
        code + &format!(
            "impl See for ll1::Node<'_, Token, {name}Rule> {{ fn see(self) -> String {{ only_view(self, [{casts}]) }} }}\n"
        )
    }

    /// By the use of a rule as written, since those of templates have names that are made up.
    fn view_names(&self) -> HashMap<String, String> {
        let compilation = Subject::new(self.source("G")).compilation;
        let (views, written) = (compilation.views.unwrap(), compilation.analysed.unwrap().written);
        let named = views.of.entries().filter_map(|(id, view)| Some((id, &view.as_ref()?.name)));
        named.map(|(id, name)| (normalised(&written[id].name), name.text.clone())).collect()
    }

    /// Shows `value`, which an accessor gave for `expr`.
    fn see(&self, expr: &Expr, value: &str) -> String {
        let present = self.see_present(expr, "value");
        if self.is_list(expr) {
            format!("{{ let value = {value}; {present} }}")
        } else {
            format!("{value}.map(|value| {present}).unwrap_or_default()")
        }
    }

    /// The same for a value that is in no `Option`.
    fn see_present(&self, expr: &Expr, value: &str) -> String {
        match expr {
            Expr::Optional(inner) => self.see_present(inner, value),
            Expr::Star(item) | Expr::Plus(item) | Expr::List { item, .. } => {
                format!("list({value}.map(|item| {}))", self.see_present(item, "item"))
            }
            Expr::Group(sequences) => match self.picks(&sequences[0])[..] {
                [only] => self.see_present(&sequences[0][only], value),
                ref picks => {
                    let see = |(index, &pick): (usize, &usize)| {
                        self.see(&sequences[0][pick], &format!("{value}.{index}"))
                    };
                    let fields: Vec<_> = picks.iter().enumerate().map(see).collect();
                    format!("tuple(&[{}])", fields.join(", "))
                }
            },
            _ => format!("{value}.see()"),
        }
    }

    fn is_list(&self, expr: &Expr) -> bool {
        self.type_of(expr).is_some_and(|ty| ty.trim_start_matches("Option<").starts_with("Vec<"))
    }
}

fn normalised(expr: &str) -> String {
    expr.replace([' ', 'ε'], "")
}
