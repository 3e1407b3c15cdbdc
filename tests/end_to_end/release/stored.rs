//! Files that the release stored. Those that `eval` reads are in its own tests.

use tajzia::{Line, PageRecord, Trace};
use tajzia_recognize::GraphModel;
use tajzia_typeset::{Block, Font, Style};

use super::stored;
use crate::files::{record, sandbox};

#[test]
fn a_result_opens_whole_with_its_ink() {
    let result = tajzia::read_result("release-0.1.0/result/line.json").unwrap();
    let page = result.page.unwrap();
    assert_eq!(page.lines().filter_map(Line::text).collect::<String>(), "الْبَلَدِيَّةُ أَمْسِ عَنْ مَشْرُوعٍ");
    assert_eq!(PageRecord::new(&page, "line.png", 1).regions, result.record.regions);
}

#[test]
fn a_version_1_network_gives_what_it_gave() {
    let sandbox = sandbox();
    sandbox.put("line.png", stored("truth/line.png")).put("tiny", stored("tiny.safetensors"));
    let fresh = sandbox.run("segment line.png --layout line --lines thesis --model tiny").out;
    let words = |record: PageRecord| Vec::from_iter(record.lines().map(|line| line.words.clone()));
    assert_eq!(words(record(fresh)), words(record(stored("tiny.json"))));
}

#[test]
fn a_graph_recogniser_reads_what_it_learnt() {
    let style = Style::new(Font::dejavu(), 50.0);
    let mut page = Block::new(900).typeset("جلس الطالب", &style).true_page();
    let model = GraphModel::from_json(str::from_utf8(&stored("graph.json")).unwrap()).unwrap();
    model.recognize(&mut page, &Trace::off());
    assert_eq!(page.lines().filter_map(Line::text).collect::<String>(), "جلس الطالب");
}

#[test]
fn a_stamp_still_tells_a_fresh_result_from_a_stale_one() {
    let sandbox = sandbox();
    // The space at its end shows whether the file has been written again.
    let result = [stored("stamped.json"), b" ".to_vec()].concat();
    sandbox.put("line.png", stored("truth/line.png")).put("out/line.json", &result);
    let path = sandbox.path("out/line.json");
    if xattr::set(path, "user.tajzia.source", &stored("stamp.txt")).is_err() {
        return eprintln!("skipped: this file system keeps no attributes");
    }
    sandbox.run("segment line.png -o out --resume --preset thesis");
    assert!(sandbox.get("out/line.json") == result);
    sandbox.run("segment line.png -o out --resume");
    assert!(sandbox.get("out/line.json") != result);
}
