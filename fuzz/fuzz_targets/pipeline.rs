//! Fuzzes [`tajzia_fuzz::pipeline`].
#![no_main]

tajzia_fuzz::target!(pipeline);
