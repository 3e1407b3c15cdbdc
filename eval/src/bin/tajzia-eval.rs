//! `eval` under a name that is no shell builtin.

fn main() -> std::process::ExitCode {
    tajzia_eval::main()
}
