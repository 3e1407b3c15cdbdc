//! Typesets Arabic text into images with pixel-exact truth.
