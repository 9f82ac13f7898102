//! Files as people save them, and pipes as shells use them.

mod common;

use std::io::{Read, pipe};
use std::process::{Command, Stdio};

use common::{json, meanwhile};

const PROGRAM: &str = "// Größe\nif ¬(1 = 2) then\n  é := 2 × 3\n";

#[test]
fn every_way_of_saving_gives_the_same_result() {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let marked = format!("\u{feff}{PROGRAM}");
    let files = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(PROGRAM, u16::to_le_bytes),
        PROGRAM.chars().map(|it| it as u8).collect(),
        PROGRAM.replace('\n', "\r\n").into_bytes(),
        PROGRAM.replace('\n', "\r").into_bytes(),
        PROGRAM.replace(' ', "\u{a0}\u{200b}").into_bytes(),
    ];
    let clean = json("run", PROGRAM, &[]);
    assert_eq!(clean.1["state"]["é"], "6");
    for file in files {
        assert_eq!(json("run", &file, &[]), clean, "{file:?}");
    }
}

#[test]
fn what_is_no_program_file_is_refused_by_name() {
    assert!(meanwhile("run", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", &[]).errors.contains("binary"));
    assert!(meanwhile("run", " ".repeat(5_000_000), &[]).errors.contains("1 MB"));
    let missing = meanwhile("equiv", "skip", &["no-such-file.while"]);
    assert!(missing.status == 2 && missing.errors.contains("no-such-file.while"), "{}", missing.errors);
}

#[test]
fn a_symbol_in_another_code_page_is_refused_with_the_remedy() {
    // `≥` in GBK.
    assert!(meanwhile("run", b"if x \xA1\xDD 1 then skip", &[]).errors.contains("UTF-8"));
    // `ö` in UTF-8, in a file that also has a byte which is not.
    assert!(meanwhile("run", b"h\xC3\xB6he := 1 // \xE9", &[]).errors.contains("UTF-8"));
}

#[test]
fn letters_copied_from_a_pdf_are_the_plain_ones() {
    let (_, report) =
        json("run", "𝐢𝐟 𝑥 ̸= 𝟎 𝐭𝐡𝐞𝐧 ﬂag := x + ℎ ﬁ; e\u{301} := é + 1", &["--state", "x=3, 𝒉=𝟒, é=1"]);
    assert_eq!(report["state"], serde_json::json!({"flag": "7", "h": "4", "x": "3", "é": "2"}));
}

#[test]
fn a_refusal_keeps_the_warnings_that_explain_it() {
    let program = "b := 3;\nwhile k < 2 do\n  b := b * b;\n  k := k + 1";
    let (status, refusal) = json("run", program, &[]);
    assert!(status == 2 && refusal["error"]["message"].as_str().unwrap().contains("bits"), "{refusal}");
    assert_eq!(refusal["warnings"][0]["line"], 4);
    assert!(meanwhile("run", program, &[]).errors.starts_with("warning: This is indented"));
    assert!(json("run", "b := 1 +", &[]).1.get("warnings").is_none());
}

#[test]
fn a_file_is_never_read_in_part() {
    // Over 4 MB in UTF-32, and within the limit once its line ends are single bytes.
    let program = format!("\u{feff}x := 1;{}x := 2", "\r\n".repeat(600_000));
    let file: Vec<u8> = program.chars().flat_map(|it| u32::from(it).to_le_bytes()).collect();
    assert_eq!(json("run", file, &[]).1["state"]["x"], "2");
}

#[test]
fn closing_standard_error_changes_neither_the_answer_nor_the_status() {
    let run = |file: &str| {
        let (reader, writer) = pipe().unwrap();
        drop(reader);
        Command::new(env!("CARGO_BIN_EXE_meanwhile")).args(["run", file]).stderr(writer).output().unwrap()
    };
    assert_eq!(run("no-such-file.while").status.code(), Some(2));
    let warned = run(concat!(env!("CARGO_MANIFEST_DIR"), "/www/examples/one-statement-body.while"));
    assert!(warned.stdout.starts_with(b"Terminated"));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let example = concat!(env!("CARGO_MANIFEST_DIR"), "/www/examples/countdown.while");
    let mut child = Command::new(env!("CARGO_BIN_EXE_meanwhile"))
        .args(["trace", example, "--state", "x=100000"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
