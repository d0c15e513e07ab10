//! Each code is documented, and shown by a test.

use super::ui;
use ll1_compiler::diagnostic::Code;
use std::fs;

#[test]
fn the_manual_has_an_entry_for_each_code_and_no_other() {
    let manual = fs::read_to_string("docs/diagnostics.md").unwrap();
    let entries = Vec::from_iter(manual.lines().filter_map(|line| line.strip_prefix("### ")));
    let wanted = Code::ALL.iter().map(|code| format!("{}: {}", code.as_str(), code.title()));
    assert_eq!(entries, Vec::from_iter(wanted));
}

#[test]
fn rustc_is_recorded_showing_each_code() {
    let recorded =
        String::from_iter(ui::files("stderr").iter().map(|it| fs::read_to_string(it).unwrap()));
    let codes = Code::ALL.iter().map(|code| code.as_str());
    let missing = Vec::from_iter(codes.filter(|code| !recorded.contains(&format!("[{code}]"))));
    assert_eq!(missing, [""; 0]);
}
