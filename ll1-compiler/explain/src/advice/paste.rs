//! The rules that `#[rewrite]` would make, for those who would rather write them out.

use super::draft::{Draft, Proposal, made, plain_alternative};
use super::trial::Trial;
use crate::words;
use crate::written::{Written, rule_of};
use ll1_analysis::cfg::{Role, Symbol};
use ll1_analysis::ids::{NonterminalId, RuleId, TerminalId};
use ll1_analysis::print::{self, Style};
use ll1_analysis::resolve::{Alternative, Expr, ExprKind, Grammar, Set};
use ll1_ast::{Options, Repeat, Sequence};
use ll1_base::limits::explain::{PASTED_CHARACTERS, PASTED_RULES};

/// The rules that the trial `rewritten` has in place of those written, with no attribute, if they
/// are short. What rewriting had changed already is left as it is, except in the rules `about`.
pub fn paste(written: &Written, rewritten: &Trial, about: &[RuleId]) -> Option<Proposal> {
    let mut copier = Copier {
        rewritten: Written::new(&rewritten.draft.grammar, &rewritten.analysed),
        draft: Draft::of(written.grammar),
        rules: Vec::new(),
    };
    let (cfg, sets) = (&rewritten.analysed.cfg, &rewritten.analysed.analysis.sets);
    for id in written.cfg.nonterminals.ids().filter(|&id| sets.reachable.contains(id)) {
        let is_news = written.is_unchanged(id) || about.contains(&rule_of(cfg, id));
        if is_news && !copier.rewritten.is_unchanged(id) {
            copier.rule(cfg[id].owner)?;
        }
    }
    let mut copied = 0;
    while let Some(&(id, rule)) = copier.rules.get(copied) {
        copier.copy(id, rule)?;
        copied += 1;
    }

    let Copier { mut draft, rules, .. } = copier;
    let texts: Vec<_> =
        rules.iter().map(|&(_, rule)| print::rule(&draft.grammar, rule, Style::TOKENS)).collect();
    let text = texts.join(" ");
    if text.is_empty() || text.chars().count() > PASTED_CHARACTERS {
        return None;
    }
    let orphans = draft.orphans(written.grammar);
    let has_values = |rule: RuleId| {
        let rule = &written.grammar.rules[draft.origins[rule]];
        rule.ty.is_some()
            || written.grammar.declarations.views.is_some()
            || rule.alternatives.iter().any(|&id| written.grammar.alternatives[id].action.is_some())
    };
    let loses_values =
        rules.iter().any(|&(_, rule)| has_values(rule)) || orphans.iter().any(has_values);
    draft.needs_author |= loses_values;
    let aside = if draft.needs_author { ", leaving out types and actions" } else { "" };
    let unused = match words::rules(written.grammar, orphans.iter()) {
        names if names.is_empty() => names,
        names => format!(" (no need for {names})"),
    };
    Some(Proposal { text: format!("write it in plain LL(1){unused}{aside}: {text}"), draft })
}

/// Copies nonterminals of a rewritten grammar into a draft, as rules.
struct Copier<'a> {
    rewritten: Written<'a>,
    draft: Draft,
    /// The nonterminals to write out, each as an old rule or a new one.
    rules: Vec<(NonterminalId, RuleId)>,
}

impl Copier<'_> {
    /// The rule that `id` is written out as.
    fn rule(&mut self, id: NonterminalId) -> Option<RuleId> {
        if let Some(&(_, rule)) = self.rules.iter().find(|&&(known, _)| known == id) {
            return Some(rule);
        }
        let cfg = &self.rewritten.analysed.cfg;
        let owner = &self.rewritten.cfg[cfg[id].owner];
        let is_template = !matches!(owner.role, Role::Rule { used_at: None, .. });
        let has_operators =
            owner.productions.iter().any(|production| production.precedence.is_some());
        if is_template || has_operators || self.rules.len() == PASTED_RULES {
            return None;
        }
        let suffix = |attempt| if attempt == 1 { "_".into() } else { format!("_{attempt}") };
        let rule = cfg[id].rule().unwrap_or_else(|| self.draft.add_rule(rule_of(cfg, id), &suffix));
        self.rules.push((id, rule));
        Some(rule)
    }

    fn copy(&mut self, id: NonterminalId, rule: RuleId) -> Option<()> {
        let Written { grammar, analysed, .. } = self.rewritten;
        let mut body = Vec::new();
        for production in &analysed.cfg[id].productions {
            let mut exprs = Vec::new();
            for &symbol in production.symbols.iter().filter(|symbol| symbol.reads()) {
                exprs.push(made(self.symbol(symbol)?));
            }
            body.push(plain_alternative(rule, exprs));
            // The action of a rule that was inlined here would be lost.
            self.draft.needs_author |= production.symbols.iter().any(|&symbol| match symbol {
                Symbol::Reduce(reduction) => (analysed.semantics.reductions[reduction].node)
                    .is_some_and(|(_, alternative)| {
                        grammar.alternatives[alternative].action.is_some()
                    }),
                Symbol::Delay(_) => grammar.alternatives.iter().any(|each| each.action.is_some()),
                _ => false,
            });
        }
        let empty: Vec<_> =
            body.extract_if(.., |alternative| alternative.items.is_empty()).collect();
        body.extend(empty);
        self.draft.replace_body(rule, body);
        self.draft.grammar.rules[rule].options = Options::default();
        Some(())
    }

    fn symbol(&mut self, symbol: Symbol) -> Option<ExprKind> {
        let (grammar, cfg) = (self.rewritten.grammar, &self.rewritten.analysed.cfg);
        if let Symbol::Terminal(terminal) = symbol {
            return (!grammar.terminals[terminal].is_stand_in).then(|| alone(grammar, terminal));
        }
        let id = symbol.callee()?;
        let as_written = match cfg[id].role {
            Role::Rule { rule, used_at: None } => return Some(ExprKind::Rule(rule, Vec::new())),
            Role::Rule { used_at: Some(place), .. } => {
                let mut exprs = grammar.alternatives.iter().flat_map(Alternative::all_exprs);
                exprs.find(|expr| expr.place == place).cloned()
            }
            _ if self.is_intact(id) => {
                self.rewritten.expr(id).map(|expr| own_part(expr, &cfg[id].role))
            }
            _ => None,
        };
        match as_written.filter(|expr| grammar.text(expr) == cfg[id].name) {
            Some(expr) => Some(expr.kind),
            None => Some(ExprKind::Rule(self.rule(id)?, Vec::new())),
        }
    }

    /// Whether a helper, and all the EBNF inside it, is as written.
    fn is_intact(&self, id: NonterminalId) -> bool {
        let cfg = self.rewritten.cfg;
        let (mut helpers, mut done) = (vec![id], 0);
        while let Some(&helper) = helpers.get(done) {
            if !self.rewritten.is_unchanged(helper) {
                return false;
            }
            for inner in
                cfg[helper].callees().into_iter().filter(|&callee| cfg[callee].rule().is_none())
            {
                helpers.extend((!helpers.contains(&inner)).then_some(inner));
            }
            done += 1;
        }
        true
    }
}

/// The part of `expr` that a helper stands for: a loop leaves out the first item.
fn own_part(expr: &Expr, role: &Role) -> Expr {
    let place = expr.place;
    let body = match (&expr.kind, role) {
        (ExprKind::Repeat(inner, _), Role::Repetition) => inner.clone(),
        (ExprKind::List(_, arguments), Role::Repetition) => {
            let [item, separator] = &**arguments;
            let exprs = vec![separator.clone(), item.clone()];
            Box::new(Expr { kind: ExprKind::Group(vec![Sequence { exprs, place }]), place })
        }
        _ => return expr.clone(),
    };
    Expr { kind: ExprKind::Repeat(body, Repeat::Star), place }
}

/// `terminal` and no other. Written by itself, a name would take its soft keywords too.
fn alone(grammar: &Grammar, terminal: TerminalId) -> ExprKind {
    let keywords: Vec<_> = grammar.keywords(terminal).map(|id| grammar.display(id)).collect();
    if keywords.is_empty() {
        return ExprKind::Terminal(terminal);
    }
    let text = format!("except<{}, {}>", grammar.display(terminal), keywords.join(", "));
    let members = [terminal].into_iter().collect();
    ExprKind::Set(Box::new(Set { members, name: Some(terminal), text }))
}
