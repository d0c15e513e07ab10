//! The `grammar!` macro. Depend on the `ll1` crate, which re-exports and documents it.

mod excerpt;
mod input;
mod report;

use proc_macro::TokenStream;

#[allow(missing_docs, reason = "documented where `ll1` re-exports it")]
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    let input::Input { parsed, literal, dependency } = input::read(input.into());
    let compilation = ll1_compiler::compile(parsed);
    let report::Report { first_error, rest } = report::report(&compilation, literal.as_deref());
    let expansion = compilation.expand_with(first_error);
    quote::quote!(#expansion #rest #dependency).into()
}
