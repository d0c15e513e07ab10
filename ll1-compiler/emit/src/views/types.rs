//! What an accessor gives for the expression that is bound.
//!
//! It mirrors the value that an action would see, with views and leaves for values. Since any part
//! may be missing, optional parts are no different from the others.
//!
//! ```text
//! A,  A?,  ("(" A ")")         Option<A>
//! A*,  sep_by<A, ",">          an iterator of A
//! (A "=" B)*                   an iterator of (Option<A>, Option<B>)
//! (A | B)                      Option<Node>
//! (A | B C)                    an iterator of Node
//! ```

use ll1_analysis::ids::{FormId, NonterminalId};
use ll1_analysis::lower::{Form, Forms};
use ll1_analysis::resolve::{Grammar, Terminal};
use ll1_ast::Repeat;

pub struct Type {
    /// What marks its matches in the pattern of the alternative.
    pub label: usize,
    pub kind: TypeKind,
}

pub enum TypeKind {
    Child(Child),
    Tuple(Vec<Type>),
    List(Box<Type>),
    /// The alternatives of a group differ in shape, so this is a list of all their children.
    Flattened(Box<Type>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Child {
    Leaf,
    View(NonterminalId),
    /// One of several rules.
    Node,
    /// A rule or a token.
    Element,
}

impl Child {
    fn or(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::View(_) | Self::Node, Self::View(_) | Self::Node) => Self::Node,
            _ => Self::Element,
        }
    }
}

impl Type {
    fn new(kind: TypeKind) -> Self {
        Self { label: 0, kind }
    }

    /// Gives it and its parts labels of their own, from `next` up.
    pub fn labelled(mut self, next: &mut usize) -> Self {
        self.label_from(next);
        self
    }

    fn label_from(&mut self, next: &mut usize) {
        self.label = *next;
        *next += 1;
        match &mut self.kind {
            TypeKind::Child(_) => {}
            TypeKind::Tuple(fields) => fields.iter_mut().for_each(|field| field.label_from(next)),
            TypeKind::List(item) | TypeKind::Flattened(item) => item.label_from(next),
        }
    }

    /// A type for both, if they have one shape.
    fn unify(self, other: Self) -> Option<Self> {
        Some(Self::new(match (self.kind, other.kind) {
            (TypeKind::Child(a), TypeKind::Child(b)) => TypeKind::Child(a.or(b)),
            (TypeKind::List(a), TypeKind::List(b)) => TypeKind::List(Box::new(a.unify(*b)?)),
            (TypeKind::Tuple(a), TypeKind::Tuple(b)) if a.len() == b.len() => {
                let mut fields = Vec::new();
                for (a, b) in a.into_iter().zip(b) {
                    fields.push(a.unify(b)?);
                }
                TypeKind::Tuple(fields)
            }
            _ => return None,
        }))
    }
}

#[derive(Clone, Copy)]
pub struct Typing<'a> {
    pub grammar: &'a Grammar,
    pub forms: &'a Forms,
}

impl Typing<'_> {
    pub fn type_of(self, form: FormId) -> Type {
        match &self.forms[form] {
            Form::Terminal(_) | Form::Set(..) | Form::Rule(..) => {
                Type::new(TypeKind::Child(self.child(form)))
            }
            &Form::Repeat(inner, Repeat::Optional) => self.type_of(inner),
            &Form::Repeat(item, _) | &Form::List(_, [item, _]) => {
                Type::new(TypeKind::List(Box::new(self.type_of(item))))
            }
            Form::Group(sequences) => {
                let nonempty = sequences.iter().filter(|items| !items.is_empty());
                let mut types = nonempty.map(|items| self.sequence_type(items));
                let common = types.next().and_then(|first| types.try_fold(first, Type::unify));
                common.unwrap_or_else(|| {
                    let item = Type::new(TypeKind::Child(self.child(form)));
                    Type::new(TypeKind::Flattened(Box::new(item)))
                })
            }
        }
    }

    fn sequence_type(self, items: &[FormId]) -> Type {
        match self.picks(items)[..] {
            [only] => self.type_of(items[only]),
            ref picks => Type::new(TypeKind::Tuple(
                picks.iter().map(|&pick| self.type_of(items[pick])).collect(),
            )),
        }
    }

    /// What every child that `form` picks can be given as.
    fn child(self, form: FormId) -> Child {
        match &self.forms[form] {
            Form::Terminal(_) | Form::Set(..) => Child::Leaf,
            Form::Rule(..) => Child::View(self.forms.instances[&form]),
            &Form::Repeat(item, _) | &Form::List(_, [item, _]) => self.child(item),
            Form::Group(sequences) => {
                let mut picked = Vec::new();
                for items in sequences {
                    for pick in self.picks(items) {
                        picked.push(self.child(items[pick]));
                    }
                }
                picked.into_iter().reduce(Child::or).unwrap_or(Child::Leaf)
            }
        }
    }

    /// The indices of those `items` that their sequence gives: the ones that say the most.
    pub fn picks(self, items: &[FormId]) -> Vec<usize> {
        let contents: Vec<_> = items.iter().map(|&item| self.content(item)).collect();
        let most = contents.iter().max();
        (0..items.len()).filter(|&index| Some(&contents[index]) == most).collect()
    }

    fn content(self, form: FormId) -> Content {
        let of_terminal = |terminal: &Terminal| match terminal.value {
            Some(_) => Content::Value,
            None if terminal.text == terminal.name => Content::Token,
            None => Content::Literal,
        };
        match &self.forms[form] {
            Form::Rule(..) => Content::Value,
            &Form::Terminal(id) | &Form::Set(_, Some(id)) => {
                of_terminal(&self.grammar.terminals[id])
            }
            Form::Set(_, None) => Content::Token,
            &Form::Repeat(item, _) | &Form::List(_, [item, _]) => self.content(item),
            Form::Group(sequences) => {
                let contents = sequences.iter().flatten().map(|&item| self.content(item));
                contents.max().unwrap_or(Content::Literal)
            }
        }
    }
}

/// How much an expression says, least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Content {
    Literal,
    /// A terminal with a name, or a set.
    Token,
    /// A rule, or a terminal with a value.
    Value,
}
