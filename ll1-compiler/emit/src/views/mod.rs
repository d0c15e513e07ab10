//! The module that `#![views(name)]` asks for.
//!
//! Its types mention the enum of rules. But a module inside a function cannot name that function's
//! other items, so both are defined in a private module, and used from there.

mod accessors;
mod paths;
mod pattern;
mod types;

use crate::constants::Constants;
use crate::docs::code_block;
use crate::fragments::number;
use crate::scope::Scope;
use crate::{attributes, interface};
use accessors::Accessors;
use ll1_analysis::Analysed;
use ll1_analysis::ids::{AlternativeId, NonterminalId};
use ll1_analysis::views::{Record, Variant, View, ViewKind, Views};
use ll1_ast::{AttributeKind, Name};
use paths::Paths;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use types::{Child, TypeKind, Typing};

/// The module, and the enum of rules.
pub fn emit(
    scope: &Scope,
    analysed: &Analysed,
    views: &Views,
    constants: &Constants,
) -> TokenStream {
    let declarations = &scope.grammar.declarations;
    let paths = &Paths { scope, views };
    let emitter = Emitter { paths, analysed, accessors: Accessors { paths, analysed, constants } };
    let items = views.of.entries().filter_map(|(id, view)| Some(emitter.view(id, view.as_ref()?)));

    let module = paths.ident(&views.module);
    let private = paths.ident(&Name { text: format!("__{}", views.module.text), ..views.module });
    let (rule, rule_enum) = (scope.type_name("Rule"), interface::rule_enum(scope, &quote!(pub)));
    let docs = format!("Typed views of the trees of `{}`.", scope.type_name(""));
    let cfgs = attributes::filter(&declarations.attributes, |kind| kind == AttributeKind::Cfg);
    let (visibility, terminals) = (&declarations.visibility, constants.terminal_module());
    let root = root_from_inside(scope);
    // The links in the user's docs, and a path to `ll1`, may start with any name around the grammar.
    let when = declarations.crate_path.is_none().then(|| quote!(#[cfg(doc)]));
    quote! {
        #cfgs
        mod #private {
            #when
            use super::*;
            use #root::__private::view as __view;

            #rule_enum

            #[doc = #docs]
            pub mod #module {
                #[cfg(doc)]
                use super::*;
                use super::__view;
                use ::core::iter::Iterator as _;

                #terminals
                #(#items)*
            }
        }
        #cfgs
        #visibility use #private::{#module, #rule};
    }
}

/// The path of the `ll1` crate, from a module further in.
fn root_from_inside(scope: &Scope) -> TokenStream {
    let root = scope.root();
    let mut trees = root.clone().into_iter();
    match trees.next().map(|first| first.to_string()).as_deref() {
        Some("self") => quote!(super #(#trees)*),
        Some("super") => quote!(super::#root),
        _ => root,
    }
}

struct Emitter<'a> {
    paths: &'a Paths<'a>,
    analysed: &'a Analysed,
    accessors: Accessors<'a>,
}

impl Emitter<'_> {
    fn view(&self, id: NonterminalId, view: &View) -> TokenStream {
        let (name, docs) = (self.paths.ident(&view.name), self.rule_docs(id, view));
        match &view.kind {
            ViewKind::Struct(record) => {
                let node = self.paths.child(Child::Node);
                let impls = self.record_impls(&quote!(self::#name), record);
                quote! {
                    #docs
                    pub struct #name<'t, T> { node: #node }
                    #impls
                }
            }
            ViewKind::Enum { module, variants } => {
                let module = module.as_ref().map(|module| self.paths.ident(module));
                let structs =
                    module.as_ref().map(|module| self.variant_structs(&name, module, variants));
                let definition = self.enumeration(&name, module.as_ref(), variants);
                quote!(#docs #definition #structs)
            }
        }
    }

    fn enumeration(
        &self,
        name: &Ident,
        module: Option<&Ident>,
        variants: &[Variant],
    ) -> TokenStream {
        let (mut definitions, mut casts, mut nodes) = (Vec::new(), Vec::new(), Vec::new());
        for variant in variants {
            let name = self.paths.ident(&variant.name);
            let (payload, cast, node) = match self.only_child(variant) {
                None => (
                    quote!(self::#module::#name<'t, T>),
                    quote!(self::#module::#name::cast(node)),
                    quote!(inner.node),
                ),
                Some(child @ Child::View(rule)) => {
                    let view = self.paths.view(rule);
                    let cast = quote!(__view::only_node(node).and_then(#view::cast));
                    (
                        self.paths.child(child),
                        cast,
                        quote!(inner.node().parent().unwrap_or(inner.node())),
                    )
                }
                Some(leaf) => (
                    self.paths.child(leaf),
                    quote!(__view::only_leaf(node)),
                    quote!(inner.parent()),
                ),
            };
            let (docs, reduction) = (
                self.alternative_docs(variant.record.alternative),
                number(variant.record.reduction),
            );
            definitions.push(quote!(#[doc = #docs] #name(#payload)));
            casts.push(quote!(#reduction => #cast.map(Self::#name)));
            nodes.push(quote!(Self::#name(inner) => #node));
        }
        let cast =
            quote!(match __view::variant(node)? { #(#casts,)* _ => ::core::option::Option::None });
        let cast_docs =
            "The view of `node`, if it is of this rule and recovery did not make it all up.";
        let impls = self.impls(
            &quote!(self::#name),
            cast_docs,
            &cast,
            &quote!(match self { #(#nodes,)* }),
            &TokenStream::new(),
        );
        quote!(pub enum #name<'t, T> { #(#definitions,)* } #impls)
    }

    /// What a variant holds in place of a struct, if it is bare.
    fn only_child(&self, variant: &Variant) -> Option<Child> {
        let semantics = &self.analysed.semantics;
        let typing = Typing { grammar: self.paths.scope.grammar, forms: &semantics.forms };
        let items = &semantics.reductions[variant.record.reduction].items;
        match typing.type_of(*items.first().filter(|_| variant.is_bare)?).kind {
            TypeKind::Child(child) => Some(child),
            _ => None,
        }
    }

    fn variant_structs(&self, view: &Ident, module: &Ident, variants: &[Variant]) -> TokenStream {
        let rule = self.paths.scope.type_name("Rule");
        let (mut definitions, mut impls) = (TokenStream::new(), TokenStream::new());
        for Variant { name, record, .. } in variants.iter().filter(|variant| !variant.is_bare) {
            let (name, docs) = (self.paths.ident(name), self.alternative_docs(record.alternative));
            definitions.extend(quote! {
                #[doc = #docs]
                pub struct #name<'t, T> { pub(super) node: super::__view::Node<'t, T, super::super::#rule> }
            });
            impls.extend(self.record_impls(&quote!(self::#module::#name), record));
        }
        let docs = format!("What the variants of `{view}` hold.");
        quote!(#[doc = #docs] pub mod #module { #definitions } #impls)
    }

    fn record_impls(&self, path: &TokenStream, record: &Record) -> TokenStream {
        let reduction = number(record.reduction);
        let cast = quote!((__view::reduction(node) == #reduction).then_some(Self { node }));
        let cast_docs = "The view of `node`, if it is of this alternative.";
        self.impls(path, cast_docs, &cast, &quote!(self.node), &self.accessors.of(record))
    }

    /// The rule's own docs, and then the rule.
    fn rule_docs(&self, id: NonterminalId, view: &View) -> TokenStream {
        let rule = &self.paths.scope.grammar.rules[view.rule];
        let own = attributes::filter(&rule.attributes, |kind| kind == AttributeKind::Doc);
        let summary = if own.is_empty() {
            format!("A view of the rule `{}`.", rule.name.text)
        } else {
            String::new()
        };
        let alternatives: Vec<_> =
            rule.alternatives.iter().map(|&id| self.alternative_text(id)).collect();
        let text =
            format!("{} -> {};", self.analysed.written[id].name, alternatives.join("\n    | "));
        let docs = format!("{summary}\n\n{}", code_block(&text));
        quote!(#own #[doc = #docs])
    }

    fn alternative_docs(&self, id: AlternativeId) -> String {
        let grammar = self.paths.scope.grammar;
        let rule = &grammar.rules[grammar.alternatives[id].rule].name.text;
        format!("An alternative of `{rule}`.\n\n{}", code_block(&self.alternative_text(id)))
    }

    /// With its bindings.
    fn alternative_text(&self, id: AlternativeId) -> String {
        let grammar = self.paths.scope.grammar;
        let items = grammar.alternatives[id].items.iter().map(|(binding, expr)| match binding {
            Some(binding) => format!("{}:{}", binding.tokens, grammar.text(expr)),
            None => grammar.text(expr),
        });
        items.reduce(|text, item| text + " " + &item).unwrap_or_else(|| "ε".into())
    }

    /// What every view has, given the bodies of `cast` and `node`. Deriving would ask for `T: Copy`.
    fn impls(
        &self,
        path: &TokenStream,
        cast_docs: &str,
        cast: &TokenStream,
        node: &TokenStream,
        accessors: &TokenStream,
    ) -> TokenStream {
        let node_type = self.paths.child(Child::Node);
        quote! {
            impl<'t, T> #path<'t, T> {
                #[doc = #cast_docs]
                #[must_use]
                pub fn cast(node: #node_type) -> ::core::option::Option<Self> { #cast }

                /// The node that this is a view of.
                #[must_use]
                pub fn node(self) -> #node_type { #node }

                #accessors
            }

            #[automatically_derived]
            impl<T> ::core::clone::Clone for #path<'_, T> {
                fn clone(&self) -> Self { *self }
            }

            #[automatically_derived]
            impl<T> ::core::marker::Copy for #path<'_, T> {}

            #[automatically_derived]
            impl<T> ::core::fmt::Debug for #path<'_, T> {
                fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    ::core::fmt::Debug::fmt(&Self::node(*self), formatter)
                }
            }
        }
    }
}
