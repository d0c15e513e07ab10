//! Actions, and braces that are not: an action may be half-typed, so these go by how it looks.

use crate::attribute;
use crate::cursor::Cursor;
use crate::rust::{self, values};
use crate::scope::Scope;
use crate::token::{Token, deep, extent};
use ll1_ast::{ExprKind, Item, Rust};
use ll1_base::diagnostic::{Code, Diagnostic};
use proc_macro2::Delimiter;

/// The keywords that can stand in a block.
fn is_keyword(word: &str) -> bool {
    let keywords = "as async await break const continue dyn else enum extern false fn for if impl \
        in let loop match mod move mut pub raw ref return static struct trait true type union \
        unsafe use where while";
    keywords.split(' ').any(|keyword| keyword == word)
}

impl Scope<'_, '_> {
    /// Takes the action off the end of an alternative.
    pub fn take_action<'t>(&mut self, cursor: &mut Cursor<'t>) -> Option<&'t [Token]> {
        let mut end = *cursor;
        end.take_until(|mut ahead| {
            attribute::skip_docs(&mut ahead);
            ahead.is_empty()
        });
        cursor.rest = cursor.before(end);
        if let [.., action, semicolon] = cursor.rest
            && action.group(Delimiter::Brace).is_some()
            && semicolon.is(';')
        {
            self.stray_semicolon(semicolon.place);
            cursor.pop_if(|_| true);
        }
        let mut action = *cursor;
        let symbols = action.take_until(|ahead| ahead.at("=>"));
        let is_braced =
            action.rest.last().is_some_and(|last| last.group(Delimiter::Brace).is_some());
        let arrow = action.place();
        // With no sign of an action, `=>` is more likely a terminal.
        if (is_braced || self.head().is_typed || !self.bound.is_empty()) && action.eat("=>") {
            let help =
                "write the action in braces, straight after the symbols: `a:A b:B { a + b }`";
            let message = "an action takes no `=>`";
            self.reader.slip(Code::MisplacedAction, arrow.to(action.behind), message, help);
            action.eat("?");
            action.pop_if(|last| last.is(','));
            cursor.rest = symbols;
            return Some(action.rest);
        }
        // Only where a rule has a type can a number be its action.
        if let [.., before, braces] = cursor.rest
            && !self.head().is_typed
            && self.is_count(before.place, braces)
        {
            return None;
        }
        let action = cursor.pop_if(|last| {
            last.group(Delimiter::Brace).is_some_and(|inside| !self.is_repetition(inside))
        });
        action.map(std::slice::from_ref)
    }

    pub fn take_misplaced_action<'t>(&mut self, cursor: &mut Cursor<'t>) -> Option<&'t Token> {
        cursor.peek()?.group(Delimiter::Brace).filter(|inside| !self.is_repetition(inside))?;
        let action = &cursor.take(1)[0];
        let message = "an action comes last in its alternative";
        let error = Diagnostic::new(Code::MisplacedAction, action.place, message)
            .help("move it to the end, or add the `|` or `;` that may be missing after it")
            .help("to run code part-way, use a rule with no symbols there: `Begin -> { ... };`");
        self.reader.report.push(error);
        Some(action)
    }

    /// Whether braces around `tokens` are Wirth's repetition: they hold symbols, and as an action
    /// they could not compile.
    pub fn is_repetition(&self, tokens: &[Token]) -> bool {
        let is_symbol = |token: &Token| match (token.atom(), token.punct()) {
            (Some(text), _) => {
                !self.bound.contains(text) && !token.keyword().is_some_and(is_keyword)
            }
            (_, Some(punct)) => "|,+-*/?".contains(punct),
            _ => !token.is_broken(),
        };
        if !deep(tokens).all(is_symbol) {
            return false;
        }
        let is_operand =
            |token: &Token| token.punct().is_none() && token.group(Delimiter::Brace).is_none();
        let is_no_rust =
            tokens.windows(2).any(|pair| is_operand(&pair[0]) && pair[1].atom().is_some())
                || tokens.first().is_some_and(|first| first.is(',') || first.is('+'))
                || tokens.iter().any(|token| token.is(','))
                    && !tokens.iter().any(|token| token.is('|'));
        // In a rule with no type, an action has no value.
        let is_lone_symbol = |token: &Token| match (token.name(), token.atom()) {
            (Some(name), _) if self.is_defined(name) => !self.has_types || name != self.rule.text,
            (Some(name), _) => !self.has_types && name.starts_with(char::is_lowercase),
            (_, Some(literal)) => !self.has_types && literal.starts_with(['"', '\'']),
            _ => false,
        };
        let mut choices = tokens.split(|token| token.is('|'));
        is_no_rust
            || !self.head().is_typed
                && choices.all(|choice| matches!(choice, [only] if is_lone_symbol(only)))
    }

    /// `tokens` are braces, or whatever followed a `=>`.
    pub fn action(&mut self, tokens: &[Token], items: &[Item]) -> Rust {
        let place = extent(tokens).unwrap_or(self.place);
        let block = if let [only] = tokens { only.group(Delimiter::Brace) } else { None };
        let code = block.unwrap_or(tokens);
        let lists = || std::iter::once(code).chain(deep(code).map(Token::inside));
        let is_yacc = |pair: &&[Token]| {
            pair[0].is('$')
                && (pair[1].is('$')
                    || pair[1].atom().is_some_and(|text| text.starts_with(char::is_numeric)))
        };
        if let Some(dollar) = lists().find_map(|list| list.windows(2).find(is_yacc)) {
            let help =
                "bind each symbol that it needs, and end with the value: `a:A b:B { a + b }`";
            let message = "an action has no `$$` or `$1`";
            self.reader.slip(Code::Notation, dollar[0].place.to(dollar[1].place), message, help);
            return Rust::unknown(place);
        }
        let has_lalrpop_values =
            |list: &[Token]| list.windows(2).any(|pair| pair[0].is('<') && pair[1].is('>'));
        if block.is_none() && (code.is_empty() || lists().any(has_lalrpop_values)) {
            return Rust::unknown(place);
        }
        let head = self.head();
        if !head.is_typed && !head.is_unknown && self.gives_value(code, items) {
            let name = &self.rule.text;
            let message = format!("this action gives a value, but `{name}` has no type");
            let error = Diagnostic::new(Code::MissingType, place, message).help(format!(
                "write `{name}: Type -> ...`, or end the action with `;` to drop the value"
            ));
            let is_number = matches!(code, [only] if only.atom().is_some_and(|text| text.parse::<usize>().is_ok()));
            self.reader.rules_out_print |= is_number;
            self.reader.report.push(if is_number {
                error.note("if it counts the symbol before it, write that out: there is no counted repetition")
            } else {
                error
            });
            self.heads.entry(name.clone()).or_default().is_unknown = true;
        }
        let rust = self.reader.rust(tokens, "an action", Cursor::new(tokens, place));
        let Rust { tokens, place } = self.reader.or_unknown(rust);
        let mut tokens = if block.is_some() { tokens } else { quote::quote!({ #tokens }) };
        if !self.parameters.is_empty() {
            tokens = rust::prepare_for_substitution(tokens, &self.parameters);
        }
        Rust { tokens, place }
    }

    /// Whether `code` ends in an expression that cannot be `()`.
    fn gives_value(&self, code: &[Token], items: &[Item]) -> bool {
        if let [only] = code
            && let Some(name) = only.name().filter(|&name| self.bound.contains(name))
        {
            return items.iter().any(|item| self.binds_value(item, name));
        }
        let tail = code.rsplit(|token| token.is(';')).next().unwrap_or_default();
        let tail = self.reader.rust(tail, "a value", Cursor::new(tail, self.place));
        tail.is_ok_and(|tail| values::is_value(tail.tokens))
    }

    /// Whether `item` binds `name` to something other than `()`.
    fn binds_value(&self, item: &Item, name: &str) -> bool {
        let is_bound =
            item.binding.as_ref().is_some_and(|binding| binding.tokens.to_string() == name);
        is_bound
            && item.expr.as_ref().is_none_or(|expr| match &expr.kind {
                ExprKind::Repeat(..) => true,
                ExprKind::Symbol(symbol, arguments) if arguments.is_empty() => {
                    let is_parameter =
                        self.parameters.iter().any(|parameter| parameter.text == symbol.text);
                    !is_parameter && self.heads.get(&symbol.text).is_none_or(|head| head.has_value)
                }
                ExprKind::Symbol(symbol, _) => !self.heads.contains_key(&symbol.text),
                _ => false,
            })
    }
}
