//! Fuzzes [`tajzia_fuzz::truth`].
#![no_main]

tajzia_fuzz::target!(truth);
