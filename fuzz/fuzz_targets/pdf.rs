//! Fuzzes [`tajzia_fuzz::pdf`].
#![no_main]

tajzia_fuzz::target!(pdf);
