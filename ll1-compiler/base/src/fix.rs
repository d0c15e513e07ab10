//! Advice as data: the edits that follow it.

use crate::source::Place;

/// One way to mend what a diagnostic reports.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub message: String,
    /// Whether it picks among readings or drops sentences, so that only the author can approve it.
    pub chooses: bool,
    /// In source order, and apart from each other. They can be applied only to a grammar that was
    /// read as text, since the places of a macro's input count tokens.
    pub edits: Vec<Edit>,
}

/// New text for a place. An empty place is an insertion.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edit {
    pub place: Place,
    pub text: String,
}

/// `edits` by their places. Those at one place keep their order.
pub fn in_order(mut edits: Vec<Edit>) -> Vec<Edit> {
    edits.sort_by_key(|edit| edit.place);
    edits
}

impl Fix {
    /// A fix that leaves no doubt about what was meant.
    pub fn sure(message: impl Into<String>, edits: impl Into<Vec<Edit>>) -> Self {
        Self { message: message.into(), chooses: false, edits: in_order(edits.into()) }
    }

    /// A fix that takes one reading of several.
    pub fn choosing(message: impl Into<String>, edits: impl Into<Vec<Edit>>) -> Self {
        Self { chooses: true, ..Self::sure(message, edits) }
    }

    /// Takes in the edits of `other`, unless one of them meets a different edit of this fix.
    /// Says whether it did.
    pub fn absorb(&mut self, other: &Self) -> bool {
        let mut new = Vec::new();
        for edit in &other.edits {
            let next = self.edits.partition_point(|own| own.place.end < edit.place.start);
            let mut touching =
                self.edits[next..].iter().take_while(|own| own.place.start <= edit.place.end);
            if touching.clone().next().is_none() {
                new.push((next + new.len(), edit.clone()));
            } else if !touching.any(|own| own == edit) {
                return false;
            }
        }
        for (index, edit) in new {
            self.edits.insert(index, edit);
        }
        self.chooses |= other.chooses;
        true
    }

    /// `text` with the edits made.
    pub fn apply(&self, text: &str) -> String {
        let (mut edited, mut copied) = (String::new(), 0);
        for edit in &self.edits {
            let range = edit.place.range();
            edited += &text[copied..range.start];
            edited += &edit.text;
            copied = range.end;
        }
        edited + &text[copied..]
    }
}

impl Edit {
    pub fn replace(place: Place, text: impl Into<String>) -> Self {
        Self { place, text: text.into() }
    }

    pub fn remove(place: Place) -> Self {
        Self::replace(place, "")
    }

    pub fn before(place: Place, text: impl Into<String>) -> Self {
        Self::replace(Place { start: place.start, end: place.start }, text)
    }

    pub fn after(place: Place, text: impl Into<String>) -> Self {
        Self::replace(Place { start: place.end, end: place.end }, text)
    }
}
