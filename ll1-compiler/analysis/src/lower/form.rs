//! The forms of expressions: what is left of them without their places.
//!
//! Equal forms have one id. That is how two uses of `Pair<a, B>` come to be one nonterminal, and how
//! the two `a*` in `S -> a* b | a* c` come to be a common prefix.

use crate::ids::{FormId, NonterminalId, RuleId, TerminalId, TerminalSet};
use crate::resolve::{Expr, ExprKind, List};
use ll1_ast::Repeat;
use ll1_base::index::IdVec;
use std::collections::HashMap;

/// An [`ExprKind`] with no parameters left in it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Form {
    Terminal(TerminalId),
    /// The members, and the terminal that they count as.
    Set(TerminalSet, Option<TerminalId>),
    Rule(RuleId, Vec<FormId>),
    /// The item and the separator.
    List(List, [FormId; 2]),
    Group(Vec<Vec<FormId>>),
    Repeat(FormId, Repeat),
}

#[derive(Default)]
pub struct Forms {
    forms: IdVec<FormId, Form>,
    ids: HashMap<Form, FormId>,
    /// The nonterminal for each [`Form::Rule`] that has been lowered.
    pub instances: HashMap<FormId, NonterminalId>,
}

impl Forms {
    pub fn intern(&mut self, form: Form) -> FormId {
        *self.ids.entry(form).or_insert_with_key(|form| self.forms.push(form.clone()))
    }

    pub fn of(&mut self, expr: &Expr) -> FormId {
        let form = match &expr.kind {
            ExprKind::Terminal(terminal) => Form::Terminal(*terminal),
            ExprKind::Set(set) => Form::Set(set.members.clone(), set.name),
            ExprKind::Rule(rule, arguments) => Form::Rule(*rule, self.of_all(arguments)),
            ExprKind::Parameter(..) | ExprKind::Except(_) | ExprKind::Any => {
                unreachable!("arguments are put in, and sets worked out, before lowering")
            }
            ExprKind::List(list, parts) => {
                Form::List(*list, parts.each_ref().map(|part| self.of(part)))
            }
            ExprKind::Group(sequences) => {
                Form::Group(sequences.iter().map(|sequence| self.of_all(&sequence.exprs)).collect())
            }
            ExprKind::Repeat(inner, repeat) => Form::Repeat(self.of(inner), *repeat),
        };
        self.intern(form)
    }

    pub fn of_all(&mut self, exprs: &[Expr]) -> Vec<FormId> {
        exprs.iter().map(|expr| self.of(expr)).collect()
    }
}

impl std::ops::Index<FormId> for Forms {
    type Output = Form;

    fn index(&self, id: FormId) -> &Form {
        &self.forms[id]
    }
}
