//! Showing diagnostics through rustc. The only file that knows `proc-macro-error2` or its fork.

#[cfg(all(feature = "proc-macro-error2", not(feature = "proc-macro-error3")))]
use proc_macro_error2 as backend;
#[cfg(feature = "proc-macro-error3")]
use proc_macro_error3 as backend;
#[cfg(not(any(feature = "proc-macro-error2", feature = "proc-macro-error3")))]
compile_error!(
    "ll1 needs one of its features `proc-macro-error2` (the default) and `proc-macro-error3`"
);

use backend::{DiagnosticExt, Level, SpanRange};
use ll1_compiler::Compilation;
use ll1_compiler::diagnostic::{Diagnostic, Note};
use ll1_compiler::source::{Place, Source};
use proc_macro2::TokenStream;
use quote::quote_spanned;
use std::panic::AssertUnwindSafe;

/// Runs the macro, and adds its diagnostics to its expansion.
pub fn reporting(expand: impl FnOnce() -> (Compilation, TokenStream)) -> proc_macro::TokenStream {
    let run = || {
        let (Compilation { source, diagnostics, .. }, mut expansion) = expand();
        for diagnostic in &diagnostics {
            if diagnostic.is_error() {
                error(&source, diagnostic).emit();
            } else {
                expansion.extend(warning(&source, diagnostic));
            }
        }
        backend::set_dummy(expansion.clone());
        expansion.into()
    };
    backend::entry_point(AssertUnwindSafe(run), false)
}

/// A text has one span for all of it, so its messages say where themselves.
fn located(source: &Source, place: Place, message: &str) -> String {
    match source {
        Source::Text(text) if !text.text.is_empty() => {
            format!("{message}\n{}", text.excerpt(place))
        }
        _ => message.to_string(),
    }
}

fn headline(source: &Source, diagnostic: &Diagnostic) -> String {
    located(
        source,
        diagnostic.place,
        &format!("{} [{}]", diagnostic.message, diagnostic.code.as_str()),
    )
}

fn error(source: &Source, diagnostic: &Diagnostic) -> backend::Diagnostic {
    let range = |place| {
        let (first, last) = source.spans(place);
        SpanRange { first, last }
    };
    let mut message = headline(source, diagnostic);
    let labels = diagnostic
        .labels
        .iter()
        .map(|it| (range(it.place), located(source, it.place, &it.message)));
    let mut labels = Vec::from_iter(labels);
    if let Source::Text(_) = source {
        labels.drain(..).for_each(|(_, label)| message += &format!("\n{label}"));
    }
    let error = backend::Diagnostic::spanned_range(range(diagnostic.place), Level::Error, message);
    let error = diagnostic.notes.iter().fold(error, |error, note| match note {
        Note::Note(text) => error.note(text.clone()),
        Note::Help(text) => error.help(text.clone()),
    });
    labels.into_iter().fold(error, |error, (range, label)| error.span_range_error(range, label))
}

/// Stable Rust gives macros no warnings, so this is a use of something deprecated.
fn warning(source: &Source, diagnostic: &Diagnostic) -> TokenStream {
    let mut message = headline(source, diagnostic);
    for Note::Note(text) | Note::Help(text) in &diagnostic.notes {
        message += &format!("\n{text}");
    }
    let used = quote_spanned!(source.span(diagnostic.place)=> Ll1Warning);
    quote::quote! {
        const _: () = {
            #[deprecated(note = #message)]
            struct Ll1Warning;
            let _ = #used;
        };
    }
}
