//! The sampler as a program.

fn main() -> anyhow::Result<()> {
    tajzia_sampler::run(std::env::args_os())
}
