//! How the code inside the module of views names things.
//!
//! A rule may be called `T`, `Node` or `Option`. So views are named through `self::`, and all else
//! through `::core`, `super::` or a name that starts with `__`.

use super::types::Child;
use crate::scope::Scope;
use ll1_analysis::ids::NonterminalId;
use ll1_analysis::views::Views;
use ll1_ast::{Name, names};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub struct Paths<'a> {
    pub scope: &'a Scope<'a>,
    pub views: &'a Views,
}

impl Paths<'_> {
    pub fn ident(&self, name: &Name) -> Ident {
        names::ident(&name.text, self.scope.span(name.place))
    }

    pub fn view(&self, rule: NonterminalId) -> TokenStream {
        let view = self.views.of[rule].as_ref().expect("every rule has a view");
        let name = self.ident(&view.name);
        quote!(self::#name)
    }

    pub fn child(&self, child: Child) -> TokenStream {
        let rule = self.scope.type_name("Rule");
        match child {
            Child::Leaf => quote!(__view::Leaf<'t, T, super::#rule>),
            Child::Node => quote!(__view::Node<'t, T, super::#rule>),
            Child::Element => quote!(__view::Element<'t, T, super::#rule>),
            Child::View(rule) => {
                let view = self.view(rule);
                quote!(#view<'t, T>)
            }
        }
    }
}
