//! The sets and the table for tools. Terminals are spelled as written, so that `"$"` is not `$`.

use super::why::Working;
use ll1_compiler::ids::TerminalId;
use ll1_compiler::print;
use ll1_compiler::resolve::Grammar;
use ll1_compiler::sheet::{self, Written};
use ll1_study::grid::{Cell, Grid, Kind, Production, Row, conflict_name};
use serde_json::{Value, json};

fn terminals(grammar: &Grammar, ids: impl IntoIterator<Item = TerminalId>) -> Value {
    ids.into_iter().map(|id| &*grammar.terminals[id].text).collect()
}

pub fn sets(written: &Written, working: Option<&Working>) -> Value {
    let Written { grammar, cfg, sets } = written;
    let is_wanted = |id| working.is_none_or(|working| working.rules.binary_search(&id).is_ok());
    let rules = written.rules().filter(|&(id, _)| is_wanted(id)).map(|(id, rule)| {
        let productions = rule.productions.iter().enumerate().map(|(index, production)| {
            json!({
                "number": sheet::number(production),
                "text": print::production_as_written(cfg, id, index),
                "first_plus": terminals(grammar, sets.predict(id, &production.symbols).iter()),
            })
        });
        let mut value = json!({
            "name": rule.name,
            "reachable": sets.reachable.contains(id),
            "nullable": sets.nullable[id],
            "first": terminals(grammar, sets.first[id].iter()),
            "follow": terminals(grammar, sets.follow[id].iter()),
            "productions": Value::from_iter(productions),
        });
        if let Some(working) = working {
            value["why"] = working.json(id);
        }
        value
    });
    json!({ "terminals": terminals(grammar, grammar.terminals.ids()), "rules": Value::from_iter(rules) })
}

pub fn table(grid: &Grid) -> Value {
    let Grid { grammar, cfg, rows } = grid;
    let rows = rows.iter().map(|row| {
        let productions = row
            .productions
            .iter()
            .map(|Production { number, text }| json!({ "number": number, "text": text }));
        let cells =
            row.cells.iter().map(|(&terminal, filled)| cell(grammar, row, terminal, filled));
        json!({
            "name": row.name,
            "rule": cfg[cfg[row.id].owner].name,
            "productions": Value::from_iter(productions),
            "cells": Value::from_iter(cells),
        })
    });
    json!({ "terminals": terminals(grammar, grammar.terminals.ids()), "rows": Value::from_iter(rows) })
}

fn cell(grammar: &Grammar, row: &Row, terminal: TerminalId, cell: &Cell) -> Value {
    let number = |index: usize| row.productions[index].number;
    let mut value = json!({
        "terminal": grammar.terminals[terminal].text,
        "kind": cell.kind.name(),
        "productions": Value::from_iter(cell.productions.iter().copied().map(number)),
    });
    match cell.kind {
        Kind::Single => {}
        Kind::Greedy(empty) => value["over"] = number(empty).into(),
        Kind::Conflict(kind) => value["conflict"] = conflict_name(kind).into(),
        Kind::Lookahead(decisions) => {
            value["decisions"] = Value::from_iter(decisions.iter().map(|decision| {
                json!({
                    "prefix": terminals(grammar, decision.prefix.iter().copied()),
                    "next": terminals(grammar, decision.next.iter()),
                    "production": number(decision.production),
                })
            }));
        }
    }
    value
}
