//! Errors with excerpts of the source, through `annotate-snippets`.

use super::interpreter::Fault;
use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};
use std::fmt::Debug;

#[derive(Clone, Copy)]
pub struct Source<'s> {
    pub path: &'s str,
    pub text: &'s str,
    pub is_styled: bool,
}

impl Source<'_> {
    /// Points at the offending token, and at each repair.
    pub fn syntax_error<T, E: Debug>(self, error: &ll1::Error<T, E>) -> String {
        let mut marks = vec![];
        for repair in error.repairs() {
            let is_here = repair.span() == error.span();
            let kind = if is_here { AnnotationKind::Primary } else { AnnotationKind::Context };
            marks.push(kind.span(repair.span()).label(repair.to_string()));
        }
        if error.repairs().iter().all(|repair| repair.span() != error.span()) {
            marks.push(AnnotationKind::Primary.span(error.span()));
        }
        self.render(&format!("{error:#}"), marks)
    }

    pub fn fault(self, fault: &Fault) -> String {
        self.render(&fault.message, vec![AnnotationKind::Primary.span(fault.span.clone())])
    }

    fn render(self, title: &str, marks: Vec<Annotation<'_>>) -> String {
        let snippet = Snippet::source(self.text).path(self.path).annotations(marks);
        let renderer = if self.is_styled { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[Level::ERROR.primary_title(title).element(snippet)])
    }
}
