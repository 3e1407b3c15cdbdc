//! The `tajzia` program.

/// With the system's allocator, malloc and page faults take a sixth of a page's time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    tajzia::cli::main()
}
