//! The tree of an example, as data and as text.

use super::example::{Child, Example, Node};
use super::language::Language;
use ll1_base::diagnostic::{Tree, TreeNode, TreeNodeKind};
use ll1_base::limits::explain::TREE_NODES;
use std::collections::HashMap;

/// A tree that is longer as text is abridged.
const WIDTH: usize = 120;

/// Two trees of one sentence.
pub struct Contrast {
    pub trees: [Tree; 2],
    pub texts: [String; 2],
}

/// The trees show EBNF if nothing else tells them apart. If their texts would be long, those show
/// only the nodes in which they differ. `None` if the trees are too big, or look the same.
pub fn contrast(language: &Language, pair: &[Example; 2]) -> Option<Contrast> {
    if pair.iter().any(|example| example.nodes.len() > TREE_NODES) {
        return None;
    }
    let both = |shows: &dyn Fn(&Node, &Example) -> bool| {
        [0, 1].map(|side| tree(language, &pair[side], &|node| shows(node, &pair[1 - side])))
    };
    let mut trees = both(&|node, _| node.rule.is_some());
    let with_ebnf = trees[0] == trees[1];
    if with_ebnf {
        trees = both(&|_, _| true);
    }
    let mut texts = trees.each_ref().map(text);
    if texts.iter().any(|text| text.chars().count() > WIDTH) {
        let differences = both(&|node, other| {
            let is_same = |other: &Node| other.rule == node.rule && other.span == node.span;
            (with_ebnf || node.rule.is_some()) && !other.nodes.iter().any(is_same)
        });
        if differences[0] != differences[1] {
            texts = differences.each_ref().map(text);
        }
    }
    (texts[0] != texts[1]).then_some(Contrast { trees, texts })
}

/// One tree as text. If that would be long, it shows only the innermost rule of each phrase of
/// several tokens.
pub fn tree_text(language: &Language, example: &Example) -> String {
    let whole = text(&tree(language, example, &|node| node.rule.is_some()));
    if whole.chars().count() <= WIDTH {
        return whole;
    }
    let mut innermost = HashMap::new();
    for node in example.nodes.iter().filter(|node| node.rule.is_some() && node.span.len() > 1) {
        innermost.entry(&node.span).or_insert(node);
    }
    let is_innermost =
        |node: &Node| innermost.get(&node.span).is_some_and(|&inner| std::ptr::eq(inner, node));
    text(&tree(language, example, &is_innermost))
}

/// The nodes that `shows` accepts, and all the tokens.
fn tree(language: &Language, example: &Example, shows: &dyn Fn(&Node) -> bool) -> Tree {
    let mut tree = Tree::new();
    let Some(root) = example.nodes.len().checked_sub(1) else { return tree };
    // Each with its depth, and whether it is the earlier part of its parent's list.
    let mut todo = vec![(Child::Node(root), 0, false)];
    while let Some((child, mut depth, is_continued)) = todo.pop() {
        let node = match child {
            Child::Node(index) => &example.nodes[index],
            Child::Token(terminal) => {
                let label = language.grammar.terminals[terminal].text.clone();
                tree.push(TreeNode { kind: TreeNodeKind::Terminal, label, depth });
                continue;
            }
        };
        if !is_continued && shows(node) {
            let (kind, label) = match node.rule {
                Some((rule, _)) => (TreeNodeKind::Rule, language.cfg[rule].name.clone()),
                None => (TreeNodeKind::Ebnf, String::new()),
            };
            tree.push(TreeNode { kind, label, depth });
            depth += 1;
        }
        for (index, &child) in node.children.iter().enumerate().rev() {
            todo.push((child, depth, index == 0 && node.extends_list));
        }
    }
    tree
}

/// As the runtime displays a tree, with EBNF in square brackets.
fn text(tree: &Tree) -> String {
    let (mut text, mut closers) = (String::new(), Vec::new());
    let mut needs_space = false;
    for node in tree {
        needs_space |= node.depth < closers.len();
        text.extend(closers.drain(node.depth..).rev());
        if needs_space {
            text.push(' ');
        }
        match node.kind {
            TreeNodeKind::Terminal => {}
            TreeNodeKind::Rule => {
                text.push('(');
                closers.push(')');
            }
            TreeNodeKind::Ebnf => {
                text.push('[');
                closers.push(']');
            }
        }
        text += &node.label;
        needs_space = node.kind != TreeNodeKind::Ebnf;
    }
    text.extend(closers.into_iter().rev());
    text
}
