//! Measures Arabic text segmentation against ground truth.
