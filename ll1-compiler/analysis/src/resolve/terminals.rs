//! The terminals by their spellings, each with the arm that matches it.

use super::grammar::{Arm, ExprKind, Set, Terminal};
use super::matching::Matching;
use super::ranges::{self, bounds};
use super::uses::Uses;
use crate::ids::{TerminalId, TerminalSet};
use ll1_ast::names;
use ll1_ast::{self as ast, InputLifetime, Referent, Rust, Spelled, Spelling, Tokens, TokensBody};
use ll1_base::diagnostic::{Code, Diagnostic, Report};
use ll1_base::groups::Groups;
use ll1_base::index::IdVec;
use ll1_base::source::{Place, Source};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use std::collections::HashMap;

pub struct Terminals<'s> {
    source: &'s Source,
    matching: Matching,
    /// There is no `tokens` declaration.
    pub is_inferred: bool,
    declared_type: Option<Rust>,
    /// The enum whose variants the terminals are, if they are.
    enum_path: TokenStream,
    pub all: IdVec<TerminalId, Terminal>,
    pub arms: Vec<Arm>,
    known: HashMap<Spelling, (TerminalId, Place)>,
    /// The pieces of ranges in order, each with the character or byte at which it starts.
    pieces: Vec<(u32, TerminalId)>,
    /// The soft keywords of each terminal that has any.
    keywords: Groups<TerminalId, TerminalId>,
}

/// The spelling without quotes.
fn plain_name(spelled: &Spelled) -> String {
    match &spelled.spelling {
        Spelling::Name(name) | Spelling::Str(name) => name.clone(),
        Spelling::Chars(low, high) if low == high => low.to_string(),
        Spelling::Chars(low, high) => format!("{low}..={high}"),
        Spelling::Bytes(low, high) if low == high => byte_name(*low),
        Spelling::Bytes(low, high) => format!("{}..={}", byte_name(*low), byte_name(*high)),
    }
}

fn byte_name(byte: u8) -> String {
    if byte.is_ascii() { char::from(byte).to_string() } else { byte.escape_ascii().to_string() }
}

impl<'s> Terminals<'s> {
    /// `lower_case` says whether names in lower case may be terminals without being declared.
    pub fn new(
        source: &'s Source,
        tokens: Option<Tokens>,
        uses: &Uses,
        lower_case: bool,
        report: &mut Report,
    ) -> Self {
        let (ty, body) = tokens.map_or((None, None), |tokens| (tokens.ty, Some(tokens.body)));
        let matching = Matching::of(body.as_ref(), uses, lower_case);
        let mut this = Self {
            source,
            matching,
            is_inferred: body.is_none(),
            declared_type: ty,
            enum_path: TokenStream::new(),
            all: IdVec::default(),
            arms: Vec::new(),
            known: HashMap::new(),
            pieces: Vec::new(),
            keywords: Groups::default(),
        };
        match body {
            Some(TokensBody::Arms(arms)) => {
                for arm in arms {
                    if let Err(error) = this.declare_arm(arm) {
                        report.push(error);
                    }
                }
            }
            Some(TokensBody::Names(names)) => {
                for name in &names {
                    if let Err(error) = this.declare_name(name) {
                        report.push(error);
                    }
                }
            }
            Some(TokensBody::Bare(Referent::Enum(path))) => this.enum_path = path,
            _ if matches!(matching, Matching::Chars | Matching::Bytes) => this.split_ranges(uses),
            _ => {}
        }
        this
    }

    fn push(&mut self, spelled: &Spelled, value: Option<(Rust, Rust)>) -> TerminalId {
        self.all.push(Terminal::new(plain_name(spelled), spelled.text.clone(), value))
    }

    fn declare(
        &mut self,
        key: Spelling,
        spelled: &Spelled,
        value: Option<(Rust, Rust)>,
    ) -> Result<TerminalId, Diagnostic> {
        if let Some(&(_, first)) = self.known.get(&key) {
            let message = format!("the terminal `{}` is declared twice", spelled.text);
            let help = match self.matching {
                Matching::Arms => "to give one terminal several tokens, join the patterns with `|`",
                _ => "remove one of them",
            };
            let error = Diagnostic::new(Code::Duplicate, spelled.place, message);
            return Err(error.label(first, "...first here").help(help));
        }
        let terminal = self.push(spelled, value);
        self.known.insert(key, (terminal, spelled.place));
        Ok(terminal)
    }

    fn declare_arm(&mut self, arm: ast::Arm) -> Result<(), Diagnostic> {
        let (value, soft_value) = match (arm.ty, arm.value) {
            // Its type is known once the name that it counts as is.
            (None, Some(value)) => (None, Some((Rust::unknown(value.place), value))),
            (ty, value) => (ty.zip(value), None),
        };
        let declared = arm.terminal.map(|name| self.declare(name.spelling.clone(), &name, value));
        let terminal = declared.transpose()?;
        if let Some(terminal) = terminal {
            self.all[terminal].soft_value = soft_value;
        }
        let (pattern, guard) = (arm.pattern.tokens, arm.guard.map(|guard| guard.tokens));
        self.arms.push(Arm { terminal, pattern, guard, test: arm.test });
        Ok(())
    }

    fn declare_name(&mut self, spelled: &Spelled) -> Result<TerminalId, Diagnostic> {
        let name = plain_name(spelled);
        if bounds(&spelled.spelling).is_some_and(|(low, high)| low != high) {
            return Err(self.misfit(spelled));
        }
        let pattern = Literal::string(&name).into_token_stream();
        let terminal = self.declare(Spelling::Str(name), spelled, None)?;
        self.arms.push(Arm::plain(terminal, pattern));
        Ok(terminal)
    }

    /// The terminal of a lexer that `spelled` stands for, which is declared if it is new.
    pub fn declare_lexed(&mut self, spelled: &Spelled) -> Result<TerminalId, Diagnostic> {
        match spelled.spelling.in_text() {
            Spelling::Chars(..) | Spelling::Bytes(..) => Err(self.misfit(spelled)),
            key if self.known.contains_key(&key) => Ok(self.known[&key].0),
            key => self.declare(key, spelled, None),
        }
    }

    /// Declares a terminal for each piece of the ranges.
    fn split_ranges(&mut self, uses: &Uses) {
        let is_bytes = self.matching == Matching::Bytes;
        let written: Vec<_> =
            uses.symbols.iter().copied().filter(|used| self.matching.is_range(used)).collect();
        for (piece, pattern) in ranges::pieces(&written, uses.has_any, is_bytes) {
            let terminal = self.push(&piece, None);
            if let Some((low, _)) = bounds(&piece.spelling) {
                self.pieces.push((low, terminal));
            }
            self.arms.push(Arm::plain(terminal, pattern));
        }
    }

    fn misfit(&self, spelled: &Spelled) -> Diagnostic {
        self.matching.misfit(spelled, self.is_inferred)
    }

    /// The terminal or terminals that `spelled` stands for in a rule; `None` if it is unknown.
    pub fn lookup(&mut self, spelled: &Spelled) -> Result<Option<ExprKind>, Diagnostic> {
        let set = |members, name| {
            ExprKind::Set(Box::new(Set { members, name, text: spelled.text.clone() }))
        };
        if let Some((low, high)) =
            bounds(&spelled.spelling).filter(|_| self.matching.is_range(spelled))
        {
            let before = |at| self.pieces.partition_point(|&(start, _)| start < at);
            return Ok(match &self.pieces[before(low)..before(high + 1)] {
                [] => None,
                &[(_, only)] => Some(ExprKind::Terminal(only)),
                pieces => Some(set(pieces.iter().map(|&(_, piece)| piece).collect(), None)),
            });
        }
        Ok(self.terminal(spelled)?.map(|terminal| match self.keywords.get(&terminal) {
            [] => ExprKind::Terminal(terminal),
            keywords => {
                let mut members: TerminalSet = keywords.iter().copied().collect();
                members.insert(terminal);
                set(members, Some(terminal))
            }
        }))
    }

    /// Makes `keyword` count as `name` too.
    pub fn soften(&mut self, keyword: TerminalId, name: TerminalId) {
        if !self.all[keyword].counts_as.contains(&name) {
            self.all[keyword].counts_as.push(name);
            self.keywords.push(name, keyword);
        }
    }

    pub fn are_lexed(&self) -> bool {
        self.matching == Matching::Lexer
    }

    pub fn has_keywords(&self, name: TerminalId) -> bool {
        !self.keywords.get(&name).is_empty()
    }

    /// The one terminal that is spelled so, which this declares if it needs no declaration.
    pub fn terminal(&mut self, spelled: &Spelled) -> Result<Option<TerminalId>, Diagnostic> {
        let known = |key: &Spelling| self.known.get(key).map(|&(terminal, _)| terminal);
        let terminal = match (self.matching, &spelled.spelling) {
            (Matching::Arms, key) | (Matching::Lexer, key @ Spelling::Name(_)) => known(key),
            (Matching::Lexer, _) => Some(self.declare_lexed(spelled)?),
            (Matching::Variants, key @ Spelling::Name(_)) if known(key).is_some() => known(key),
            (Matching::Variants, Spelling::Name(name)) if !name.ends_with('\'') => {
                Some(self.declare_variant(spelled)?)
            }
            (Matching::Strings { lower_case }, spelling) => {
                let is_name = matches!(spelling, Spelling::Name(_));
                let is_free =
                    !is_name || lower_case && spelled.text.starts_with(char::is_lowercase);
                match known(&Spelling::Str(plain_name(spelled))) {
                    None if is_free => Some(self.declare_name(spelled)?),
                    // Meeting `"NAME"` in a rule does not declare `NAME`.
                    found => {
                        found.filter(|&terminal| is_free || self.all[terminal].text == spelled.text)
                    }
                }
            }
            (_, Spelling::Name(_)) => None,
            _ => return Err(self.misfit(spelled)),
        };
        Ok(terminal)
    }

    fn declare_variant(&mut self, spelled: &Spelled) -> Result<TerminalId, Diagnostic> {
        let span = self.source.span(spelled.place);
        let variant = names::ident(&spelled.text, span);
        let terminal = self.declare(spelled.spelling.clone(), spelled, None)?;
        let path = &self.enum_path;
        let pattern = quote_spanned!(span=> #path :: #variant { .. });
        self.arms.push(Arm::plain(terminal, pattern));
        Ok(terminal)
    }

    /// A terminal that conflicts with nothing, and whose value rustc accepts for any use.
    pub fn stand_in(&mut self, text: &str) -> ExprKind {
        let unknown = Rust::unknown(Place::default());
        let terminal = Terminal::new(text.into(), text.into(), Some((unknown.clone(), unknown)));
        ExprKind::Terminal(self.all.push(Terminal { is_stand_in: true, ..terminal }))
    }

    /// Where `name` is declared as a terminal.
    pub fn declaration(&self, name: &str) -> Option<Place> {
        let key = match self.matching {
            Matching::Strings { .. } => Spelling::Str(name.into()),
            _ => Spelling::Name(name.into()),
        };
        let &(terminal, place) = self.known.get(&key)?;
        (self.all[terminal].text == name).then_some(place)
    }

    /// The terminal that `text` would have been with quotes, or else a stand-in.
    pub fn unquoted(&mut self, text: &str, place: Place) -> ExprKind {
        let quoted = format!("{text:?}");
        let character = text.parse().ok().map(|c| Spelling::Chars(c, c));
        let mut find = |spelling| {
            self.lookup(&Spelled { spelling, text: quoted.clone(), place }).ok().flatten()
        };
        let found = find(Spelling::Str(text.into())).or_else(|| find(character?));
        found.unwrap_or_else(|| self.stand_in(&quoted))
    }

    /// Whether a name in lower case would be a terminal if every rule's name were in upper case.
    pub fn lacks_only_upper_case(&self) -> bool {
        self.is_inferred && self.matching == Matching::Strings { lower_case: false }
    }

    pub fn how_to_declare(&self, text: &str) -> String {
        self.matching.how_to_declare(text, self.is_inferred)
    }

    pub fn token_type(&self, input: &mut InputLifetime) -> TokenStream {
        match (&self.declared_type, self.matching) {
            (Some(ty), _) => ty.tokens.clone(),
            (None, Matching::Chars) => quote!(::core::primitive::char),
            (None, Matching::Bytes) => quote!(::core::primitive::u8),
            (None, Matching::Lexer) => {
                let input = ast::lifetime(&input.mention());
                quote!(__ll1::Token<#input>)
            }
            (None, _) => {
                let input = ast::lifetime(&input.mention());
                quote!(&#input ::core::primitive::str)
            }
        }
    }

    pub fn finish(mut self) -> (IdVec<TerminalId, Terminal>, Vec<Arm>) {
        self.all.push(Terminal::new("$".into(), "$".into(), None));
        (self.all, self.arms)
    }
}
