//! End-to-end tests of tajzia.
