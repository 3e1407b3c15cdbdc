//! Enums that users pick from by name, such as a stage's methods.

/// A name that is none of an enum's choices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{name}` is not one of {}", .known.join(", "))]
pub struct UnknownChoice {
    name: String,
    known: Vec<&'static str>,
}

impl UnknownChoice {
    #[doc(hidden)]
    pub fn new(name: &str, known: Vec<&'static str>) -> Self {
        Self { name: name.to_owned(), known }
    }
}

/// Declares a non-exhaustive enum with `ALL`, `name`, `summary`, `Display` and `FromStr`.
///
/// The first choice is the default, and each choice's doc comment is its line in `--help`.
#[doc(hidden)]
#[macro_export]
macro_rules! choices {
    (
        $(#[$attribute:meta])*
        pub enum $enum:ident {
            $($(#[doc = $doc:literal])+ $choice:ident = $name:literal,)+
        }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $enum {
            $($(#[doc = $doc])+ $choice,)+
        }

        impl $enum {
            /// Every choice, the default first.
            pub const ALL: &'static [Self] = &[$(Self::$choice),+];

            /// The name used on the command line and in files.
            pub fn name(self) -> &'static str {
                match self { $(Self::$choice => $name,)+ }
            }

            /// What the choice means, in a sentence.
            pub fn summary(self) -> &'static str {
                match self { $(Self::$choice => concat!($($doc),+).trim_ascii(),)+ }
            }
        }

        impl Default for $enum {
            fn default() -> Self {
                Self::ALL[0]
            }
        }

        impl ::std::fmt::Display for $enum {
            fn fmt(&self, formatter: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                formatter.pad(self.name())
            }
        }

        impl ::std::str::FromStr for $enum {
            type Err = $crate::UnknownChoice;

            fn from_str(name: &str) -> ::std::result::Result<Self, Self::Err> {
                let all = Self::ALL.iter().copied();
                all.clone().find(|choice| choice.name() == name).ok_or_else(|| {
                    $crate::UnknownChoice::new(name, all.map(Self::name).collect())
                })
            }
        }
    };
}

#[cfg(test)]
mod tests {
    use crate::Layout;

    #[test]
    fn names_parse_and_a_wrong_one_lists_the_rest() {
        assert_eq!("line".parse(), Ok(Layout::Line));
        let error = "lines".parse::<Layout>().unwrap_err();
        assert_eq!(error.to_string(), "`lines` is not one of page, line, graphics");
    }
}
