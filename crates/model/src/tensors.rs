//! The named arrays of a model file.

use safetensors::{Dtype, SafeTensors};

/// The model file that is built into the crate.
pub static BUILT_IN_FILE: &[u8] = include_bytes!("../weights/line.safetensors");

pub(crate) struct Tensors<'a>(pub(crate) SafeTensors<'a>);

impl Tensors<'_> {
    #[cfg(test)]
    pub(crate) fn built_in() -> Self {
        Self(SafeTensors::deserialize(BUILT_IN_FILE).unwrap())
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.0.tensor(name).is_ok()
    }

    pub(crate) fn bytes(&self, name: &str, kind: Dtype) -> Result<&[u8], String> {
        match self.0.tensor(name) {
            Ok(tensor) if tensor.dtype() == kind => Ok(tensor.data()),
            _ => Err(format!("the model has no {kind:?} tensor `{name}`")),
        }
    }

    pub(crate) fn floats(&self, name: &str) -> Result<Vec<f32>, String> {
        let (words, _) = self.bytes(name, Dtype::F32)?.as_chunks();
        let floats: Vec<f32> = words.iter().map(|&word| f32::from_le_bytes(word)).collect();
        let are_finite = floats.iter().fold(true, |all, value| all & value.is_finite());
        are_finite.then_some(floats).ok_or_else(|| format!("`{name}` holds an infinity or NaN"))
    }
}
