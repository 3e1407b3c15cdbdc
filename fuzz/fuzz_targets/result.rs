//! Fuzzes [`tajzia_fuzz::result`].
#![no_main]

tajzia_fuzz::target!(result);
