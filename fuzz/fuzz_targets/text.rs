//! Fuzzes [`tajzia_fuzz::text`].
#![no_main]

tajzia_fuzz::target!(text);
