//! Runs the built command line.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

pub struct Output {
    pub status: i32,
    pub text: String,
    pub errors: String,
}

/// Runs `meanwhile COMMAND - FLAGS…` with the program on standard input.
pub fn meanwhile(command: &str, program: impl AsRef<[u8]>, flags: &[&str]) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_meanwhile"))
        .args([command, "-"])
        .args(flags)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A refusal may come before all of the input is read.
    let _ = child.stdin.take().unwrap().write_all(program.as_ref());
    let output = child.wait_with_output().unwrap();
    let [text, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Output { status: output.status.code().unwrap(), text, errors }
}

/// The same with `--json`: the exit status and the object.
pub fn json(command: &str, program: impl AsRef<[u8]>, flags: &[&str]) -> (i32, Value) {
    let output = meanwhile(command, program, &[flags, &["--json"]].concat());
    (output.status, serde_json::from_str(&output.text).unwrap())
}
