//! Lua and JSON to pest's untyped pairs.

use pest::Parser;
use std::hint::black_box;

pub mod lua {
    use super::*;

    #[derive(pest_derive::Parser)]
    #[grammar = "lua.pest"]
    struct Lua;

    pub fn accepts(text: &str) -> bool {
        black_box(Lua::parse(Rule::chunk, text)).is_ok()
    }
}

pub mod json {
    use super::*;

    #[derive(pest_derive::Parser)]
    #[grammar = "json.pest"]
    struct Json;

    pub fn accepts(text: &str) -> bool {
        black_box(Json::parse(Rule::document, text)).is_ok()
    }
}
