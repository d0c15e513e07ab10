//! Showing diagnostics through rustc. The only file that knows `proc-macro-error2` or its fork.

use crate::excerpt::Excerpts;
use ll1_compiler::Compilation;
use ll1_compiler::diagnostic::{Diagnostic, Note};
use ll1_compiler::source::{Place, Source};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

/// Diagnostics, as items that make rustc show them.
pub struct Report {
    pub first_error: TokenStream,
    pub rest: TokenStream,
}

/// `literal` is the one that holds the grammar's text.
pub fn report(compilation: &Compilation, literal: Option<&str>) -> Report {
    let source = &compilation.source;
    let reporter = Reporter { source, excerpts: Excerpts::new(source, literal) };
    let (mut errors, mut warnings) = (Vec::new(), TokenStream::new());
    for diagnostic in &compilation.diagnostics {
        if diagnostic.is_error() {
            errors.append(&mut reporter.errors(diagnostic));
        } else {
            warnings.extend(reporter.warning(diagnostic));
        }
    }
    let (first, others) = errors.split_at(errors.len().min(1));
    let (first_error, mut rest) = (raise(first), raise(others));
    rest.extend(warnings);
    Report { first_error, rest }
}

/// The first and the last span of an error, and its text.
type Error = ((Span, Span), String);

#[cfg(any(feature = "proc-macro-error2", feature = "proc-macro-error3"))]
fn raise(errors: &[Error]) -> TokenStream {
    #[cfg(not(feature = "proc-macro-error3"))]
    use proc_macro_error2 as backend;
    #[cfg(feature = "proc-macro-error3")]
    use proc_macro_error3 as backend;

    use backend::DiagnosticExt;

    let run = || {
        for ((first, last), message) in errors.iter().cloned() {
            let range = backend::SpanRange { first, last };
            backend::Diagnostic::spanned_range(range, backend::Level::Error, message).emit();
        }
        proc_macro::TokenStream::new()
    };
    backend::entry_point(std::panic::AssertUnwindSafe(run), false).into()
}

/// `default-features = false` leaves no backend.
#[cfg(not(any(feature = "proc-macro-error2", feature = "proc-macro-error3")))]
fn raise(errors: &[Error]) -> TokenStream {
    let errors = errors.iter().cloned().map(|((first, last), message)| {
        let arguments = quote_spanned!(last=> { #message });
        quote_spanned!(first=> compile_error! #arguments)
    });
    errors.collect()
}

struct Reporter<'a> {
    source: &'a Source,
    /// A text has one span for all of it, so its messages say where themselves.
    excerpts: Option<Excerpts<'a>>,
}

impl Reporter<'_> {
    fn spans(&self, place: Place) -> (Span, Span) {
        let (first, last) = self.source.spans(place);
        if self.excerpts.is_none() || first.unwrap().line() == first.unwrap().end().line() {
            return (first, last);
        }
        // rustc would print a long literal again under each message.
        let start = Span::from(first.unwrap().start());
        (start, start)
    }

    /// Notes are part of the message, since the backend would set them off with blank lines.
    fn message(&self, diagnostic: &Diagnostic) -> String {
        let mut lines = vec![format!("{} [{}]", diagnostic.message, diagnostic.code.as_str())];
        if let Some(excerpts) = &self.excerpts {
            // The empty place at the start stands for the whole grammar.
            let place = Some(diagnostic.place).filter(|&place| place != Place::default());
            lines.extend(place.map(|place| excerpts.at(place)));
            for label in &diagnostic.labels {
                lines.extend([label.message.clone(), excerpts.at(label.place)]);
            }
        }
        lines.extend(diagnostic.notes.iter().map(|note| {
            let (kind, text) = match note {
                Note::Note(text) => ("note", text),
                Note::Help(text) => ("help", text),
            };
            format!("  = {kind}: {}", text.replace('\n', "\n          "))
        }));
        lines.join("\n")
    }

    /// On stable Rust an error has one span, so among tokens each label is an error of its own.
    fn errors(&self, diagnostic: &Diagnostic) -> Vec<Error> {
        let mut errors = vec![(self.spans(diagnostic.place), self.message(diagnostic))];
        if self.excerpts.is_none() {
            for label in &diagnostic.labels {
                errors.push((self.spans(label.place), label.message.clone()));
            }
        }
        errors
    }

    /// Stable Rust gives macros no warnings, so this is a use of something deprecated.
    fn warning(&self, diagnostic: &Diagnostic) -> TokenStream {
        let message = self.message(diagnostic);
        let used = quote_spanned!(self.spans(diagnostic.place).0=> Ll1Warning);
        quote! {
            const _: () = {
                #[deprecated(note = #message)]
                struct Ll1Warning;
                let _ = #used;
            };
        }
    }
}
