//! Measures Arabic text segmentation against ground truth.

fn main() -> std::process::ExitCode {
    tajzia_eval::main()
}
