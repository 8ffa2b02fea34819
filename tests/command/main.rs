//! The `wegman` command, driven as a user drives it.

#[path = "../common/mod.rs"]
mod common;

mod habits;
#[cfg(target_os = "linux")]
mod interrupted;
mod keygen;
mod keys;
mod lists;
mod manifest_format;
mod partial;
mod raw;
mod replacing;
#[cfg(target_os = "linux")]
mod restricted;
mod saved_text;
mod seal;
mod selftest;
#[cfg(unix)]
mod surroundings;
#[cfg(target_os = "linux")]
mod terminal;
mod verify;
mod warnings;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
use std::os::unix::fs::PermissionsExt;
use std::{
    ffi::OsStr,
    fs,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Output, Stdio},
};

const BINARY: &str = env!("CARGO_BIN_EXE_wegman");

/// A scratch folder. It starts with the known answers' key in `key`, and `docs/hello.txt`.
struct Folder {
    top: tempfile::TempDir,
    /// What the command takes for the system's temporary folder.
    temporary: tempfile::TempDir,
}

#[derive(Debug, PartialEq)]
struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

impl Ran {
    #[track_caller]
    fn is(&self, status: i32, out: &str, err: &str) {
        assert_eq!((self.status, &*self.out, &*self.err), (status, out, err));
    }

    /// It succeeded, whatever it printed, with these lines on standard error.
    #[track_caller]
    fn tells(&self, lines: &[&str]) {
        let err = String::from_iter(lines.iter().map(|line| format!("wegman: {line}\n")));
        assert_eq!((self.status, &self.err), (0, &err));
    }

    /// It printed no result, and gave this cause.
    #[track_caller]
    fn refuses(&self, status: i32, cause: &str) {
        assert!(
            self.status == status && self.out.is_empty() && self.err.contains(cause),
            "expected status {status} and `{cause}`: {self:?}"
        );
    }
}

impl Folder {
    fn new() -> Self {
        let folder = Self {
            top: tempfile::tempdir().unwrap(),
            temporary: tempfile::tempdir().unwrap(),
        };
        folder.write("key", hex::encode(common::KEY) + "\n");
        folder.write("docs/hello.txt", "hello\n");
        folder
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.top.path().join(name)
    }

    /// The file is private, as a key file should be.
    fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        #[cfg(unix)]
        fs::set_permissions(path, PermissionsExt::from_mode(0o600)).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in a folder, sorted and with spaces between.
    fn listing(&self, name: &str) -> String {
        let entries = fs::read_dir(self.path(name)).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name()).collect();
        names.sort();
        names.join(" ".as_ref()).into_string().unwrap()
    }

    /// Writes empty files. A name that ends in `/` is a folder.
    fn touch(&self, names: &str) {
        for name in names.split(' ') {
            match name.strip_suffix('/') {
                Some(folder) => fs::create_dir_all(self.path(folder)).unwrap(),
                None => self.write(name, ""),
            }
        }
    }

    fn remove(&self, names: &str) {
        for path in names.split(' ').map(|name| self.path(name)) {
            let removed = if path.is_dir() {
                fs::remove_dir_all(path)
            } else {
                fs::remove_file(path)
            };
            removed.unwrap();
        }
    }

    fn rename(&self, from: &str, to: &str) {
        fs::rename(self.path(from), self.path(to)).unwrap();
    }

    /// The kinds and names in the usual manifest of `docs`.
    fn items(&self) -> String {
        let manifest = self.read("docs/wegman.manifest");
        let lines: Vec<&str> = manifest.lines().collect();
        Vec::from_iter(lines[1..lines.len() - 1].iter().map(|line| &line[33..])).join(", ")
    }

    /// Takes the older file that the command kept, if it did. It must have said where that is.
    #[track_caller]
    fn take_kept(&self, ran: &mut Ran) -> Option<String> {
        let files = fs::read_dir(self.temporary.path()).unwrap();
        let mut paths = files.map(|file| file.unwrap().path());
        let path = paths.find(|path| path.extension().is_none())?;
        #[cfg(unix)]
        assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o600);
        let shown = path.to_str().unwrap().replace('\\', r"\\");
        assert!(ran.err.contains(&shown), "{ran:?}");
        ran.err = ran.err.replace(&shown, "KEPT");
        let content = fs::read_to_string(&path).unwrap();
        fs::remove_file(path).unwrap();
        Some(content)
    }

    /// Runs the command, which must succeed, and gives its standard output.
    #[track_caller]
    fn succeed(&self, arguments: &str) -> String {
        let ran = self.run(arguments);
        assert_eq!(ran.status, 0, "{ran:?}");
        ran.out
    }

    /// Runs a shell script that must succeed, whatever it prints.
    #[cfg(unix)]
    #[track_caller]
    fn prepare(&self, script: &str) {
        let ran = self.shell(&format!("set -e; {script}"));
        assert_eq!(ran.status, 0, "{ran:?}");
    }

    fn command(&self, program: &str, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Command {
        let mut command = Command::new(program);
        command
            .args(arguments)
            .current_dir(self.path(""))
            .envs(["TMPDIR", "TMP"].map(|name| (name, self.temporary.path())))
            .env_remove("WEGMAN_KEY_FILE");
        command
    }

    /// Runs the command with these space-separated arguments.
    fn run(&self, arguments: &str) -> Ran {
        self.feed(arguments, "")
    }

    fn feed(&self, arguments: &str, input: impl AsRef<[u8]>) -> Ran {
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(input.as_ref()).unwrap();
        std::io::Seek::rewind(&mut stdin).unwrap();
        self.command(BINARY, arguments.split_whitespace())
            .stdin(stdin)
            .output()
            .unwrap()
            .into()
    }

    /// Runs a shell script, in which `$0` is the command.
    #[cfg(unix)]
    fn shell(&self, script: &str) -> Ran {
        self.command("sh", ["-c", script, BINARY])
            .stdin(Stdio::null())
            .output()
            .unwrap()
            .into()
    }
}

/// The known answers' line for `docs/hello.txt`.
fn hello_line() -> String {
    common::known_answers()["file_list"]["line"]
        .as_str()
        .unwrap()
        .into()
}

/// A line that is well formed, and wrong for any file.
fn line_for(name: &str) -> String {
    format!("{0:032}:{0:032}  {name}\n", 0)
}

/// What the system says of a file that is not there.
fn not_found() -> String {
    std::io::Error::from_raw_os_error(2).to_string()
}

/// How a message shows the usual manifest of `top`.
fn manifest_of(top: &str) -> String {
    let path = Path::new(top).join("wegman.manifest");
    path.to_str().unwrap().replace('\\', r"\\")
}

/// The names in a list.
fn names(list: &str) -> Vec<&str> {
    list.lines().map(|line| &line[67..]).collect()
}

fn vector_file(name: &str) -> serde_json::Value {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("vectors")
        .join(name);
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}
