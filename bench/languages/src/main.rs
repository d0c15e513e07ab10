//! Races ll1, with its own lexer, against other parsers of Lua, GraphQL and JSON.
//!
//! The arguments are files, or folders of them, and a file's extension says its language.
//! `docs/performance.md` has the figures.

#[path = "../../../examples/lua/ast.rs"]
mod ast;
#[path = "../../../examples/graphql/grammar.rs"]
mod graphql;
#[path = "../../../examples/lua/grammar.rs"]
mod lua;
mod race;
mod with_lelwel;
mod with_pest;

use graphql::GraphQl;
use lua::Lua;
use piccolo::compiler::interning::BasicInterner;
use race::{Contender, race};
use std::error::Error;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::{env, fs};

ll1::grammar! {
    grammar Json;
    lexer {
        _ = r"[ \t\r\n]+",
        text = r#""([^"\\]|\\.)*""#,
        number = r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?",
    }
    Element -> text | number | "true" | "false" | "null" | List | Record;
    List -> "[" sep_by<Element, ","> "]";
    Record -> "{" sep_by<Field, ","> "}";
    Field -> text ":" Element;
}

/// Keeps the optimiser from leaving out the work of building `result`.
fn is_ok<T, E>(result: Result<T, E>) -> bool {
    black_box(result).is_ok()
}

const LUA: &[Contender] = &[
    ("piccolo", |text| {
        is_ok(piccolo::compiler::parse_chunk(text.as_bytes(), &mut BasicInterner::default()))
    }),
    ("full_moon", |text| is_ok(full_moon::parse(text))),
    ("pest", with_pest::lua::accepts),
    ("ll1 recognize", |text| is_ok(Lua::parser().recognize(text))),
    ("ll1 parse", |text| is_ok(Lua::parse(text))),
    ("ll1 parse_recovering", |text| black_box(Lua::parser().parse_recovering(text)).1.is_empty()),
    ("ll1 tree", |text| is_ok(Lua::parser().tree(text))),
];

const GRAPHQL: &[Contender] = &[
    ("apollo-parser", |text| {
        black_box(apollo_parser::Parser::new(text).parse()).errors().next().is_none()
    }),
    ("graphql-parser", |text| is_ok(graphql_parser::parse_schema::<&str>(text))),
    ("async-graphql-parser (pest)", |text| is_ok(async_graphql_parser::parse_schema(text))),
    ("ll1 recognize", |text| is_ok(GraphQl::parser().recognize(text))),
    ("ll1 tree", |text| is_ok(GraphQl::parser().tree(text))),
    ("ll1 recover", |text| black_box(GraphQl::parser().recover(text)).errors.is_empty()),
];

const JSON: &[Contender] = &[
    ("lelwel", with_lelwel::accepts),
    ("pest", with_pest::json::accepts),
    ("ll1 recognize", |text| is_ok(Json::parser().recognize(text))),
    ("ll1 tree", |text| is_ok(Json::parser().tree(text))),
    ("ll1 recover", |text| black_box(Json::parser().recover(text)).errors.is_empty()),
];

/// `path` if it is a file, and otherwise all that is in it.
fn files(path: &Path) -> std::io::Result<Vec<PathBuf>> {
    if path.is_file() {
        return Ok(vec![path.into()]);
    }
    fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut paths = Vec::new();
    for argument in env::args_os().skip(1).map(PathBuf::from) {
        let found = files(&argument).map_err(|error| format!("{}: {error}", argument.display()));
        paths.extend(found?);
    }
    if paths.is_empty() {
        return Err("name some .lua, .graphql or .json files, or folders that have them".into());
    }
    paths.sort();
    for (extension, contenders) in [("lua", LUA), ("graphql", GRAPHQL), ("json", JSON)] {
        let own = paths.iter().filter(|path| path.extension() == Some(extension.as_ref()));
        let texts = own.map(fs::read_to_string).collect::<Result<_, _>>()?;
        race(extension, texts, contenders);
    }
    Ok(())
}
