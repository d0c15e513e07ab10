//! A typed grammar as the text inside `grammar! { ... }`. `program.rs` defines what it uses.

use super::model::{Action, Alternative, Expr, NAME, Options, Rule, Typed};

pub const TRIVIA: &str = "~";

pub fn rule_name(rule: usize) -> String {
    format!("R{rule}")
}

pub fn spelling(token: &str) -> String {
    if token == NAME { token.into() } else { format!("{token:?}") }
}

impl Typed {
    pub fn source(&self, name: &str) -> String {
        let mut text = attributes(self.options, "#!");
        if self.has_views {
            text += &format!("#![views({})] ", name.to_lowercase());
        }
        text += &format!("grammar {name}; context log: Vec<String>;\n");
        if self.may_fail {
            text += "error String;\n";
        }
        text += "tokens Token {\n";
        for (token, ty) in &self.terminals {
            let is_soft = self.keywords.contains(token);
            let attribute = if is_soft { format!("#[soft({NAME})] ") } else { String::new() };
            let head = format!("  {attribute}{}", spelling(token));
            let with_value = format!("Token({token:?}, text) => Text(text)");
            text += &match ty {
                Some(ty) => format!("{head}: Text<{ty}> = {with_value},\n"),
                None if is_soft && self.terminals[NAME].is_some() => {
                    format!("{head} = {with_value},\n")
                }
                None => format!("{head} = Token({token:?}, _),\n"),
            };
        }
        if self.has_trivia {
            text += &format!("  _ = Token({TRIVIA:?}, _),\n");
        }
        text += "}\n";
        text.extend((0..self.rules.len()).map(|index| self.rule_source(index)));
        if self.is_large
            && let Some(token) = self.terminals.keys().next()
        {
            text += &format!("pub Long -> {};\n", [spelling(token).as_str(); 60].join(" "));
        }
        text
    }

    fn rule_source(&self, index: usize) -> String {
        let rule = &self.rules[index];
        let mut head = attributes(rule.options, "#");
        if rule.recovers && rule.ty.is_some() {
            head += "#[recover(Text(String::new()))] ";
        }
        head.extend(rule.has_label.then(|| format!("#[label(\"rule {index}\")] ")));
        head += &rule_name(index);
        head += if rule.is_template { "<X>" } else { "" };
        head.extend(rule.ty.map(|ty| format!(": Text<{ty}>")));
        let numbered = rule.alternatives.iter().zip(self.number(index, 0)..);
        let alternatives: Vec<_> = numbered
            .map(|(alternative, number)| self.alternative_source(rule, alternative, number))
            .collect();
        format!("{head} -> {};\n", alternatives.join("\n  | "))
    }

    fn alternative_source(&self, rule: &Rule, alternative: &Alternative, number: usize) -> String {
        let mut text = String::new();
        if self.has_views && rule.alternatives.len() > 1 {
            text += &format!("#[view(V{number})] ");
        }
        if let Some(operator) = alternative.operator {
            text += &format!("#[{:?}({})] ", operator.fixity, operator.level).to_lowercase();
        }
        let bound = self.bound(rule, alternative);
        for (index, item) in alternative.items.iter().enumerate() {
            text.extend(bound.contains(&index).then(|| format!("v{index}:")));
            text += &(expr_source(item) + " ");
        }
        if let Action::Present { spans, .. } = self.action(rule, alternative) {
            let values: String = bound.iter().map(|index| format!("&v{index},")).collect();
            let (binding, span) = if spans { ("at:@span ", "Some(at)") } else { ("", "None") };
            let call = format!("act(log, {number}, {span}, &[{values}])");
            let body = if rule.ty.is_some() { format!("Text({call})") } else { call + ";" };
            text += &format!("{binding}{{ {body} }}");
        }
        text
    }
}

fn attributes(options: Options, sigil: &str) -> String {
    let names = [
        options.rewrite.then(|| "rewrite".to_string()),
        options.greedy.then(|| "greedy".to_string()),
        options.lookahead.map(|tokens| format!("lookahead({tokens})")),
    ];
    names.into_iter().flatten().map(|name| format!("{sigil}[{name}] ")).collect()
}

pub fn expr_source(expr: &Expr) -> String {
    let operand = |inner: &Expr| match inner {
        Expr::Optional(_) | Expr::Star(_) | Expr::Plus(_) => format!("({})", expr_source(inner)),
        _ => expr_source(inner),
    };
    match expr {
        Expr::Terminal(token) => spelling(token),
        Expr::Except(from, excluded) => {
            let excluded: String =
                excluded.iter().map(|token| format!(", {}", spelling(token))).collect();
            format!("except<{}{excluded}>", from.map_or("_".into(), spelling))
        }
        Expr::Rule(rule, None) => rule_name(*rule),
        Expr::Rule(rule, Some(argument)) => {
            format!("{}<{}>", rule_name(*rule), expr_source(argument))
        }
        Expr::Parameter => "X".into(),
        Expr::Group(sequences) => {
            let sequence = |exprs: &Vec<_>| Vec::from_iter(exprs.iter().map(expr_source)).join(" ");
            format!("({})", Vec::from_iter(sequences.iter().map(sequence)).join(" | "))
        }
        Expr::Optional(inner) => operand(inner) + "?",
        Expr::Star(inner) => operand(inner) + "*",
        Expr::Plus(inner) => operand(inner) + "+",
        Expr::List { item, separator, may_be_empty, may_trail } => {
            let name = if *may_trail { "sep_end_by" } else { "sep_by" };
            let least = if *may_be_empty { "" } else { "1" };
            format!("{name}{least}<{}, {}>", expr_source(item), spelling(separator))
        }
    }
}
