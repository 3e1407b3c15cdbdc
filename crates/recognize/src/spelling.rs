//! Spells the line network's reading in the page's language.
//!
//! The network names shapes. Arabic and Persian give the same shapes of yeh, kaf and seven digits
//! different code points, and only Persian parts a word with a half-space. One line seldom shows
//! which is meant, so the whole page's words vote.

use std::collections::HashSet;
use std::sync::LazyLock;

use tajzia_core::script::{self, HALF_SPACE};
use tajzia_core::{Character, Language, Line, Page, Word};

/// Short words that are frequent in one language, and no word or a rare one in the other.
const PERSIAN_WORDS: &str = "از در كه را اين است با آن بر تا يك يكي بود شد خود كرد مي ها هاي براي \
    نيز هر شده شود كند اند نيست باشد دارد تو همي ز بي هم سر دل دو كس جز خوش آمد نه ايشان همه";
const ARABIC_WORDS: &str =
    "في علي عن ان لا قال كان هذا هذه ذلك ثم قد هو لم مع اذا له فيه كل وهو بن ابن";
/// The article, as it begins a word.
const ARTICLES: [&str; 5] = ["ال", "وال", "بال", "فال", "لل"];
/// A letter that the other language borrows, or that a face may draw so, counts for this much.
const WEAK_VOTE: f32 = 0.5;
/// Fewer words than this are Arabic unless more than one of them says otherwise.
const FEW_WORDS: usize = 4;

/// Settles the language of `page`, unless it is `given`, and spells its text accordingly.
pub(crate) fn spell(page: &mut Page, given: Option<Language>) {
    let words = || page.lines().flat_map(|line| &line.words).filter_map(Word::text);
    let is_persian = || {
        let margin = if words().count() < FEW_WORDS { 1.0 } else { 0.0 };
        words().map(|word| vote_for_persian(&word)).sum::<f32>() > margin
    };
    let language =
        given.unwrap_or_else(|| if is_persian() { Language::Persian } else { Language::Arabic });
    let count = |digits: [char; 3]| {
        page.characters().filter(|c| c.text.as_deref().is_some_and(|t| t.contains(digits))).count()
    };
    // Books in Arabic from Iran have Persian digits, and older Persian books have Arabic ones.
    let has_persian_digits = match count(['۴', '۵', '۶']).cmp(&count(['٤', '٥', '٦'])) {
        std::cmp::Ordering::Equal => language == Language::Persian,
        order => order.is_gt(),
    };
    page.language = language;
    for line in page.lines_mut() {
        if language != Language::Persian {
            part_at_half_spaces(line);
        }
        let characters = line.subwords_mut().flat_map(|subword| &mut subword.characters);
        for text in characters.filter_map(|character| character.text.as_mut()) {
            let respelt = |sign| respelt(sign, language, has_persian_digits);
            if text.chars().any(|sign| respelt(sign) != sign) {
                *text = text.chars().map(respelt).collect();
            }
        }
    }
}

/// How much `word` speaks for Persian, or with a minus for Arabic.
fn vote_for_persian(word: &str) -> f32 {
    static KNOWN: LazyLock<[HashSet<&str>; 2]> =
        LazyLock::new(|| [PERSIAN_WORDS, ARABIC_WORDS].map(|words| words.split(' ').collect()));
    let letters: String = word.chars().filter(|&sign| script::is_letter(sign)).collect();
    let plain = |letter| match letter {
        'ى' | 'ی' => 'ي',
        'ک' => 'ك',
        'أ' | 'إ' => 'ا',
        other => other,
    };
    let plain: String = letters.chars().map(plain).collect();
    let has_article =
        |article: &&str| plain.starts_with(article) && plain.len() > article.len() + 2;
    let [is_persian, is_arabic] = KNOWN.each_ref().map(|words| words.contains(plain.as_str()));
    let signs = [
        (is_persian, 1.0),
        (letters.contains(['پ', 'چ', 'ژ', 'گ']), WEAK_VOTE),
        (letters.contains(['ک', 'ۀ']) || word.contains(HALF_SPACE), WEAK_VOTE),
        (is_arabic || ARTICLES.iter().any(has_article), -1.0),
        (letters.contains(['ة', 'إ', 'ٱ']), -1.0),
        (letters.contains('أ') || letters.ends_with('ي'), -WEAK_VOTE),
    ];
    signs.into_iter().filter(|&(is_seen, _)| is_seen).map(|(_, vote)| vote).sum()
}

fn respelt(sign: char, language: Language, has_persian_digits: bool) -> char {
    let moved = |from: char, to: char| char::from_u32(sign as u32 - from as u32 + to as u32);
    match (sign, language) {
        ('ي' | 'ى', Language::Persian) => 'ی',
        ('ك', Language::Persian) => 'ک',
        ('ک', Language::Arabic) => 'ك',
        ('٠'..='٩', _) if has_persian_digits => moved('٠', '۰').unwrap_or(sign),
        ('۰'..='۹', _) if !has_persian_digits => moved('۰', '٠').unwrap_or(sign),
        _ => sign,
    }
}

/// Arabic has no half-space: what looked like one is a narrow space.
fn part_at_half_spaces(line: &mut Line) {
    let has_one =
        |character: &Character| character.text.as_deref().is_some_and(|t| t.ends_with(HALF_SPACE));
    if !line.characters().any(has_one) {
        return;
    }
    for word in std::mem::take(&mut line.words) {
        let mut subwords = Vec::new();
        for mut subword in word.subwords {
            let last = subword.characters.last_mut().filter(|last| has_one(last));
            let ends_word = last.and_then(|last| last.text.as_mut()?.pop()).is_some();
            subwords.push(subword);
            line.words.extend(ends_word.then(|| Word::new(std::mem::take(&mut subwords))));
        }
        line.words.extend((!subwords.is_empty()).then(|| Word::new(subwords)));
    }
}

#[cfg(test)]
mod tests {
    use tajzia_core::{Region, RegionKind, Subword};

    use super::*;

    /// Spells a line of shapes, in which `|` stands for a half-space.
    fn spelt(shapes: &str, given: Option<Language>) -> (Language, String) {
        let subword = |text: &str| {
            let mut character = Character::default();
            character.text = Some(text.replace('|', "\u{200c}"));
            Subword::new(vec![character])
        };
        let mut line = Line::default();
        line.words = shapes
            .split(' ')
            .map(|w| Word::new(w.split_inclusive('|').map(subword).collect()))
            .collect();
        let mut page = Page::new(1, 1, vec![Region::new(RegionKind::Text, vec![line])]);
        spell(&mut page, given);
        (page.language, page.regions[0].lines[0].text().unwrap().replace(HALF_SPACE, "|"))
    }

    #[test]
    fn a_persian_page_gets_persian_letters_and_digits() {
        let spelt = spelt("اين كتاب را در سال ١٣٩٢ مى|خوانم", None);
        assert_eq!(spelt, (Language::Persian, "این کتاب را در سال ۱۳۹۲ می|خوانم".to_owned()));
    }

    #[test]
    fn loan_letters_do_not_make_a_page_persian() {
        let spelt = spelt("شربنا الچاي فى|گراج الملک سنة ١٩٩٢", None);
        assert_eq!(spelt, (Language::Arabic, "شربنا الچاي فى گراج الملك سنة ١٩٩٢".to_owned()));
    }

    #[test]
    fn a_given_language_decides_letters_and_the_digits_that_differ_decide_digits() {
        assert_eq!(spelt("كتاب ١٤", Some(Language::Persian)).1, "کتاب ١٤");
        assert_eq!(spelt("كتاب ١۴", Some(Language::Arabic)).1, "كتاب ۱۴");
    }
}
