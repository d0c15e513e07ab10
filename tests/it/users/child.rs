//! Running a test's work in a process of its own, under a cap on memory and processor time.

use std::process::Command;
use std::{env, thread};

/// Far above what any test needs: these catch what grows without bound, and measure nothing.
const CAPS: &str = "ulimit -v 2000000; ulimit -t 120";

/// Runs the calling test again in a child process, where this call does `work` and gives `None`.
/// In the parent it gives what the child wrote to its standard error.
pub fn apart(work: impl FnOnce()) -> Option<String> {
    if env::var_os("LL1_TEST_CHILD").is_some() {
        work();
        return None;
    }
    let mut command = Command::new(env::current_exe().unwrap());
    if cfg!(target_os = "linux") {
        command = Command::new("sh");
        command.args(["-c", &format!("{CAPS}; exec \"$0\" \"$@\"")]);
        command.arg(env::current_exe().unwrap());
    }
    let test = thread::current().name().unwrap().to_string();
    command.args([&test, "--exact", "--nocapture"]).env("LL1_TEST_CHILD", "1");
    // The stack that rustc gives a macro.
    let output = command.env("RUST_MIN_STACK", (8 << 20).to_string()).output().unwrap();
    let written = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{}\n{written}", output.status);
    assert!(String::from_utf8(output.stdout).unwrap().contains("1 passed"), "no test {test}");
    Some(written)
}
