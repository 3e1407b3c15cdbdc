//! Lists the characters of a stored result, with their ink if the labels image lies beside it.
//!
//! `cargo run --example read_result -- out/page.json`

use std::process::ExitCode;

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else {
        eprintln!("usage: read_result STEM.json");
        return ExitCode::from(2);
    };
    let result = match tajzia::read_result(path) {
        Ok(result) => result,
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    };
    let mut with_ink = result.page.iter().flat_map(|page| page.characters());
    for character in result.record.characters() {
        let text = character.text.as_deref().unwrap_or_default();
        println!("{} {} {:?} {text}", character.id, character.kind, character.bounds);
        if let Some(character) = with_ink.next() {
            println!("{}", character.ink().to_picture());
        }
    }
    ExitCode::SUCCESS
}
