//! The `plugwright` program, which is also what `cargo xtask` runs.

fn main() -> std::process::ExitCode {
    plugwright::main()
}
