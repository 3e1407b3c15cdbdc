//! Aligning plain text, in the library and with `tajzia align`.

use tajzia::{Character, Error, Line, Page, Segmenter, Transcription};

use crate::files::{LINES, names, png, record, sandbox, tiff, typeset};

/// Model-written prose.
const PRINTED: &str = "خرج الوراق في الصباح الباكر\nإلى سوق الكتب، فوجد مخطوطة\nقديمة في علم الفلك وجلس\nيقلبها حتى غابت الشمس.";
const OTHER: &str = "تنمو أشجار الزيتون على سفوح الجبال ويقطف ثمرها أهل القرية كل خريف";

fn align(printed: &str, given: &str) -> Result<Page, Error> {
    let page =
        Segmenter::default().align(&typeset(printed, 40.0).into(), &Transcription::new(given))?;
    let signs: Vec<char> = given.chars().collect();
    for character in page.characters().filter(|character| character.offset.is_some()) {
        let text = Vec::from_iter(character.text.as_ref().unwrap().chars());
        assert_eq!(signs[character.offset.unwrap()..][..text.len()], text);
    }
    Ok(page)
}

fn lines(page: &Page) -> String {
    Vec::from_iter(page.lines().filter_map(Line::text)).join("\n")
}

fn missing(page: &Page) -> Vec<&str> {
    page.alignment.as_ref().unwrap().missing.iter().map(|each| each.text.as_str()).collect()
}

fn extra(page: &Page) -> Vec<String> {
    let words = page.lines().flat_map(|line| &line.words);
    let is_extra = |character: &Character| character.offset.is_none();
    words.filter(|word| word.characters().all(is_extra)).filter_map(|word| word.text()).collect()
}

#[test]
fn a_paragraph_is_broken_into_the_pages_lines() {
    let page = align(PRINTED, &PRINTED.replace('\n', " ")).unwrap();
    let alignment = page.alignment.as_ref().unwrap();
    assert_eq!((lines(&page).as_str(), alignment.text.as_str()), (PRINTED, PRINTED));
    assert_eq!((alignment.words, alignment.placed, alignment.missing.len()), (19, 19, 0));
    assert!(page.characters().all(|character| character.offset.is_some()));
}

#[test]
fn characters_keep_the_given_spelling_and_their_ink() {
    let printed = "كَتَبَ إِلَى الْأَمِيرِ فِي ١٢٥ وَرَقَةً";
    let boxes =
        |page: &Page| Vec::from_iter(page.characters().map(|c| c.bounds().centre().x as i32));
    let exact = align(printed, printed).unwrap();
    for given in ["کتب الی الامیر فى 125 ورقه", "ﻛَﺘﺐ إلــى ا\u{fef7}مير\u{a0}فيْ ۱۲۵ ورقةٌ"]
    {
        let page = align(printed, given).unwrap();
        assert_eq!(lines(&page), given.replace('\u{a0}', " "));
        assert_eq!(boxes(&page), boxes(&exact));
    }
}

#[test]
fn numbers_and_latin_keep_their_logical_order() {
    let text = "صدر كتاب Open Books سنة 1998 في (12.5) صفحة";
    let page = align(text, text).unwrap();
    assert_eq!(Vec::from_iter(lines(&page).split_whitespace()).join(" "), text);
    let year =
        page.lines().flat_map(|line| &line.words).find(|word| word.text().unwrap() == "1998");
    assert!(year.unwrap().characters().map(|digit| digit.bounds().left).is_sorted());
}

#[test]
fn words_that_one_side_lacks_are_reported_and_not_forced() {
    let given = PRINTED.replace("الباكر\n", "").replace("علم", "دراسة").replace("حتى", "طويلا حتى");
    let page = align(PRINTED, &given).unwrap();
    assert_eq!(missing(&page), ["دراسة", "طويلا"]);
    assert_eq!(extra(&page), ["الباكر", "علم"]);
    assert_eq!(lines(&page), PRINTED);
    let broken = &page.alignment.unwrap().text;
    assert!(broken.split_whitespace().eq(given.split_whitespace()) && broken.lines().count() == 4);
}

#[test]
fn a_slip_of_one_letter_keeps_its_word() {
    for slip in ["مخظوطة", "مخطوطية", "مخطوة"] {
        let given = PRINTED.replace("مخطوطة", slip);
        assert_eq!(lines(&align(PRINTED, &given).unwrap()), given);
    }
}

#[test]
fn a_page_finds_its_passage_in_a_book_that_skips_its_running_head() {
    let book = [OTHER, OTHER, PRINTED, OTHER, OTHER].join(" ");
    let page = align(&format!("الفصل الثالث\n{PRINTED}"), &book).unwrap();
    assert_eq!((extra(&page).join(" ").as_str(), missing(&page).len()), ("الفصل الثالث", 0));
    let (alignment, start) = (page.alignment.unwrap(), 2 * OTHER.chars().count() + 2);
    assert_eq!(alignment.passages.first(), Some(&(start..start + PRINTED.chars().count())));
    assert_eq!(alignment.text, PRINTED);
}

#[test]
fn another_pages_text_and_no_text_are_errors() {
    for given in [OTHER, "", " ، "] {
        assert!(matches!(align(PRINTED, given), Err(Error::WrongText(_))), "{given}");
    }
}

#[test]
fn the_program_finds_each_text_and_names_the_one_at_fault() {
    let sandbox = sandbox();
    let utf16 = format!("\u{feff}{}\r\n", LINES[0])
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect::<Vec<u8>>();
    sandbox.put("in/a.png", png(1)).put("in/a.gt.txt", utf16).put("in/c.png", png(1));
    sandbox.put("in/b.png", png(1)).put("in/b.gt.txt", OTHER);
    let messages = sandbox.expect(1, "align in -o out -f text,json,labels").messages;
    assert!(messages.contains("in/b.png: in/b.gt.txt: the text is not this page's"), "{messages}");
    assert!(messages.contains("in/c.png: it has no text: none of c.gt.txt, c.xml"), "{messages}");
    assert_eq!(names(&sandbox, "out"), ["a.json", "a.labels.png", "a.txt"]);
    assert_eq!(sandbox.get("out/a.txt"), format!("{}\n", LINES[0]).as_bytes());
    let stored = tajzia::read_result(sandbox.path("out/a.json")).unwrap();
    assert_eq!(tajzia::PageRecord::new(&stored.page.unwrap(), "a.png", 1), stored.record);
    sandbox.expect(2, "align in/a.png --preset thesis");
    sandbox.expect(2, "align in/a.png --text none.txt");
}

#[test]
fn a_book_shares_one_text_and_is_done_again_when_that_changes() {
    let sandbox = sandbox();
    sandbox.put("book.tif", tiff(&[3, 0])).put("book.gt.txt", LINES.join(" "));
    let run = || sandbox.run("align book.tif -o out --resume").messages;
    let placed = |name| record(sandbox.get(name)).alignment.unwrap().placed;
    run();
    assert_eq!([placed("out/book-0001.json"), placed("out/book-0002.json")], [14, 0]);
    assert!(run().contains("2 skipped"));
    sandbox.put("book.gt.txt", LINES.join(" ").replace("مكتبة", "حديقتنا"));
    let warning = "page 1: not on the page: 1 of 14 words (حديقتنا); not in the text: 1 of";
    assert!(run().contains(warning));
}
