//! The `tajzia` program.

/// A page makes some hundred thousand small allocations, which this serves several times quicker.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    tajzia::cli::main()
}
