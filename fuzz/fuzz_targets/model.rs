//! Fuzzes [`tajzia_fuzz::model`].
#![no_main]

tajzia_fuzz::target!(model);
