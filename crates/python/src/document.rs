//! An input, whose pages are decoded one at a time.

use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use tajzia::image::{DynamicImage, ImageBuffer, Pixel};
use tajzia_formats::Watcher;

use crate::errors;

/// An image file, a PDF or an array of pixels.
#[pyclass(frozen, from_py_object, module = "tajzia._native")]
#[derive(Clone)]
pub struct Document {
    pub pages: tajzia::Document,
    /// The file, as results give it.
    pub name: String,
    /// The file, as messages give it.
    label: String,
}

#[pymethods]
impl Document {
    #[new]
    pub fn new(
        py: Python<'_>,
        data: &[u8],
        name: String,
        label: String,
        dpi: u32,
    ) -> PyResult<Self> {
        let pages = py.detach(|| tajzia::Document::from_bytes(data.to_vec()));
        let pages = pages.map_err(|error| errors::at(&label, error))?.with_dpi(dpi);
        Ok(Self { pages, name, label })
    }

    /// One page of 8-bit `samples`: grey or RGB, each with or without alpha.
    #[staticmethod]
    fn of_pixels(samples: &[u8], shape: (u32, u32, u8), name: String) -> PyResult<Self> {
        fn buffer<P: Pixel<Subpixel = u8>>(
            samples: &[u8],
            (height, width, _): (u32, u32, u8),
        ) -> Option<ImageBuffer<P, Vec<u8>>> {
            ImageBuffer::from_raw(width, height, Vec::from(samples))
        }
        let image = match shape.2 {
            1 => buffer(samples, shape).map(DynamicImage::ImageLuma8),
            2 => buffer(samples, shape).map(DynamicImage::ImageLumaA8),
            3 => buffer(samples, shape).map(DynamicImage::ImageRgb8),
            4 => buffer(samples, shape).map(DynamicImage::ImageRgba8),
            _ => None,
        };
        let wrong_shape = || errors::wrong_value(format!("{name}: {shape:?} is no image's shape"));
        let pages = tajzia::Document::from_image(image.ok_or_else(wrong_shape)?);
        Ok(Self { pages: pages.map_err(|e| errors::at(&name, e))?, label: name.clone(), name })
    }

    #[getter]
    fn page_count(&self) -> usize {
        self.pages.page_count()
    }
}

impl Document {
    /// Page `number`, as messages give it.
    pub fn place(&self, number: usize) -> String {
        match (self.pages.page_count(), number) {
            (1, 1) => self.label.clone(),
            _ => format!("{}: page {number}", self.label),
        }
    }

    /// Page `number`, and what its reader warned of.
    pub fn decode(&self, number: usize) -> PyResult<(DynamicImage, Vec<String>)> {
        let warnings = Warnings::default();
        let image = self.pages.watched_page(number, &warnings);
        let image = image.map_err(|error| errors::at(self.place(number), error))?;
        Ok((image, warnings.0.into_inner().unwrap_or_else(PoisonError::into_inner)))
    }
}

#[derive(Default)]
struct Warnings(Mutex<Vec<String>>);

impl Watcher for Warnings {
    fn warn(&self, message: &str) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(message.into());
    }
}
