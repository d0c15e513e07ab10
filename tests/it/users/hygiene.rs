//! The expansion means the same wherever it stands.

use crate::oracle::Scratch;

#[test]
fn grammars_work_among_hostile_names_in_every_edition() {
    for edition in ["2018", "2021", "2024"] {
        let scratch = Scratch::new(&format!("hygiene-{edition}"))
            .edition(edition)
            .dependency("parsing", "")
            .file("src/main.rs", include_str!("crates/hygiene.rs"));
        assert_eq!(scratch.run(), "checked\n");
    }
}

#[test]
fn grammars_take_every_kind_of_type() {
    let scratch = Scratch::new("generics").file("src/main.rs", include_str!("crates/generics.rs"));
    assert_eq!(scratch.run(), "checked\n");
}
