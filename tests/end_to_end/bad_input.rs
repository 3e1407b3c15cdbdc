//! A bad file gets one line, and the rest is done.

use image::ImageFormat;

use crate::files::{encoded, names, page, png, sandbox, tiff};

#[test]
fn each_bad_file_gets_its_name_and_cause() {
    let (sandbox, jpeg) = (sandbox(), encoded(&page(1), ImageFormat::Jpeg));
    let mut vast = png(1);
    vast[16..24].copy_from_slice([200_000_u32.to_be_bytes(); 2].as_flattened());
    sandbox.put("in/cut.jpg", &jpeg[..jpeg.len() / 2]).put("in/empty.png", "");
    sandbox.put("in/good.png", png(1)).put("in/vast.png", vast).put("notes.md", "text");

    let outcome = sandbox.expect(1, "segment in notes.md -o out --quiet --jobs 1");
    let mut lines: Vec<String> = outcome.messages.lines().map(|l| l.replace('\\', "/")).collect();
    lines.sort();
    insta::assert_snapshot!(lines.join("\n"), @r"
    tajzia: in/cut.jpg: the file is truncated
    tajzia: in/empty.png: the file is empty
    tajzia: in/vast.png: 200000 x 200000 pixels is over the limit of 200 million pixels, or 1000000 a side
    tajzia: notes.md: not an image: the content is not PNG, JPEG, TIFF, PDF or another format that is read
    ");
    assert_eq!(names(&sandbox, "out"), ["good.json"]);
}

#[test]
fn a_bad_page_costs_that_page_alone() {
    let (sandbox, mut book) = (sandbox(), tiff(&[1, 1, 1]));
    let width_tag =
        [&256_u16.to_ne_bytes()[..], &4_u16.to_ne_bytes(), &1_u32.to_ne_bytes()].concat();
    let second = (0..book.len()).filter(|&at| book[at..].starts_with(&width_tag)).nth(1).unwrap();
    book[second + 8..second + 12].fill(0);

    let outcome = sandbox.put("book.tif", book).expect(1, "segment book.tif -o out");
    assert!(outcome.messages.starts_with("tajzia: book.tif: page 2: the content is damaged"));
    assert_eq!(names(&sandbox, "out"), ["book-0001.json", "book-0003.json"]);
}

#[test]
fn a_missing_file_and_a_folder_without_images_fail() {
    let sandbox = sandbox();
    let outcome = sandbox.put("in/notes.md", "").expect(1, "segment in lost\nfile.png -o out -q");
    let lines: Vec<&str> = outcome.messages.lines().collect();
    assert_eq!(lines[0], "tajzia: in: the folder holds no images");
    assert!(lines.len() == 2 && lines[1].starts_with("tajzia: lost\\nfile.png: "));
}

#[test]
fn a_place_that_cannot_be_written_is_named_and_keeps_no_scraps() {
    let sandbox = sandbox();
    sandbox.put("a.png", png(1)).put("taken", "").put("out/a.json/kept", "");
    let outcome = sandbox.expect(1, "segment a.png -o taken/out");
    assert!(outcome.messages.contains("cannot make the folder taken/out"));
    assert!(sandbox.expect(1, "segment a.png -o out").messages.contains("cannot write out"));
    assert_eq!(names(&sandbox, "out"), ["a.json/kept"]);
}

#[test]
fn a_page_that_cannot_fit_in_memory_is_named_and_the_rest_is_done() {
    let sandbox = sandbox();
    let vast = [b"P4 12000 12000 ".to_vec(), vec![0; 12000 * 12000 / 8]].concat();
    sandbox.put("in/a.pbm", vast).put("in/b.png", png(1)).put("in/c.pbm", "P1 1 1 0");
    let outcome = sandbox.expect(1, "segment in -o out --memory 200M");
    let cause = "a.pbm: 12000 x 12000 pixels need about";
    assert!(outcome.messages.contains(cause), "{}", outcome.messages);
    assert_eq!(names(&sandbox, "out"), ["b.json", "c.json"]);
}
