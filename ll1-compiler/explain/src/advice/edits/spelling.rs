//! The text of a draft's new alternatives and rules. What the author wrote is copied, with its
//! bindings and actions, and only the rest is printed.

use crate::advice::draft::Draft;
use ll1_analysis::ids::{AlternativeId, RuleId};
use ll1_analysis::print;
use ll1_analysis::resolve::{Alternative, Expr, ExprKind};
use ll1_ast::{Options, Rust, Typography};
use ll1_base::source::Place;

/// Alternatives that are longer together get a line each.
const WIDTH: usize = 80;

pub struct Spelling<'a> {
    pub text: &'a str,
    pub draft: &'a Draft,
    /// In textbook notation, a symbol can be written only as it is written elsewhere, and
    /// punctuation may be a terminal. So some drafts have no spelling.
    pub textbook: Option<&'a Typography>,
}

/// `#[rewrite] #[greedy] `
pub fn attributes(options: Options) -> String {
    print::option_names(options).iter().map(|name| format!("#[{name}] ")).collect()
}

impl Spelling<'_> {
    pub fn copy(&self, place: Place) -> &str {
        &self.text[place.range()]
    }

    /// What stands before `place` on its line.
    pub fn line_before(&self, place: Place) -> &str {
        self.text[..place.range().start].rsplit('\n').next().unwrap_or_default()
    }

    /// A line end, and the white space that the line of `place` starts with.
    pub fn new_line(&self, place: Place) -> String {
        let line = self.line_before(place);
        format!("\n{}", &line[..line.len() - line.trim_start().len()])
    }

    /// An expression that is not in the text yet.
    pub fn expr(&self, expr: &Expr) -> Option<String> {
        let grammar = &self.draft.grammar;
        if self.textbook.is_none() {
            return Some(grammar.text(expr));
        }
        match expr.kind {
            ExprKind::Rule(rule, _) => Some(self.name(rule)),
            ExprKind::Terminal(terminal) => {
                let written =
                    grammar.alternatives.iter().flat_map(Alternative::all_exprs).find(|other| {
                        is_written(other)
                            && matches!(other.kind, ExprKind::Terminal(id) if id == terminal)
                    });
                Some(self.copy(written?.place).into())
            }
            _ => None,
        }
    }

    fn name(&self, rule: RuleId) -> String {
        let rules = &self.draft.grammar.rules;
        let (own, origin) =
            (&rules[rule].name.text, self.copy(rules[self.draft.origins[rule]].name.place));
        match (self.draft.is_new(rule), origin.starts_with('<')) {
            (false, _) => origin.into(),
            (true, true) => format!("<{own}>"),
            (true, false) => own.clone(),
        }
    }

    fn alternative(&self, id: AlternativeId) -> Option<String> {
        let alternative = &self.draft.grammar.alternatives[id];
        let code = |rust: &Rust| self.copy(rust.place);
        let mut words = Vec::new();
        words
            .extend(alternative.precedence.map(|level| format!("#[{}]", print::precedence(level))));
        words.extend(alternative.spans.iter().map(|binding| format!("{}:@span", code(binding))));
        for (binding, expr) in &alternative.items {
            let symbol =
                if is_written(expr) { self.copy(expr.place).into() } else { self.expr(expr)? };
            words.push(match binding {
                Some(binding) => format!("{}:{symbol}", code(binding)),
                None => symbol,
            });
        }
        if let Some(typography) = self.textbook
            && words.is_empty()
        {
            words.push(typography.empty.clone());
        }
        words.extend(alternative.action.iter().map(|action| code(action).into()));
        Some(words.join(" "))
    }

    /// Alternatives with the bars between them, to stand on the line of `place`.
    pub fn alternatives(&self, ids: &[AlternativeId], place: Place) -> Option<String> {
        let texts: Vec<_> = ids.iter().map(|&id| self.alternative(id)).collect::<Option<_>>()?;
        if self.textbook.is_some() && !self.text.contains(['|', '∣']) && self.text.contains(" / ")
        {
            return Some(texts.join(" / "));
        }
        let line = texts.join(" | ");
        if line.chars().count() <= WIDTH && !line.contains('\n') {
            return Some(line);
        }
        let is_continued = self.line_before(place).trim_start().starts_with('|');
        let indent = if is_continued { "" } else { "    " };
        Some(texts.join(&format!("{}{indent}| ", self.new_line(place))))
    }

    /// A new rule without its end, with the type and the arrow of the rule that it was split from.
    pub fn rule(&self, id: RuleId) -> Option<String> {
        let rules = &self.draft.grammar.rules;
        let (rule, origin) = (&rules[id], &rules[self.draft.origins[id]]);
        let head = origin.parts.first()?.head;
        let mut signature =
            self.copy(Place { start: origin.name.place.end, end: head.end }).to_string();
        if let Some(ty) = origin.ty.as_ref().filter(|ty| ty.place.start > head.end) {
            signature.insert_str(0, &format!(": {}", self.copy(ty.place)));
        }
        let body = self.alternatives(&rule.alternatives, head)?;
        Some(format!("{}{}{signature} {body}", attributes(rule.options), self.name(id)))
    }

    /// What ends a rule.
    pub fn end(&self) -> String {
        self.textbook.map_or(Some(';'), |typography| typography.terminator).into_iter().collect()
    }
}

fn is_written(expr: &Expr) -> bool {
    expr.place != Place::default()
}
