//! The `tajzia` program.

fn main() -> std::process::ExitCode {
    tajzia::cli::main()
}
