//! The model file: safetensors, with a format name, a version and the alphabet in its metadata.

use std::path::{Path, PathBuf};

use safetensors::SafeTensors;

use crate::alphabet::Alphabet;
use crate::language_model::LanguageModel;
use crate::network::Network;
use crate::tensors::Tensors;

const FORMAT: &str = "tajzia-line-network";
const VERSION: &str = "2";
/// Far above any network that is practical on a CPU, in bytes.
const MAX_SIZE: u64 = 256 << 20;

/// What a model file holds.
#[derive(Debug)]
pub(crate) struct Weights {
    pub(crate) network: Network,
    pub(crate) language: LanguageModel,
}

/// A model file that could not be used.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct ModelError {
    path: PathBuf,
    cause: String,
}

pub(crate) fn load(path: &Path) -> Result<Weights, ModelError> {
    let read = || match std::fs::metadata(path) {
        Ok(metadata) if metadata.len() > MAX_SIZE => {
            Err(format!("larger than {} MiB, so not a tajzia model", MAX_SIZE >> 20))
        }
        _ => parse(&std::fs::read(path).map_err(|cause| cause.to_string())?),
    };
    read().map_err(|cause| ModelError { path: path.to_owned(), cause })
}

pub(crate) fn parse(bytes: &[u8]) -> Result<Weights, String> {
    let unreadable = |cause| format!("not a whole tajzia model ({cause})");
    let (_, header) = SafeTensors::read_metadata(bytes).map_err(unreadable)?;
    let field = |name: &str| header.metadata().as_ref()?.get(name).map(String::as_str);
    let alphabet = match (field("format"), field("version")) {
        (Some(FORMAT), Some("1")) => Alphabet::version_1(),
        (Some(FORMAT), Some(VERSION)) => {
            Alphabet::parse(field("alphabet").ok_or("the model has no alphabet")?)?
        }
        (Some(FORMAT), Some(version)) => {
            return Err(format!(
                "model format {version} needs a newer tajzia: this reads {VERSION}"
            ));
        }
        _ => return Err("a safetensors file, but not a tajzia model".to_owned()),
    };
    let tensors = Tensors(SafeTensors::deserialize(bytes).map_err(unreadable)?);
    Ok(Weights {
        network: Network::load(&tensors, alphabet)?,
        language: LanguageModel::load(&tensors)?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tensors::BUILT_IN_FILE;

    fn with_header_edit(from: &str, to: &str) -> Vec<u8> {
        let at = BUILT_IN_FILE.windows(from.len()).position(|part| part == from.as_bytes());
        let mut bytes = BUILT_IN_FILE.to_vec();
        bytes[at.unwrap()..][..to.len()].copy_from_slice(to.as_bytes());
        bytes
    }

    #[test]
    fn a_newer_format_is_refused() {
        let cause = parse(&with_header_edit(r#""version":""#, r#""version":"3"#)).unwrap_err();
        assert_eq!(cause, "model format 3 needs a newer tajzia: this reads 2");
    }

    #[test]
    fn a_missing_tensor_is_named() {
        let cause = parse(&with_header_edit("mix.gain", "mix.none")).unwrap_err();
        assert_eq!(cause, "the model has no F32 tensor `mix.gain`");
    }

    #[test]
    fn a_truncated_file_is_refused() {
        let cause = parse(&BUILT_IN_FILE[..BUILT_IN_FILE.len() / 2]).unwrap_err();
        assert!(cause.starts_with("not a whole tajzia model"), "{cause}");
    }
}
