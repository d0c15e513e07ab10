//! Well-formed grammars from a fuzzer's bytes, to reach the stages that random text seldom does.

use libfuzzer_sys::arbitrary::{Result, Unstructured};

const TERMINALS: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];

/// The text of a grammar of up to six rules.
pub fn grammar(bytes: &mut Unstructured) -> Result<String> {
    let rules = bytes.int_in_range(1..=6)?;
    let mut text = String::from(*bytes.choose(&["", "#![rewrite] ", "#![rewrite] error E; "])?);
    text += &format!("tokens {{ {} }}\n", TERMINALS.join(", "));
    for rule in 0..rules {
        let options =
            ["", "#[rewrite]", "#[greedy]", "#[lookahead(2)]", "#[lookahead(4)] #[greedy]"];
        let (option, is_typed) = (bytes.choose(&options)?, bytes.arbitrary()?);
        let visibility = bytes.choose(&["", "", "pub"])?;
        let alternatives = (0..bytes.int_in_range(1..=4)?)
            .map(|_| alternative(bytes, rule, rules, is_typed))
            .collect::<Result<Vec<_>>>()?;
        let ty = if is_typed { ": u8" } else { "" };
        text += &format!("{option} {visibility} R{rule}{ty} -> {};\n", alternatives.join(" | "));
    }
    Ok(text + "#[allow(unused)] Pair<X, Y>: (X, Y) -> x:X y:Y { (x, y) };")
}

fn alternative(bytes: &mut Unstructured, rule: u8, rules: u8, is_typed: bool) -> Result<String> {
    let action = if is_typed { "{ 0 }" } else { "" };
    let shape = bytes.int_in_range(0..=15)?;
    if shape > 10 {
        let (level, operator) = (bytes.int_in_range(1..=3)?, expr(bytes, rules, 1)?);
        let (fixity, symbols) = match shape {
            11 => ("prefix", format!("{operator} R{rule}")),
            12 => ("postfix", format!("R{rule} {operator}")),
            _ => (["left", "right", "nonassoc"][shape - 13], format!("R{rule} {operator} R{rule}")),
        };
        return Ok(format!("#[{fixity}({level})] {symbols} {action}"));
    }
    let mut text = String::from(if is_typed && shape == 10 { "at:@span " } else { "" });
    for index in 0..shape % 5 {
        if is_typed && bytes.arbitrary()? {
            text += &format!("v{index}:");
        }
        text += &(expr(bytes, rules, 2)? + " ");
    }
    Ok(text + action)
}

fn expr(bytes: &mut Unstructured, rules: u8, depth: u8) -> Result<String> {
    let shape = bytes.int_in_range(0..=if depth == 0 { 9 } else { 17 })?;
    let mut inner = || expr(bytes, rules, depth - 1);
    Ok(match shape {
        0..=6 => bytes.choose(&TERMINALS)?.to_string(),
        7..=9 => format!("R{}", bytes.int_in_range(0..=rules - 1)?),
        10..=12 => inner()? + ["?", "*", "+"][shape - 10],
        13 => format!("({} {})", inner()?, inner()?),
        14 => format!("({} | {})", inner()?, inner()?),
        _ => {
            format!("{}<{}, {}>", ["Pair", "sep_by", "sep_end_by1"][shape - 15], inner()?, inner()?)
        }
    })
}

/// Prints a case if `SHOW` is set, as when looking into an artifact.
pub fn show(case: &str) {
    if std::env::var_os("SHOW").is_some() {
        eprintln!("{case}");
    }
}
