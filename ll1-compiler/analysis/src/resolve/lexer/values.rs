//! The types and the values of a lexer's terminals.
//!
//! A terminal may have several arms, so its value is a `match` on the arm of its token.

use crate::lexer::Arm;
use crate::resolve::grammar;
use crate::resolve::terminals::Terminals;
use ll1_ast::{LexerArm, Rust, Spelling};
use ll1_base::diagnostic::{Code, Diagnostic, Report};
use ll1_base::groups::Groups;
use ll1_base::index::{Id, IdVec};
use ll1_lexer::ArmId;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Gives the terminals their values. `written` has what each of `arms` was made from, if anything.
pub fn declare(
    arms: &IdVec<ArmId, Arm>,
    written: &[Option<LexerArm>],
    text_type: &TokenStream,
    terminals: &mut Terminals,
    report: &mut Report,
) {
    let mut arms_of = Groups::default();
    for ((id, arm), written) in arms.entries().zip(written) {
        if let (Some(terminal), Some(written)) = (arm.terminal, written) {
            arms_of.push(terminal, (id, written));
        }
    }
    for (terminal, own) in arms_of {
        let Some(ty) = value_type(&own, text_type, report) else { continue };
        let value = Rust { tokens: value(&own), place: ty.place };
        terminals.all[terminal].value = Some((ty, value));
        terminals.arms.push(grammar::Arm::plain(terminal, quote!(_)));
    }
}

/// The type that the arms declare, or else text for a name whose text varies.
fn value_type(
    arms: &[(ArmId, &LexerArm)],
    text_type: &TokenStream,
    report: &mut Report,
) -> Option<Rust> {
    let spelled = arms[0].1.terminal.as_ref()?;
    let Some(declared) = arms.iter().find_map(|(_, arm)| arm.ty.as_ref()) else {
        let varies = |arm: &LexerArm| {
            arm.effects.rest.is_some() || arm.pattern.as_ref().is_some_and(|pattern| pattern.is_raw)
        };
        let has_text = matches!(spelled.spelling, Spelling::Name(_))
            && arms.iter().any(|(_, arm)| varies(arm));
        return has_text.then(|| Rust { tokens: text_type.clone(), place: spelled.place });
    };
    let is_declared =
        |ty: &Rust| ty.is_unknown() || ty.tokens.to_string() == declared.tokens.to_string();
    let differing = arms.iter().find(|(_, arm)| !arm.ty.as_ref().is_some_and(is_declared));
    if let Some(other) = differing.and_then(|(_, arm)| arm.terminal.as_ref()) {
        let message = format!("the arms of `{}` differ in type", spelled.text);
        let error = Diagnostic::new(Code::Duplicate, other.place, message)
            .label(declared.place, "...this is the first type")
            .help("write the same type on each, or give this one another name");
        if !declared.is_unknown() {
            report.push(error);
        }
        return Some(Rust::unknown(other.place));
    }
    let has_code = arms.iter().any(|(_, arm)| arm.value.is_some());
    (has_code || !declared.is_unit()).then(|| declared.clone())
}

/// An expression for the value of `__token`.
fn value(arms: &[(ArmId, &LexerArm)]) -> TokenStream {
    let code = |arm: &LexerArm| match (&arm.value, &arm.binding) {
        (Some(Rust { tokens: value, .. }), Some(Rust { tokens: name, .. })) => {
            quote!({ let #name = __token.text(); #value })
        }
        (Some(value), None) => value.tokens.clone(),
        (None, _) if arm.ty.as_ref().is_some_and(Rust::is_unit) => quote!(()),
        (None, _) => quote!(__token.text()),
    };
    let [others @ .., (_, last)] = arms else { return TokenStream::new() };
    let last = code(last);
    if arms.iter().all(|(_, arm)| arm.value.is_none()) || others.is_empty() {
        return last;
    }
    let ids = others.iter().map(|(id, _)| Literal::usize_unsuffixed(id.index()));
    let values = others.iter().map(|(_, arm)| code(arm));
    quote!(match __ll1::arm_of(&__token) { #(#ids => #values,)* _ => #last })
}
