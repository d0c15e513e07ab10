//! The terminals that the rules mention, which must be known before any is given an id: they
//! settle what the tokens are, and where ranges are cut.

use super::rules::Rules;
use ll1_ast::{Expr, ExprKind, Name, Rule, Spelled};

#[derive(Default)]
pub struct Uses<'a> {
    /// Each symbol that names no rule or parameter.
    pub symbols: Vec<&'a Spelled>,
    /// There is a `_`.
    pub has_any: bool,
}

impl<'a> Uses<'a> {
    pub fn of(written: &'a [Rule], rules: &Rules) -> Self {
        let mut uses = Self::default();
        for rule in written {
            for alternative in &rule.alternatives {
                for expr in alternative.exprs() {
                    uses.add(expr, rules, &rule.parameters);
                }
            }
        }
        uses
    }

    fn add(&mut self, expr: &'a Expr, rules: &Rules, parameters: &[Name]) {
        let mut add = |expr| self.add(expr, rules, parameters);
        match &expr.kind {
            ExprKind::Symbol(symbol, arguments) if arguments.is_empty() => {
                let is_parameter = parameters.iter().any(|parameter| parameter.text == symbol.text);
                if !is_parameter && !rules.by_name.contains_key(&symbol.text) {
                    self.symbols.push(symbol);
                }
            }
            ExprKind::Symbol(_, arguments) => arguments.iter().for_each(add),
            ExprKind::Group(sequences) => {
                for sequence in sequences {
                    sequence.exprs.iter().for_each(&mut add);
                }
            }
            ExprKind::Repeat(inner, _) => add(inner),
            ExprKind::Any => self.has_any = true,
            ExprKind::Unquoted(_) | ExprKind::Malformed => {}
        }
    }
}
