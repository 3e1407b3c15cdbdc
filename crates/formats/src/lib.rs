//! Reads images and PDF; writes segmentation results as JSON, PAGE, ALTO, hOCR and pictures.
