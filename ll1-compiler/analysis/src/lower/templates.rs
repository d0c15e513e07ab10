//! Putting arguments into templates, and knowing beforehand when that would never end.

use crate::graph::{self, Graph};
use crate::ids::{ParameterId, RuleId};
use crate::resolve::{Alternative, Expr, ExprKind, Grammar};
use ll1_ast::Sequence;
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::index::IdVec;
use ll1_base::limits;
use ll1_base::source::Place;

/// A parameter that is passed on to a template, as all or part of an argument.
struct Flow {
    from: ParameterId,
    to: ParameterId,
    /// The argument is more than the parameter.
    grows: bool,
    rule: RuleId,
    place: Place,
}

/// For each template, a use in it that wraps a parameter in something on its way back to the same
/// parameter, as in `T<X> -> T<X*>`. Every round then makes a new instance.
pub fn endless_uses(grammar: &Grammar) -> IdVec<RuleId, Option<Place>> {
    let mut graph = Graph::<ParameterId>::default();
    let mut parameters = IdVec::default();
    for rule in grammar.rules.iter() {
        parameters.push(rule.parameters.iter().map(|_| graph.push(Vec::new())).collect());
    }
    let flows = flows(grammar, &parameters);
    for flow in &flows {
        graph[flow.from].push(flow.to);
    }
    let mut component_of = graph.parallel(0);
    for (index, component) in graph::components(&graph).into_iter().enumerate() {
        for &member in &component {
            component_of[member] = index;
        }
    }
    let mut endless = grammar.rules.parallel(None);
    for &Flow { from, to, grows, rule, place } in &flows {
        if grows && component_of[from] == component_of[to] {
            endless[rule].get_or_insert(place);
        }
    }
    endless
}

fn flows(grammar: &Grammar, parameters: &IdVec<RuleId, Vec<ParameterId>>) -> Vec<Flow> {
    let mut flows = Vec::new();
    for &Alternative { rule, ref items, .. } in grammar.alternatives.iter() {
        if parameters[rule].is_empty() {
            continue;
        }
        for expr in items.iter().flat_map(|(_, expr)| expr.all()) {
            let ExprKind::Rule(callee, arguments) = &expr.kind else { continue };
            for (argument, &to) in arguments.iter().zip(&parameters[*callee]) {
                let grows = !matches!(argument.kind, ExprKind::Parameter(..));
                for part in argument.all() {
                    if let ExprKind::Parameter(index, _) = part.kind {
                        let from = parameters[rule][index];
                        flows.push(Flow { from, to, grows, rule, place: expr.place });
                    }
                }
            }
        }
    }
    flows
}

pub fn endless(name: &str, place: Place) -> Diagnostic {
    Diagnostic::new(
        Code::EndlessTemplate,
        place,
        format!("the template `{name}` expands without end"),
    )
    .note("this use leads back to the template with a larger argument each time")
    .help("a template that uses itself must pass its parameters on unchanged")
}

pub fn check_arguments(arguments: &[Expr]) -> Result<(), Diagnostic> {
    let size: usize = arguments.iter().map(|argument| argument.all().len()).sum();
    let (limit, what) = if size > limits::TEMPLATE_ARGUMENT_SYMBOLS {
        (limits::TEMPLATE_ARGUMENT_SYMBOLS, "symbols in the arguments of a template")
    } else if arguments.iter().any(|argument| height(argument) > limits::EXPRESSION_DEPTH) {
        (limits::EXPRESSION_DEPTH, "levels in an argument of a template")
    } else {
        return Ok(());
    };
    Err(Diagnostic::limit(arguments[0].place, limit, what))
}

/// The bytes of the names in `expr`, where each parameter has as many as `arguments` says.
pub fn bytes(grammar: &Grammar, expr: &Expr, arguments: &[usize]) -> usize {
    let own = |expr: &Expr| match &expr.kind {
        ExprKind::Terminal(terminal) => grammar.terminals[*terminal].text.len(),
        ExprKind::Set(set) => set.text.len(),
        ExprKind::Rule(rule, _) => grammar.rules[*rule].name.text.len(),
        ExprKind::Parameter(index, _) => arguments[*index],
        _ => 1,
    };
    expr.all().into_iter().map(own).sum()
}

fn height(expr: &Expr) -> usize {
    expr.parts().into_iter().map(|part| height(part) + 1).max().unwrap_or(0)
}

/// `expr` with each parameter replaced by its argument.
pub fn substitute(expr: &Expr, arguments: &[Expr]) -> Expr {
    let all = |exprs: &[Expr]| exprs.iter().map(|part| substitute(part, arguments)).collect();
    let kind = match &expr.kind {
        ExprKind::Parameter(index, _) => return arguments[*index].clone(),
        ExprKind::Terminal(_) | ExprKind::Set(_) | ExprKind::Any => expr.kind.clone(),
        ExprKind::Except(operands) => ExprKind::Except(all(operands)),
        ExprKind::Rule(rule, inner) => ExprKind::Rule(*rule, all(inner)),
        ExprKind::List(list, inner) => ExprKind::List(
            *list,
            Box::new(inner.each_ref().map(|part| substitute(part, arguments))),
        ),
        ExprKind::Group(sequences) => {
            let copy = |Sequence { exprs, place }: &Sequence<_>| Sequence {
                exprs: all(exprs),
                place: *place,
            };
            ExprKind::Group(sequences.iter().map(copy).collect())
        }
        ExprKind::Repeat(inner, repeat) => {
            ExprKind::Repeat(Box::new(substitute(inner, arguments)), *repeat)
        }
    };
    Expr { kind, place: expr.place }
}
