//! Which characters are spaces and which make up a name, and when two names are the same.

/// Whether a word starts at `c`. Some, such as `₁`, start no name that Rust allows, and are taken
/// all the same so that the error can say so.
pub fn starts_word(c: char) -> bool {
    c == '_' || c.is_alphanumeric() || unicode_ident::is_xid_start(c)
}

pub fn continues_word(c: char) -> bool {
    c.is_alphanumeric() || unicode_ident::is_xid_continue(c)
}

/// The length of the word that `text` starts with. A joiner of no width is part of one only between
/// letters, as in Persian; at the end it is a stray space.
pub fn word_len(text: &str) -> usize {
    let len = text.find(|c| !continues_word(c)).unwrap_or(text.len());
    text[..len].trim_end_matches(is_space).len()
}

pub fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

pub fn is_space(c: char) -> bool {
    // Besides Unicode's spaces: zero-width ones, byte-order marks, and the DOS end-of-file mark.
    c.is_whitespace() || matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{1A}')
}

/// `name` in normalisation form C, so that `é` is `é` whether it is one character or two.
#[cfg(feature = "nfc")]
pub fn normalised(name: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfc(name).collect()
}

/// The same in the macro, where rustc does it and no user need build the tables.
#[cfg(not(feature = "nfc"))]
pub fn normalised(name: &str) -> String {
    proc_macro2::Ident::new(name, proc_macro2::Span::call_site()).to_string()
}
