//! A parse tree as a drawing, each node marked with the step that reaches it.

use super::html::escape;
use super::stepper::Move;
use crate::parser::Tree;
use ll1_runtime::Visit;

// In pixels.
const CHARACTER: usize = 8;
const PADDING: usize = 14;
const GAP: usize = 8;
const LEVEL: usize = 42;
const HEIGHT: usize = 22;

struct Shape {
    label: String,
    class: &'static str,
    parent: Option<usize>,
    step: usize,
}

/// `expansions` has the step of each rule node. If it is empty, a node goes with the next token.
pub fn svg(tree: &Tree, expansions: &[usize], moves: &[Move]) -> String {
    let shapes = shapes(tree, expansions, moves);
    let own = |shape: &Shape| shape.label.chars().count() * CHARACTER + PADDING;
    // Parents come before their children, so widths add up backwards and places follow forwards.
    let (mut below, mut widths) = (vec![0; shapes.len()], vec![0; shapes.len()]);
    for (index, shape) in shapes.iter().enumerate().rev() {
        widths[index] = below[index].max(own(shape) + GAP);
        shape.parent.into_iter().for_each(|parent| below[parent] += widths[index]);
    }
    let (mut free, mut places) = (vec![0; shapes.len()], vec![(0, 0); shapes.len()]);
    let mut drawing = String::new();
    for (index, shape @ Shape { label, class, parent, step }) in shapes.iter().enumerate() {
        let (left, y) = parent.map_or((0, GAP), |parent| (free[parent], places[parent].1 + LEVEL));
        let x = left + widths[index] / 2;
        places[index] = (x, y);
        free[index] = left + (widths[index] - below[index]) / 2;
        drawing += &format!("<g class=\"{class}\" data-step=\"{step}\">");
        if let Some(parent) = *parent {
            free[parent] += widths[index];
            let (from, top) = (places[parent].0, places[parent].1 + HEIGHT);
            drawing += &format!("<path d=\"M{from} {top}V{}H{x}V{y}\"/>", top.midpoint(y));
        }
        let (width, label) = (own(shape), escape(label));
        drawing += &format!(
            "<rect x=\"{}\" y=\"{y}\" width=\"{width}\" height=\"{HEIGHT}\"/>\
             <text x=\"{x}\" y=\"{}\">{label}</text></g>\n",
            x - width / 2,
            y + HEIGHT - 6,
        );
    }
    let (width, height) =
        (widths[0], places.iter().map(|it| it.1).max().unwrap_or(0) + HEIGHT + GAP);
    format!(
        "<svg width=\"{width}\" height=\"{height}\" aria-label=\"Parse tree\">\n{drawing}</svg>"
    )
}

/// In preorder, with an `ε` under each empty node.
fn shapes(tree: &Tree, expansions: &[usize], moves: &[Move]) -> Vec<Shape> {
    let reads = (0..moves.len()).filter(|&step| !matches!(moves[step], Move::Expand(..)));
    let (mut reads, mut expansions) = (reads.peekable(), expansions.iter());
    let (mut shapes, mut open) = (Vec::<Shape>::new(), Vec::new());
    for visit in tree.root().walk() {
        let parent = open.last().copied();
        match visit {
            Visit::Enter(node) => {
                let step = expansions.next().or(reads.peek()).copied().unwrap_or(0);
                open.push(shapes.len());
                shapes.push(Shape { label: node.name().into(), class: "node", parent, step });
            }
            Visit::Token(leaf) => {
                let label = leaf.terminal().map(|it| it.to_string()).unwrap_or_default();
                shapes.push(Shape {
                    label,
                    class: "leaf",
                    parent,
                    step: reads.next().unwrap_or(0),
                });
            }
            _ => {
                if let Some(empty) = open.pop().filter(|&node| node + 1 == shapes.len()) {
                    let step = shapes[empty].step;
                    shapes.push(Shape { label: "ε".into(), class: "empty", parent, step });
                }
            }
        }
    }
    shapes
}
