//! Fuzzes [`tajzia_fuzz::mapping`].
#![no_main]

tajzia_fuzz::target!(mapping);
