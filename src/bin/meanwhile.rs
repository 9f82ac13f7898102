//! The command line.

fn main() -> std::process::ExitCode {
    meanwhile::command_line()
}
