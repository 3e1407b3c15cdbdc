//! Trains the `graph` recogniser on text that it typesets. This made the built-in model, in about
//! half a minute. The same inputs give the same file.
//!
//! ```sh
//! sudo apt-get install fonts-{arabeyes,dejavu-core,hosny-thabit,kacst,kacst-one,nafees,paktype,sil-harmattan,sil-lateef}
//! npm install --prefix out/fonts @expo-google-fonts/{amiri@0.4.1,cairo@0.4.2,el-messiri@0.4.2,mirza@0.2.3} \
//!     @expo-google-fonts/{noto-kufi-arabic@0.4.3,noto-sans-arabic@0.4.3,rubik@0.4.2,tajawal@0.4.1}
//! G=out/fonts/node_modules/@expo-google-fonts D=/usr/share/fonts
//!
//! cargo run --release -p tajzia-recognize --example train -- \
//!     --text datasets/text/prose.txt --out crates/recognize/graph-model.json \
//!     $G/{amiri,cairo,el-messiri,noto-kufi-arabic,noto-sans-arabic,rubik,tajawal}/{400Regular,700Bold}/*.ttf \
//!     $G/mirza/Mirza_{400Regular,700Bold}.ttf \
//!     $D/opentype/{fonts-hosny-thabit/Thabit,lateef/Lateef-{Regular,Bold}}.ttf \
//!     $D/truetype/{dejavu/DejaVuSans{,-Bold},harmattan/Harmattan-Regular,fonts-nafees/NafeesWeb}.ttf \
//!     $D/truetype/fonts-arabeyes/ae_{Arab,Furat,Khalid,Nada,Rasheeq-Bold}.ttf \
//!     $D/truetype/{kacst/{Kacst{Book,Letter,Naskh,Office,Qurn},mry_KacstQurn},kacst-one/KacstOne{,-Bold}}.ttf \
//!     "$D/truetype/paktype/PakType Naskh Basic.ttf"
//! ```

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use tajzia_core::{Page, script};
use tajzia_formats::text::read_prose;
use tajzia_recognize::GraphModel;
use tajzia_typeset::{Block, Font, Style};

/// Each font is set at these sizes, in pixels to the em, and slants: 8 to 19 points at 300 dpi.
const SETTINGS: [(f32, f32); 6] =
    [(34.0, 0.0), (40.0, 0.21), (46.0, 0.0), (56.0, 0.0), (64.0, 0.21), (80.0, 0.0)];
/// The width of a line, in ems.
const MEASURE: f32 = 24.0;

/// Trains the graph recogniser on text that it typesets.
#[derive(Parser)]
struct Arguments {
    /// Arabic prose, best fully vowelled, in UTF-8, UTF-16 or Windows-1256.
    #[arg(long)]
    text: PathBuf,
    /// The model file to write.
    #[arg(long)]
    out: PathBuf,
    /// How many words to set in each font, at each of six sizes.
    #[arg(long, default_value_t = 150)]
    words: usize,
    /// The font files to learn from.
    #[arg(required = true)]
    fonts: Vec<PathBuf>,
}

fn main() -> Result<()> {
    let Arguments { text: path, out, words: count, fonts } = Arguments::parse();
    let text = read_prose(&path).with_context(|| path.display().to_string())?;
    let text = text.replace(script::TATWEEL, "");
    let is_arabic = |sign: char| script::is_letter(sign) || script::is_vowel_mark(sign);
    let mut words: Vec<&str> = text.split(|sign| !is_arabic(sign)).collect();
    words.retain(|word| word.starts_with(script::is_letter));
    ensure!(!words.is_empty(), "{} has no Arabic words", path.display());
    ensure!(count > 0, "--words must be at least 1");
    let fonts = fonts.iter().map(arabic_font).collect::<Result<Vec<Font>>>()?;

    let mut random = fastrand::Rng::with_seed(1);
    let settings = fonts.iter().flat_map(|font| SETTINGS.map(|setting| (font, setting)));
    let pages = settings.map(|(font, (size, slant))| {
        let chosen: Vec<&str> = (0..count).map(|_| words[random.usize(..words.len())]).collect();
        let mut style = Style::new(font.clone(), size);
        style.slant = slant;
        page(&chosen.join(" "), &style)
    });
    let model = GraphModel::train(pages);
    std::fs::write(&out, model.to_json()).with_context(|| out.display().to_string())
}

fn arabic_font(path: &PathBuf) -> Result<Font> {
    let font = Font::from_file(path)?;
    ensure!(font.has('ب'), "{} has no Arabic letters", path.display());
    Ok(font)
}

fn page(text: &str, style: &Style) -> Page {
    Block::new((MEASURE * style.pixels_per_em) as u32).typeset(text, style).true_page()
}
