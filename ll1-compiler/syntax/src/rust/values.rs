//! Whether an action gives a value, where that shows without knowing any types.

use super::{depth, types};
use proc_macro2::TokenStream;
use syn::parse::Parse;
use syn::{BinOp, Expr, Path, UnOp};

/// The standard library's ways to make a value.
const CONSTRUCTORS: [&[&str]; 7] =
    [&["Some"], &["None"], &["Ok"], &["Err"], &["Box", "new"], &["Vec", "new"], &["String", "new"]];

/// Whether `expression` cannot be `()`. A call of the user's own may be, however it is spelled.
pub fn is_value(expression: TokenStream) -> bool {
    match depth::parse(Expr::parse, expression) {
        Some(Expr::Lit(_) | Expr::Struct(_)) => true,
        Some(Expr::Tuple(tuple)) => !tuple.elems.is_empty(),
        Some(Expr::Unary(unary)) => matches!(unary.op, UnOp::Neg(_)),
        Some(Expr::Binary(binary)) => matches!(
            binary.op,
            BinOp::Add(_) | BinOp::Sub(_) | BinOp::Mul(_) | BinOp::Div(_) | BinOp::Rem(_)
        ),
        Some(Expr::Macro(call)) => {
            ["vec", "format"].iter().any(|name| call.mac.path.is_ident(name))
        }
        Some(Expr::Path(name)) => is_constructor(&name.path),
        Some(Expr::Call(call)) => {
            matches!(*call.func, Expr::Path(name) if is_constructor(&name.path))
        }
        _ => false,
    }
}

fn is_constructor(path: &Path) -> bool {
    let names = types::names(path);
    CONSTRUCTORS.iter().any(|constructor| names == *constructor)
}
