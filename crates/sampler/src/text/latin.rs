//! Latin text: prose, and the names, codes and addresses that prose lacks.

use fastrand::Rng;

use super::numbers::{self, Digits};
use crate::chance::Chance;

/// Letters, the common ones more often than the rest.
const LETTERS: &str = "eeetttaaaoooiiinnnssshhrrddllccuummwwffggyyppbbvvkkjjxxqqzz";
const ACCENTED: &str = "éééèèêëààâîïôùûüççœáíóñäö";

/// The `words` as a line, some in capitals and some replaced.
pub fn line(words: &[&str], rng: &mut Rng) -> String {
    let case = rng.u32(..10);
    let salt = |word: &&str| match (rng.u32(..100), case) {
        (0..14, _) => oddity(rng),
        (14..19, _) => numbers::any(Digits::WESTERN, rng),
        (_, 0) => word.to_uppercase(),
        (_, 1 | 2) => capitalised(word),
        _ => (*word).to_owned(),
    };
    words.iter().map(salt).collect::<Vec<_>>().join(" ")
}

/// A made-up name, code or address.
pub fn oddity(rng: &mut Rng) -> String {
    let [first, second] = [(); 2].map(|()| word(LETTERS, rng));
    let domain = *rng.pick(&["com", "org", "net", "gov", "edu", "fr", "info"]);
    match rng.u32(..20) {
        0..3 => first.to_uppercase(),
        3..6 => capitalised(&first),
        6..8 => format!("{first}@{second}.{domain}"),
        8 => format!("www.{first}.{domain}"),
        9 => format!("https://{first}.{domain}/{second}"),
        10 => {
            format!("{}{}{}", capitalised(&first), rng.sign_of("--_/&+=|'’"), capitalised(&second))
        }
        11 => format!(
            "{}{}{}",
            first[..2].to_uppercase(),
            rng.pick(&["", "-", " "]),
            numbers::whole(4, rng)
        ),
        12 => format!("{}{first}", rng.sign_of("#@*")),
        13 => format!("{} & {}", capitalised(&first), capitalised(&second)),
        14 => format!("{first}{}", rng.sign_of("?!;:")),
        15 => format!("{}{}", rng.sign_of("ÉÉÈÊÀÂÇÎÔŒ"), first.to_uppercase()),
        16 => format!("{} °{}", numbers::whole(2, rng), rng.sign_of("CF")),
        _ => format!("{}{}{}", &first[..2], rng.sign_of(ACCENTED), &second[1..]),
    }
}

fn word(letters: &str, rng: &mut Rng) -> String {
    (0..rng.usize(2..8)).map(|_| rng.sign_of(letters)).collect()
}

fn capitalised(word: &str) -> String {
    word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect()
}
