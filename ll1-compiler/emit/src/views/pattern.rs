//! An alternative as a regular expression over the children of its nodes, in Thompson's code.
//!
//! ```text
//! "(" all:Value* ")"        0  Token("(")
//!                           1  Fork { otherwise: 5, end: 5 }
//!                           2  Capture { label: 1, end: 4 }
//!                           3  Node(Value)
//!                           4  Jump(1)
//!                           5  Token(")")
//! ```

use super::types::{Type, TypeKind, Typing};
use crate::constants::Constants;
use crate::fragments::{integer, number};
use ll1_analysis::cfg::{Cfg, Symbol};
use ll1_analysis::ids::{FormId, NonterminalId, TerminalSet};
use ll1_analysis::lower::Form;
use ll1_ast::Repeat;
use proc_macro2::TokenStream;
use quote::quote;

/// As the runtime's `Op`.
enum Op {
    Token(TerminalSet),
    Node(NonterminalId),
    Fork { otherwise: usize, end: usize },
    Jump(usize),
    Capture { label: usize, end: usize },
}

pub struct Pattern<'a> {
    typing: Typing<'a>,
    ops: Vec<Op>,
}

impl<'a> Pattern<'a> {
    pub fn new(typing: Typing<'a>) -> Self {
        Self { typing, ops: Vec::new() }
    }

    /// Appends `form`, with captures for the parts of `ty` if it is bound.
    pub fn add(&mut self, form: FormId, ty: Option<&Type>) {
        let forms = self.typing.forms;
        match &forms[form] {
            &Form::Terminal(terminal) => {
                self.child(Op::Token([terminal].into_iter().collect()), ty)
            }
            Form::Set(members, _) => self.child(Op::Token(members.clone()), ty),
            Form::Rule(..) => self.child(Op::Node(forms.instances[&form]), ty),
            Form::Group(sequences) => self.group(sequences, ty),
            &Form::Repeat(inner, Repeat::Optional) => {
                let skip = self.placeholder();
                self.add(inner, ty);
                self.fork_to_end(&[skip]);
            }
            &Form::Repeat(item, Repeat::Star) => {
                let leave = self.placeholder();
                self.item(item, ty);
                self.ops.push(Op::Jump(leave));
                self.fork_to_end(&[leave]);
            }
            &Form::Repeat(item, Repeat::Plus) => {
                let start = self.ops.len();
                self.item(item, ty);
                let leave = self.placeholder();
                self.ops.push(Op::Jump(start));
                self.fork_to_end(&[leave]);
            }
            &Form::List(list, [item, separator]) => {
                let mut exits = Vec::from_iter(list.may_be_empty.then(|| self.placeholder()));
                let start = self.ops.len();
                self.item(item, ty);
                exits.push(self.placeholder());
                self.add(separator, None);
                exits.extend(list.may_end_with_separator.then(|| self.placeholder()));
                self.ops.push(Op::Jump(start));
                self.fork_to_end(&exits);
            }
        }
    }

    fn child(&mut self, op: Op, ty: Option<&Type>) {
        self.captured(ty, |this| this.ops.push(op));
    }

    /// One round of a repetition whose type is `list`.
    fn item(&mut self, item: FormId, list: Option<&Type>) {
        let Some(Type { kind: TypeKind::List(ty), .. }) = list else {
            return self.add(item, list);
        };
        // A child or a tuple captures itself. A list is only its items, so one in a list needs this.
        let is_list = matches!(ty.kind, TypeKind::List(_) | TypeKind::Flattened(_));
        self.captured(is_list.then_some(ty), |this| this.add(item, Some(ty)));
    }

    fn group(&mut self, sequences: &[Vec<FormId>], ty: Option<&Type>) {
        let ty = ty.map(|ty| if let TypeKind::Flattened(item) = &ty.kind { item } else { ty });
        let Some((last, earlier)) = sequences.split_last() else { return };
        let mut choices = Vec::new();
        for items in earlier {
            let fork = self.placeholder();
            self.sequence(items, ty);
            choices.push((fork, self.placeholder()));
        }
        self.sequence(last, ty);
        let end = self.ops.len();
        for &(fork, jump) in &choices {
            self.ops[fork] = Op::Fork { otherwise: jump + 1, end };
            self.ops[jump] = Op::Jump(end);
        }
    }

    fn sequence(&mut self, items: &[FormId], ty: Option<&Type>) {
        let picks = self.typing.picks(items);
        let fields = match ty {
            Some(Type { kind: TypeKind::Tuple(fields), .. }) if picks.len() > 1 => Some(fields),
            _ => None,
        };
        self.captured(fields.and(ty), |this| {
            for (index, &item) in items.iter().enumerate() {
                let pick = picks.binary_search(&index).ok();
                this.add(item, pick.and_then(|pick| fields.map_or(ty, |fields| fields.get(pick))));
            }
        });
    }

    fn captured(&mut self, ty: Option<&Type>, add: impl FnOnce(&mut Self)) {
        let Some(&Type { label, .. }) = ty else { return add(self) };
        let start = self.placeholder();
        add(self);
        self.ops[start] = Op::Capture { label, end: self.ops.len() };
    }

    /// The index of an op that is filled in once its targets are known.
    fn placeholder(&mut self) -> usize {
        self.ops.push(Op::Jump(0));
        self.ops.len() - 1
    }

    /// Makes each of `forks` a way out of the expression that ends here.
    fn fork_to_end(&mut self, forks: &[usize]) {
        let end = self.ops.len();
        for &fork in forks {
            self.ops[fork] = Op::Fork { otherwise: end, end };
        }
    }

    /// An array of the runtime's ops. `cfg` is the grammar as written.
    pub fn tokens(&self, cfg: &Cfg, constants: &Constants) -> TokenStream {
        let ops = self.ops.iter().map(|op| match *op {
            Op::Token(ref terminals) => {
                let runs = terminals.runs().into_iter().map(|(low, high)| {
                    let (low, high) = (constants.terminal(low), constants.terminal(high));
                    quote!(#low..=#high)
                });
                quote!(Token(&[#(#runs),*]))
            }
            Op::Node(rule) => {
                // Rules are lowered one at a time, so no other's reduction lies between these.
                let ends = cfg[rule].productions.iter().filter_map(|production| {
                    match production.symbols.last() {
                        Some(&Symbol::Reduce(reduction)) => Some(reduction),
                        _ => None,
                    }
                });
                let (first, last) = (ends.clone().min().map(number), ends.max().map(number));
                quote!(Node(#first..=#last))
            }
            Op::Fork { otherwise, end } => {
                let (otherwise, end) = (integer(otherwise), integer(end));
                quote!(Fork { otherwise: #otherwise, end: #end })
            }
            Op::Jump(target) => {
                let target = integer(target);
                quote!(Jump(#target))
            }
            Op::Capture { label, end } => {
                let (label, end) = (integer(label), integer(end));
                quote!(Capture { label: #label, end: #end })
            }
        });
        quote!([#(__view::Op::#ops),*])
    }
}
