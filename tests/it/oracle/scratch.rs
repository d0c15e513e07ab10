//! Crates that a test writes and builds, to see `grammar!` as a user's crate does.
//!
//! They share one target folder and the workspace's lock file, so their dependencies are built
//! once and nothing is fetched that the workspace does not use.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const WORKSPACE: &str = env!("CARGO_MANIFEST_DIR");

pub struct Scratch {
    name: String,
    edition: &'static str,
    dependency: String,
    more_manifest: String,
}

pub struct Output {
    pub success: bool,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    /// The standard output of a command that must succeed.
    #[track_caller]
    pub fn unwrap(self) -> String {
        assert!(self.success, "{}\n{}", self.stdout, self.stderr);
        self.stdout
    }
}

impl Scratch {
    /// No two tests may use one `name`.
    pub fn new(name: &str) -> Self {
        let dependency = format!("ll1 = {{ path = {WORKSPACE:?} }}");
        Self { name: name.into(), edition: "2024", dependency, more_manifest: String::new() }
    }

    pub fn edition(self, edition: &'static str) -> Self {
        Self { edition, ..self }
    }

    /// Depends on `ll1` under `name`, with `keys` such as `default-features = false`.
    pub fn dependency(self, name: &str, keys: &str) -> Self {
        let keys = if keys.is_empty() { String::new() } else { format!(", {keys}") };
        let dependency = format!("{name} = {{ package = \"ll1\", path = {WORKSPACE:?}{keys} }}");
        Self { dependency, ..self }
    }

    /// Turns the default features off, and these on.
    pub fn features(self, features: &[&str]) -> Self {
        self.dependency("ll1", &format!("default-features = false, features = {features:?}"))
    }

    /// Appends to the manifest, which ends in `[dependencies]`: more of those, or a `[profile]`.
    pub fn manifest(self, more: &str) -> Self {
        Self { more_manifest: format!("{}{more}\n", self.more_manifest), ..self }
    }

    pub fn folder(&self) -> PathBuf {
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch").join(&self.name)
    }

    /// Writes a file, such as `src/main.rs`. One that is unchanged is left alone, and not rebuilt.
    pub fn file(self, path: &str, contents: impl AsRef<[u8]>) -> Self {
        self.write(path, contents);
        self
    }

    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        let path = self.folder().join(path);
        if fs::read(&path).ok().as_deref() != Some(contents.as_ref()) {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, contents).unwrap();
        }
    }

    /// Runs cargo in the crate: `["check"]`, `["run", "--release"]`.
    pub fn cargo(&self, arguments: &[&str]) -> Output {
        let Self { name, edition, dependency, more_manifest } = self;
        let manifest = format!(
            "[package]\nname = {name:?}\nversion = \"0.0.0\"\nedition = {edition:?}\n\
             [workspace]\n[dependencies]\n{dependency}\n{more_manifest}"
        );
        self.write("Cargo.toml", manifest);
        if let Ok(lock) = fs::read(Path::new(WORKSPACE).join("Cargo.lock")) {
            self.write("Cargo.lock", lock);
        }
        let output = Command::new(env!("CARGO"))
            .args(["--quiet", "--offline", "--color=never"])
            .args(arguments)
            .current_dir(self.folder())
            .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch-target"))
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .output()
            .expect("cargo starts");
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let (stdout, stderr) = (text(&output.stdout), text(&output.stderr));
        Output { success: output.status.success(), stdout, stderr }
    }

    /// Builds and runs `src/main.rs`, which must succeed, and gives what it prints.
    #[track_caller]
    pub fn run(&self) -> String {
        self.cargo(&["run"]).unwrap()
    }
}
