//! The functions that build values, each written once, and the code that calls them.

use crate::attributes::lints;
use crate::fragments::{local, numbered};
use crate::generics::Generics;
use crate::lexer;
use crate::names::snake_case;
use crate::scope::Scope;
use ll1_analysis::Analysed;
use ll1_analysis::ids::{NonterminalId, ReductionId, RuleId, SortId, TerminalId};
use ll1_analysis::lower::{Build, Reduction, Semantics, Shape, Slot};
use ll1_analysis::resolve::{Arm, Terminal};
use ll1_ast::names;
use ll1_ast::{Recover, Rust};
use ll1_base::index::{Id, IdVec};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

pub struct Actions<'a> {
    pub scope: &'a Scope<'a>,
    pub analysed: &'a Analysed,
    pub semantics: &'a Semantics,
}

/// Where a call to an action stands.
pub struct Site {
    /// An expression for the `Cursor`.
    pub cursor: TokenStream,
    /// The function that turns a `Fault` into what the enclosing function returns.
    pub fail: TokenStream,
}

/// A binding as a pattern. One named by a keyword, as in `type:Name`, becomes `r#type`.
fn binding(written: &Rust) -> TokenStream {
    let mut trees: Vec<_> = written.tokens.clone().into_iter().collect();
    if let Some(TokenTree::Ident(name)) = trees.last_mut() {
        *name = names::ident(name.to_string().trim_start_matches("r#"), name.span());
    }
    trees.into_iter().collect()
}

impl<'a> Actions<'a> {
    pub fn new(scope: &'a Scope, analysed: &'a Analysed) -> Self {
        Self { scope, analysed, semantics: &analysed.semantics }
    }

    pub fn slot_type(&self, slot: Slot) -> TokenStream {
        match slot {
            Slot::Start => quote!(__ll1::usize),
            Slot::Value(ty) => self.semantics.types.tokens[ty].clone(),
        }
    }

    fn value_type(&self, sort: SortId) -> TokenStream {
        self.semantics.sorts[sort].value.map_or(quote!(()), |ty| self.slot_type(Slot::Value(ty)))
    }

    pub fn may_fail(&self) -> bool {
        self.scope.grammar.declarations.error.is_some()
    }

    /// An `impl` for each rule that sets lint levels, and one for all the rest.
    pub fn definitions(&self) -> TokenStream {
        let Scope { grammar, engine, generics, .. } = self.scope;
        let Generics { parameters, predicates, .. } = generics;
        let levels = IdVec::from_iter(grammar.rules.iter().map(|rule| lints(&rule.attributes)));
        let (mut plain, mut own) = (TokenStream::new(), levels.parallel(TokenStream::new()));
        let mut add = |rule: Option<RuleId>, function| match rule {
            Some(rule) if !levels[rule].is_empty() => own[rule].extend(function),
            _ => plain.extend(function),
        };
        for arm in &grammar.arms {
            add(None, self.terminal_function(arm));
        }
        for (id, reduction) in self.semantics.reductions.entries() {
            let rule =
                reduction.node.map(|(_, alternative)| grammar.alternatives[alternative].rule);
            // A soft keyword's value comes straight from the function of an arm.
            let has_own_function = self.semantics.computes(id)
                && !matches!(reduction.build, Build::Plain { shape: Shape::Terminal { .. }, .. });
            add(rule, has_own_function.then(|| self.reduction_function(id)));
        }
        for (id, nonterminal) in self.analysed.written.nonterminals.entries() {
            add(nonterminal.rule(), self.recovery_function(id));
        }
        let head = quote!(impl<#parameters> #engine where #predicates);
        let own = levels.iter().zip(own.iter()).filter(|(_, functions)| !functions.is_empty());
        let own = own.map(|(levels, functions)| quote!(#levels #head { #functions }));
        let unreached = self.may_fail().then(|| {
            quote!(
                fn __unreached<__T>() -> __T {
                    __ll1::corrupt()
                }
            )
        });
        quote!(#unreached #head { #plain } #(#own)*)
    }

    /// The return type and the body of a function whose value is the user's `block`.
    fn fallible(&self, ty: &TokenStream, block: &TokenStream) -> (TokenStream, TokenStream) {
        let error = &self.scope.error;
        if !self.may_fail() {
            return (ty.clone(), block.clone());
        }
        // The `else` keeps the `Ok` from being unreachable code after a block that only returns.
        let body = quote!(let __value: #ty = if true { #block } else { __unreached() }; __ll1::Ok(__value));
        (quote!(__ll1::Result<#ty, #error>), body)
    }

    /// The parameter for the context, and a statement that counts as using it.
    fn context(&self) -> (TokenStream, TokenStream) {
        let Some((name, _)) = &self.scope.grammar.declarations.context else {
            return Default::default();
        };
        let ty = &self.scope.context;
        let used = (!name.to_string().starts_with('_')).then(|| quote!(let _ = &#name;));
        (quote!(#name: &mut (#ty),), used.unwrap_or_default())
    }

    pub fn context_argument(&self) -> Option<TokenStream> {
        self.scope.grammar.declarations.context.as_ref().map(|_| quote!(__context,))
    }

    fn terminal_function(&self, arm: &Arm) -> Option<TokenStream> {
        let (grammar, terminal) = (self.scope.grammar, arm.terminal?);
        let Terminal { value, soft_value, .. } = &grammar.terminals[terminal];
        let (ty, value) = value.as_ref().or(soft_value.as_ref())?;
        let (name, token) = (numbered("__terminal_", terminal.index()), &grammar.token_type);
        let (pattern, guard, value) = (&arm.pattern, arm.guard.iter(), &value.tokens);
        let code =
            quote!({ match __token { #pattern #(if #guard)* => #value, _ => __ll1::corrupt() } });
        let (ty, body) = self.fallible(&ty.tokens, &code);
        Some(quote!(#[inline] fn #name(mut __token: #token) -> #ty { #body }))
    }

    fn recovery_function(&self, id: NonterminalId) -> Option<TokenStream> {
        let nonterminal = &self.analysed.written[id];
        let Recover { span, value } =
            self.scope.grammar.rules[nonterminal.rule()?].recover.as_ref()?;
        let (span, value) = (span.iter().map(binding), Self::own_braces(&value.tokens));
        let (name, ty, (context, used)) = (
            numbered("__recover_", id.index()),
            self.value_type(nonterminal.gives),
            self.context(),
        );
        Some(
            quote!(fn #name(#context #(#span: __ll1::Range<__ll1::usize>)*) -> #ty { #used #value }),
        )
    }

    /// The children whose values the function of `reduction` takes, in order.
    pub fn inputs(&self, reduction: &Reduction) -> Vec<usize> {
        match (&reduction.build, reduction.node) {
            (Build::Plain { .. }, _) if self.semantics.sorts[reduction.result].value.is_none() => {
                Vec::new()
            }
            (Build::Plain { picks, shape: Shape::Push }, _) => [&[0], &picks[..]].concat(),
            (Build::Plain { picks, .. }, _) => picks.clone(),
            (Build::Action { .. }, Some((_, id))) => self.scope.grammar.alternatives[id].bound(),
            (Build::Action { .. }, None) => Vec::new(),
        }
    }

    /// `__reduce_stat_7` for the reduction numbered 7, if that ends an alternative of `Stat`.
    pub fn reduction_name(&self, id: ReductionId) -> Ident {
        let grammar = self.scope.grammar;
        let construct = match self.semantics.reductions[id].node {
            Some((_, alternative)) => {
                snake_case(&grammar.rules[grammar.alternatives[alternative].rule].name.text)
            }
            None => "ebnf".into(),
        };
        numbered(&format!("__reduce_{construct}_"), id.index())
    }

    fn reduction_function(&self, id: ReductionId) -> TokenStream {
        let reduction = &self.semantics.reductions[id];
        let (name, ty) = (self.reduction_name(id), self.value_type(reduction.result));
        let types = self
            .inputs(reduction)
            .into_iter()
            .map(|child| self.value_type(reduction.children[child]));
        let (Build::Action { body, .. }, Some((_, alternative))) =
            (&reduction.build, reduction.node)
        else {
            let (names, body) = self.plain(reduction);
            return quote!(#[inline] fn #name(#(#names: #types),*) -> #ty { #body });
        };
        let grammar = self.scope.grammar;
        let alternative = &grammar.alternatives[alternative];
        let bindings = alternative.items.iter().filter_map(|(name, _)| name.as_ref()).map(binding);
        let spans = alternative.spans.iter().map(binding);
        let (context, used) = self.context();
        let (ty, body) = self.fallible(&ty, &Self::own_braces(body));
        quote! {
            #[inline]
            fn #name(#context #(#spans: __ll1::Range<__ll1::usize>,)* #(#bindings: #types),*) -> #ty {
                #used
                #body
            }
        }
    }

    /// An action's braces are the grammar's syntax, so lints must not take them for the user's.
    fn own_braces(action: &TokenStream) -> TokenStream {
        let block = match &action.clone().into_iter().collect::<Vec<_>>()[..] {
            [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => block.clone(),
            _ => return action.clone(),
        };
        let span = Span::call_site().located_at(block.span());
        let mut block = Group::new(Delimiter::Brace, block.stream());
        block.set_span(span);
        quote!(#block)
    }

    /// The parameters and the body of a reduction without an action. They bear the alternative's
    /// span, where a value of the wrong type is reported.
    fn plain(&self, reduction: &Reduction) -> (Vec<Ident>, TokenStream) {
        let Build::Plain { picks, shape } = &reduction.build else { return Default::default() };
        let span = self.scope.span(reduction.place);
        let mut names: Vec<_> =
            picks.iter().map(|pick| Ident::new(&format!("__v{pick}"), span)).collect();
        let item = if let [only] = &names[..] {
            quote!(#only)
        } else {
            quote_spanned!(span=> (#(#names),*))
        };
        let body = match shape {
            Shape::Bare | Shape::Terminal { .. } => item,
            Shape::Some => quote!(__ll1::Some(#item)),
            Shape::None => quote!(__ll1::None),
            Shape::EmptyList => quote!(__ll1::Vec::new()),
            Shape::OneItem => quote!(__ll1::one(#item)),
            Shape::Push => {
                names.insert(0, Ident::new("__list", span));
                quote!(__ll1::appended(__list, #item))
            }
        };
        (names, body)
    }

    fn checked(
        &self,
        call: TokenStream,
        start: TokenStream,
        Site { cursor, fail }: &Site,
    ) -> TokenStream {
        if !self.may_fail() {
            return call;
        }
        quote! {
            match #call {
                __ll1::Ok(__value) => __value,
                __ll1::Err(__error) => return #fail(#cursor.fault(#start, __error)),
            }
        }
    }

    /// An expression for the value of `terminal`, given one for its token.
    pub fn terminal_value(
        &self,
        terminal: TerminalId,
        token: TokenStream,
        site: &Site,
    ) -> TokenStream {
        let grammar = self.scope.grammar;
        if grammar.terminals[terminal].value.is_none() {
            return if grammar.lexer.is_some() { quote!(#token.text()) } else { token };
        }
        let (engine, name, cursor) =
            (&self.scope.engine, numbered("__terminal_", terminal.index()), &site.cursor);
        self.checked(quote!(<#engine>::#name(#token)), quote!(#cursor.next), site)
    }

    /// The local that holds the value of `child`, if the children's slots start at local `base`.
    pub fn local(&self, reduction: &Reduction, child: usize, base: usize) -> Option<Ident> {
        self.semantics.sorts[reduction.children[child]].value?;
        let end = base + self.semantics.slots(&reduction.children[..=child]).len();
        Some(local(end - 1))
    }

    /// An expression for where `reduction` starts, if that is wanted.
    pub fn start(
        &self,
        reduction: &Reduction,
        base: usize,
        Site { cursor, .. }: &Site,
    ) -> TokenStream {
        let first = local(base);
        if reduction.children.is_empty() { quote!(#cursor.next) } else { quote!(#first) }
    }

    /// An expression for the value of a reduction.
    pub fn value(&self, id: ReductionId, base: usize, site: &Site) -> TokenStream {
        let reduction = &self.semantics.reductions[id];
        let inputs = self.inputs(reduction).into_iter().map(|child| {
            self.local(reduction, child, base).map_or(quote!(()), |name| quote!(#name))
        });
        let (engine, name) = (&self.scope.engine, self.reduction_name(id));
        match (&reduction.build, reduction.node) {
            (Build::Action { .. }, Some((_, alternative))) => {
                let (context, cursor, start) =
                    (self.context_argument(), &site.cursor, self.start(reduction, base, site));
                let spans = self.scope.grammar.alternatives[alternative]
                    .spans
                    .iter()
                    .map(|_| quote!(#cursor.span(#start)));
                self.checked(
                    quote!(<#engine>::#name(#context #(#spans,)* #(#inputs),*)),
                    start.clone(),
                    site,
                )
            }
            (Build::Plain { shape: Shape::Terminal { keyword, arm, .. }, .. }, _) => {
                let token = lexer::soft_token(self.scope, *keyword, *arm, quote!(#(#inputs)*));
                let function = numbered("__terminal_", arm.index());
                let call = quote!(<#engine>::#function(#token));
                self.checked(call, self.start(reduction, base, site), site)
            }
            _ if self.semantics.computes(id) => quote!(<#engine>::#name(#(#inputs),*)),
            _ => quote!((#(#inputs)*)),
        }
    }
}
