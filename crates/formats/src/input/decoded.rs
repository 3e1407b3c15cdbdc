//! An image that the caller has decoded.

use std::sync::Arc;

use image::DynamicImage;

use super::{Document, Pages, ReadError, Request, check_size};

impl Document {
    /// A document whose one page is `image`.
    #[doc(hidden)]
    pub fn from_image(image: DynamicImage) -> Result<Self, ReadError> {
        check_size(image.width(), image.height())?;
        Ok(Self { pages: Arc::new(image), dpi: Self::DEFAULT_DPI })
    }
}

impl Pages for DynamicImage {
    fn count(&self) -> usize {
        1
    }

    fn decode(&self, _index: usize, _request: Request) -> Result<DynamicImage, ReadError> {
        Ok(self.clone())
    }
}
