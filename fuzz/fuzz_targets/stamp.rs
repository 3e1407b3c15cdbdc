//! Fuzzes [`tajzia_fuzz::stamp`].
#![no_main]

tajzia_fuzz::target!(stamp);
