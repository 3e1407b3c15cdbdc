//! Fuzzes [`tajzia_fuzz::tiff`].
#![no_main]

tajzia_fuzz::target!(tiff);
