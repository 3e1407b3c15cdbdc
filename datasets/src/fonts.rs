//! The fonts of the local set: open stand-ins for the thesis's five, or the user's own.

use std::env;
use std::path::{Path, PathBuf};

use tajzia_core::choices;
use tajzia_typeset::{Font, FontError};

choices! {
    /// A style of the local set.
    pub enum FontStyle {
        /// Upright.
        Regular = "regular",
        /// The bold face.
        Bold = "bold",
        /// The regular face slanted, unless an italic face is given.
        Italic = "italic",
    }
}

/// How far right a stroke of made-up italics leans for each pixel it rises: 12 degrees.
const ITALIC_SLANT: f32 = 0.21;

/// A thesis font, the family that stands in for it, and that family's pinned version.
const STAND_INS: [(&str, &str, &str); 5] = [
    ("Simplified Arabic", "Noto Naskh Arabic", "0.4.5"),
    ("Times New Roman", "Markazi Text", "0.4.1"),
    ("Arial", "IBM Plex Sans Arabic", "0.4.2"),
    ("Advertising Bold", "Almarai", "0.4.1"),
    ("Arabic Transparent", "Scheherazade New", "0.4.3"),
];

/// What draws one row of the tables in one style.
#[derive(Clone, Debug)]
pub(crate) struct Face {
    pub(crate) row: String,
    pub(crate) style: FontStyle,
    pub(crate) font: Font,
    pub(crate) slant: f32,
    /// The family drawn, where it is not the one that the row names.
    pub(crate) stand_in: Option<&'static str>,
}

/// The faces of the local set, by row of the tables and by style.
#[derive(Clone, Debug, Default)]
pub struct Fonts {
    faces: Vec<Face>,
}

impl Fonts {
    /// The embedded DejaVu Sans, in a row of its own name.
    pub fn dejavu() -> Self {
        let mut fonts = Self::default();
        fonts.set("DejaVu Sans", FontStyle::Regular, Font::dejavu());
        fonts.set("DejaVu Sans", FontStyle::Bold, Font::dejavu_bold());
        fonts
    }

    /// The five stand-ins, or none if they are not installed.
    ///
    /// They are looked for in `$TAJZIA_FONTS` if that is set. Otherwise in `datasets/fonts` of a
    /// checkout around the current folder or the program, then in `~/.local/share/tajzia`.
    pub fn installed() -> Result<Option<Self>, FontError> {
        let has_fonts = |folder: &PathBuf| packages(folder).is_dir();
        search_path().into_iter().find(has_fonts).map(|folder| Self::load(&folder)).transpose()
    }

    fn load(folder: &Path) -> Result<Self, FontError> {
        let mut fonts = Self::default();
        for (row, family, _) in STAND_INS {
            for (style, weight) in
                [(FontStyle::Regular, "400Regular"), (FontStyle::Bold, "700Bold")]
            {
                let file = format!("{}/{weight}/{}_{weight}.ttf", slug(family), pascal(family));
                fonts.set(row, style, Font::from_file(packages(folder).join(file))?);
            }
            let faces = fonts.faces.iter_mut().filter(|face| face.row == row);
            faces.for_each(|face| face.stand_in = Some(family));
        }
        Ok(fonts)
    }

    /// Puts `font` in the row called `name`, which is added if it is new.
    ///
    /// Case, spaces and hyphens in `name` do not matter. A regular face also gives the row's
    /// italic, unless that has a face of its own.
    pub fn set(&mut self, name: &str, style: FontStyle, font: Font) {
        let rows = STAND_INS.iter().map(|(row, ..)| *row);
        let mut known = rows.chain(self.faces.iter().map(|face| face.row.as_str()));
        let row = known.find(|row| pascal(row).eq_ignore_ascii_case(&pascal(name)));
        let row = row.unwrap_or(name).to_owned();
        let face = Face { row, style, font, slant: 0.0, stand_in: None };
        let has_italic = self.faces.iter().any(|other| {
            other.row == face.row && other.style == FontStyle::Italic && other.slant == 0.0
        });
        if style == FontStyle::Regular && !has_italic {
            self.put(Face { style: FontStyle::Italic, slant: ITALIC_SLANT, ..face.clone() });
        }
        self.put(face);
    }

    fn put(&mut self, face: Face) {
        let place = |other: &Face| other.row == face.row && other.style == face.style;
        match self.faces.iter().position(place) {
            Some(index) => self.faces[index] = face,
            None => self.faces.push(face),
        }
    }

    /// Every face, row by row and in the order of [`FontStyle::ALL`].
    pub(crate) fn faces(&self) -> Vec<&Face> {
        let mut faces: Vec<&Face> = self.faces.iter().collect();
        let first_of_row = |face: &Face| self.faces.iter().position(|first| first.row == face.row);
        faces.sort_by_key(|face| (first_of_row(face), face.style as u8));
        faces
    }
}

/// A shell command that installs the stand-ins where [`Fonts::installed`] finds them.
pub fn install_command() -> String {
    let pin = |(_, family, version)| format!("@expo-google-fonts/{}@{version}", slug(family));
    format!("npm install --prefix ~/{HOME_FOLDER} {}", STAND_INS.map(pin).join(" "))
}

const HOME_FOLDER: &str = ".local/share/tajzia";

fn search_path() -> Vec<PathBuf> {
    if let Some(folder) = env::var_os("TAJZIA_FONTS") {
        return vec![folder.into()];
    }
    let starts = [env::current_dir(), env::current_exe()];
    let around = starts.iter().flatten().flat_map(|start| start.ancestors());
    let checkouts = around.map(|folder| folder.join("datasets/fonts"));
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("fonts");
    checkouts.chain([sources]).chain(env::home_dir().map(|home| home.join(HOME_FOLDER))).collect()
}

fn packages(folder: &Path) -> PathBuf {
    folder.join("node_modules/@expo-google-fonts")
}

/// `name` in lower case, with a hyphen for whatever is not a letter or a digit.
pub(crate) fn slug(name: &str) -> String {
    name.to_lowercase().replace(|sign: char| !sign.is_alphanumeric(), "-")
}

fn pascal(name: &str) -> String {
    name.replace([' ', '-', '_'], "")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rows(fonts: &Fonts) -> Vec<String> {
        fonts.faces().iter().map(|f| format!("{} {} {}", f.row, f.style, f.slant)).collect()
    }

    #[test]
    fn the_install_command_pins_what_the_package_file_does() {
        for (_, family, version) in STAND_INS {
            let pin = format!("\"@expo-google-fonts/{}\": \"{version}\"", slug(family));
            assert!(include_str!("../fonts/package.json").contains(&pin), "{pin}");
        }
    }

    #[test]
    fn a_regular_face_gives_the_italic_of_a_row_however_its_name_is_typed() {
        let mut fonts = Fonts::default();
        fonts.set("times-new-roman", FontStyle::Regular, Font::dejavu());
        assert_eq!(rows(&fonts), ["Times New Roman regular 0", "Times New Roman italic 0.21"]);
    }

    #[test]
    fn a_true_italic_is_not_replaced_by_a_slanted_one() {
        let mut fonts = Fonts::default();
        fonts.set("Mine", FontStyle::Italic, Font::dejavu());
        fonts.set("mine", FontStyle::Regular, Font::dejavu());
        assert_eq!(rows(&fonts), ["Mine regular 0", "Mine italic 0"]);
    }
}
