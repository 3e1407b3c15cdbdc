//! tajzia as its users meet it: the program, and the library's public calls.

mod align;
mod bad_input;
mod batches;
mod commands;
mod corrections;
mod files;
mod given_lines;
mod library;
mod properties;
mod release;
mod snapshots;
mod spoilt_pages;
mod whole_lines;
