//! The `tajzia` program, as the tests run it.

fn main() -> std::process::ExitCode {
    tajzia::cli::main()
}
