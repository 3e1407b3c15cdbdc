//! Fuzzes [`tajzia_fuzz::baseline`].
#![no_main]

tajzia_fuzz::target!(baseline);
