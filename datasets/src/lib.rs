//! The local test set, published figures and regression baseline of tajzia.
