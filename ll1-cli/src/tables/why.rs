//! `ll1 sets --why`: the chain of alternatives behind each member of the sets.

use crate::console::{Console, Failure, Outcome, listed};
use ll1_compiler::ids::NonterminalId;
use ll1_compiler::sheet::{self, Sheet, Written};
use ll1_compiler::{print, suggest};
use ll1_study::limits;
use ll1_study::why::{self, Fact, Link, Why};
use serde_json::{Value, json};

/// Some rules, with the reasons for their sets.
pub struct Working<'a> {
    written: Written<'a>,
    pub rules: Vec<NonterminalId>,
    why: Why,
}

impl<'a> Working<'a> {
    /// For the rule called `name`, or for all of them.
    pub fn new(written: Written<'a>, name: Option<&str>, console: &mut Console) -> Outcome<Self> {
        let rules = pick(written, name)?;
        let mut refuse = |limit, what| {
            let help = if name.is_none() { "; give `--why` one rule" } else { "" };
            console.refuse(&format!("the working is over the limit of {limit} {what}{help}"))
        };
        let Some(why) = Why::of(written, &rules) else {
            return Err(refuse(limits::WHY_SYMBOLS, "symbols times terminals"));
        };
        let mut links = 0;
        for fact in rules.iter().flat_map(|&id| why::facts(written.sets, id)) {
            links += why.chain(fact).len();
            if links > limits::WHY_LINKS {
                return Err(refuse(limits::WHY_LINKS, "lines"));
            }
        }
        Ok(Self { written, rules, why })
    }

    fn facts(&self) -> impl Iterator<Item = Fact> {
        self.rules.iter().flat_map(|&id| why::facts(self.written.sets, id))
    }

    /// The sets of just these rules.
    pub fn sets(&self) -> Sheet {
        self.written.sets_of(self.rules.iter().copied())
    }

    /// For reading: a row for each link, and each fact said once.
    pub fn sheet(&self) -> Sheet {
        let rows = self.facts().flat_map(|fact| {
            let mut claim = Some(claim(self.written, fact));
            self.why.chain(fact).into_iter().map(move |link| {
                [claim.take().unwrap_or_default()].into_iter().chain(self.cells(link)).collect()
            })
        });
        Sheet::new(["fact", "#", "production", "reason"], rows)
    }

    /// For a spreadsheet: every row stands by itself.
    pub fn records(&self) -> Sheet {
        let Written { grammar, cfg, .. } = self.written;
        let rows = self.facts().flat_map(|fact| {
            let (id, set, terminal) = match fact {
                Fact::Nullable(id) => (id, "nullable", ""),
                Fact::First(id, terminal) => (id, "FIRST", &*grammar.terminals[terminal].text),
                Fact::Follow(id, terminal) => (id, "FOLLOW", &*grammar.terminals[terminal].text),
            };
            self.why.chain(fact).into_iter().enumerate().map(move |(index, link)| {
                let step = (index + 1).to_string();
                let start = [cfg[id].name.clone(), set.into(), terminal.into(), step];
                start.into_iter().chain(self.cells(link)).collect()
            })
        });
        Sheet::new(["rule", "set", "terminal", "step", "#", "production", "reason"], rows)
    }

    /// The chains of one rule.
    pub fn json(&self, id: NonterminalId) -> Value {
        let (mut nullable, mut first, mut follow) = (Value::Null, Vec::new(), Vec::new());
        for fact in why::facts(self.written.sets, id) {
            let chain = self.why.chain(fact).into_iter().map(|link| {
                let (number, production) = self.production(link).unzip();
                json!({ "number": number, "production": production, "reason": link.reason })
            });
            let chain = Value::from_iter(chain);
            let text = |terminal| &self.written.grammar.terminals[terminal].text;
            match fact {
                Fact::Nullable(_) => nullable = chain,
                Fact::First(_, terminal) => {
                    first.push(json!({ "terminal": text(terminal), "chain": chain }));
                }
                Fact::Follow(_, terminal) => {
                    follow.push(json!({ "terminal": text(terminal), "chain": chain }));
                }
            }
        }
        json!({ "nullable": nullable, "first": first, "follow": follow })
    }

    fn cells(&self, link: &Link) -> [String; 3] {
        let (number, production) = self.production(link).unzip();
        let number = number.map(|number| number.to_string());
        [number.unwrap_or_default(), production.unwrap_or_default(), link.reason.clone()]
    }

    /// The number and the text of a link's alternative.
    fn production(&self, link: &Link) -> Option<(usize, String)> {
        let (cfg, (id, index)) = (self.written.cfg, link.alternative?);
        let number = sheet::number(&cfg[id].productions[index]);
        Some((number, print::production_as_written(cfg, id, index)))
    }
}

/// Says which rules add nothing to FOLLOW, and what a textbook that counts them would have more.
pub fn unreachable_note(written: Written) -> Option<String> {
    let unreachable = written.rules().filter(|&(id, _)| !written.sets.reachable.contains(id));
    let names: Vec<_> = unreachable.map(|(_, rule)| format!("`{}`", rule.name)).collect();
    let (is, adds, them) = match names.len() {
        0 => return None,
        1 => ("is", "it adds", "it"),
        _ => ("are", "they add", "them"),
    };
    let mut note = format!("{} {is} unreachable, so {adds} nothing to FOLLOW", listed(&names));
    let gains = why::left_out_of_follow(written).into_iter().map(|(id, terminals)| {
        format!("{} in FOLLOW({})", written.set_text(&terminals), written.cfg[id].name)
    });
    let gains: Vec<_> = gains.collect();
    if !gains.is_empty() {
        note += &format!("; counting {them} would put {}", listed(&gains));
    }
    Some(note)
}

fn claim(Written { grammar, cfg, .. }: Written, fact: Fact) -> String {
    let text = |terminal| &grammar.terminals[terminal].text;
    match fact {
        Fact::Nullable(id) => format!("{} is nullable", cfg[id].name),
        Fact::First(id, terminal) => format!("FIRST({}) has {}", cfg[id].name, text(terminal)),
        Fact::Follow(id, terminal) => format!("FOLLOW({}) has {}", cfg[id].name, text(terminal)),
    }
}

/// The rule called `name`, which for a template means each of its uses; or all the rules.
fn pick(written: Written, name: Option<&str>) -> Outcome<Vec<NonterminalId>> {
    let all = written.rules().map(|(id, _)| id);
    let Some(name) = name else { return Ok(all.collect()) };
    // Textbooks print a prime in several ways, and some put a name in angle brackets.
    let plain = name.replace(['′', '’'], "'");
    let plain = match plain.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        Some(inside) => inside.trim(),
        None => &plain,
    };
    let underscored = plain.replace([' ', '-'], "_");
    let is_meant = |&id: &NonterminalId| {
        let nonterminal = &written.cfg[id];
        let rule = nonterminal.rule().map(|rule| &written.grammar.rules[rule].name.text);
        nonterminal.name == plain || rule == Some(&underscored)
    };
    let rules: Vec<_> = all.filter(is_meant).collect();
    if !rules.is_empty() {
        return Ok(rules);
    }
    let names = written.rules().map(|(_, rule)| rule.name.as_str());
    Err(Failure::Usage(match suggest::closest(plain, names) {
        Some(closest) => format!("the grammar has no rule `{name}`; did you mean `{closest}`?"),
        None => format!("the grammar has no rule `{name}`"),
    }))
}
