//! The program's commands, and its help.

use clap::{Parser, Subcommand};

use super::align::Align;
use super::segment::Segment;

const EXAMPLES: &str = "\
Examples:
  tajzia segment page.png                              JSON on standard output
  tajzia segment scans/ -o out -f json,overlay         a folder, with pictures to check
  tajzia segment book.pdf --pages 3-7 -o out -f page,image
  tajzia segment lines/ --layout line -o out -f crops  letters for training
  tajzia segment advert.jpg --layout graphics -o out -f clean
  tajzia segment library/ -o out --resume --shard 2/8  one machine's share
  tajzia align book.pdf --text book.txt -o out -f page each letter of a known text

Exit status: 0 all done, 1 some input failed and the rest is done, 2 wrong usage.";

/// Cuts images of Arabic text into lines, words, sub-words, characters, dots and vowel marks.
#[derive(Debug, Parser)]
#[command(name = "tajzia", version, after_help = EXAMPLES)]
pub struct Program {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Segment images, PDFs and folders of them
    #[command(after_help = EXAMPLES)]
    Segment(Box<Segment>),
    /// Find where each word and letter of a known text is on its pages
    #[command(after_help = EXAMPLES)]
    Align(Box<Align>),
    /// Print the JSON Schema of a result
    Schema,
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}
