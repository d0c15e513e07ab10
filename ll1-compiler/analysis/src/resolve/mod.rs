//! From names to ids. Past this stage, nothing is looked up by a string.

mod expressions;
mod grammar;
mod lexer;
mod matching;
mod ranges;
mod rules;
mod soft;
mod terminals;
mod unknown;
mod uses;

pub use grammar::{Alternative, Arm, Expr, ExprKind, Grammar, List, Rule, Set, Terminal};

use expressions::Resolver;
use ll1_ast::{self as ast, InputLifetime, Parameter};
use ll1_base::diagnostic::{Code, Diagnostic, Report};
use ll1_base::index::IdVec;
use ll1_base::source::Source;
use rules::Rules;
use std::rc::Rc;
use terminals::Terminals;
use uses::Uses;

pub fn resolve(
    source: &Source,
    mut ast: ast::Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Grammar {
    let (mut rules, mut report) = (Rules::default(), Report::default());
    let owners: Vec<_> =
        ast.rules.iter().map(|rule| rules.declare(rule, ast.options, &mut report)).collect();
    let entries = rules.entries(&ast.rules, &owners, &mut report);

    let uses = Uses::of(&ast.rules, &rules);
    let upper_case = rules.all.iter().all(|rule| rule.name.text.starts_with(char::is_uppercase));
    let is_whole = ast.lost.is_nothing();
    let blocks = ast.tokens.as_mut().and_then(ast::Tokens::take_lexer_blocks);
    let mut terminals = Terminals::new(source, ast.tokens.take(), &uses, upper_case, &mut report);
    let lexer = blocks.map(|blocks| {
        let input = &mut ast.declarations.input_lifetime;
        let mut symbols = uses.symbols.clone();
        symbols.append(&mut soft::listed_keywords(&ast.terminal_attributes));
        Rc::new(lexer::resolve(blocks, &symbols, &mut terminals, input, is_whole, &mut report))
    });
    soft::apply(&ast.terminal_attributes, lexer.as_deref(), &mut terminals, &ast.lost, &mut report);
    for rule in rules.all.iter() {
        if let Some(place) = terminals.declaration(&rule.name.text) {
            let message = format!("`{}` is both a rule and a terminal", rule.name.text);
            report.push(
                Diagnostic::new(Code::Duplicate, rule.name.place, message)
                    .label(place, "...declared as a terminal here"),
            );
        }
    }

    let mut resolver = Resolver::new(rules, terminals, &ast.lost, report);
    let mut alternatives = IdVec::default();
    for (rule, id) in ast.rules.into_iter().zip(owners) {
        for alternative in rule.alternatives {
            let alternative = resolver.alternative(alternative, id, &rule.parameters);
            let rule = &mut resolver.rules.all[id];
            rule.options.rewrite |= alternative.precedence.is_some();
            rule.alternatives.push(alternatives.push(alternative));
        }
    }
    let Resolver { rules, mut terminals, report, .. } = resolver;
    diagnostics.extend(report.finish());
    if !is_whole {
        // This tells the later stages that they do not have the whole grammar.
        terminals.stand_in("…");
    }
    let mut declarations = ast.declarations;
    let token_type = terminals.token_type(&mut declarations.input_lifetime);
    if matches!(declarations.input_lifetime, InputLifetime::Implicit) {
        let lifetime = Parameter::lifetime(declarations.input_lifetime.mention());
        declarations.parameters.insert(0, lifetime);
    }
    let (terminals, arms) = terminals.finish();
    Grammar {
        declarations,
        token_type,
        terminals,
        arms,
        lexer,
        rules: rules.all,
        alternatives,
        entries,
    }
}
