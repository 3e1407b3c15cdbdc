use tajzia_core::Rect;

use super::*;
use crate::truth::TrueLine;

fn read_at(path: &str, xml: &str, mapping: &str) -> Result<Reading> {
    read(Path::new(path), xml, &Mapping::parse(mapping)?)
}

fn words(xml: &str, mapping: &str) -> String {
    match read_at("/a.xml", xml, mapping).unwrap().truth {
        Truth::Text(text, _) => text::words(&text).join(" "),
        other => panic!("{other:?}"),
    }
}

fn typeface(path: &str, xml: &str, mapping: &str) -> String {
    let cell = read_at(path, xml, mapping).unwrap().cell;
    [cell.font, cell.style, cell.size].join("|")
}

#[test]
fn the_text_is_found_once_however_it_is_nested() {
    let word_by_word = "<word>باب</word><word>باب</word><word>دار</word>";
    let spellings = [
        "<b transcription='باب باب دار'/>".to_owned(),
        "<b>باب باب\nدار</b>".to_owned(),
        "<b>باب <i>باب</i><br/>دار</b>".to_owned(),
        "<b><line><w t='باب'/><w t='باب'/></line><line><w t='دار'/></line></b>".to_owned(),
        "<b><word1>باب</word1><word2>باب</word2><word3>دار</word3></b>".to_owned(),
        "<b><heading>باب</heading><line>باب دار</line></b>".to_owned(),
        "<b><all>باب باب دار</all><heading>باب</heading><line>باب دار</line></b>".to_owned(),
        "<b file='صورة.png'><font name='أندلس'/><note>نص تجريبي طويل</note>باب باب دار</b>".into(),
        format!("<b><line text='باب باب دار'>{word_by_word}</line></b>"),
        format!("<b>باب باب دار{word_by_word}</b>"),
        format!("<b><words>{word_by_word}</words><text>باب باب دار</text></b>"),
        format!("<b><font name='Tahoma'>{word_by_word}</font></b>"),
        "<b><w><paw>با</paw><paw>ب</paw></w><w>باب</w><word><p1>د</p1><p2>ار</p2></word></b>".into(),
        "<b><word><paw>Baa_B Alif_E</paw><paw>Baa_I</paw></word><word labels='baa_b alif_e baa_i'/>\
         <word><paw>Daal_I</paw><paw>Alif_I</paw><paw>Raa_I</paw></word></b>"
            .to_owned(),
    ];
    for xml in spellings {
        assert_eq!(words(&xml, ""), "باب باب دار", "{xml}");
    }
}

#[test]
fn a_typo_in_one_of_two_levels_does_not_double_the_text() {
    let xml = "<b><text>ذهب الولد إلى المدرسة صباحا</text>\
               <line>ذهب الولد الى</line><line>المدرسة صباحا</line></b>";
    assert_eq!(words(xml, ""), "ذهب الولد إلى المدرسة صباحا");
}

#[test]
fn an_apti_word_gives_its_text_and_typeface_and_is_a_line() {
    let xml = "<wordImage><content transcription='طن' nPaws='1'><paw>Thaaa_B Nuun_E</paw></content>\
               <font name='AdvertisingBold' style='Plain' size='24'/></wordImage>";
    assert_eq!(read_at("/a.xml", xml, "").unwrap().truth, Truth::Text("طن".into(), Layout::Line));
    assert_eq!(words(&xml.replace("transcription='طن'", ""), ""), "طن");
    assert_eq!(typeface("/Tahoma/12/a.xml", xml, ""), "Advertising Bold|regular|24");
}

#[test]
fn the_typeface_comes_from_elements_or_else_from_the_path() {
    let stated = "<b size='9000'><Font>Tahoma</Font><Style>BOLD</Style><Size>14 pt</Size>باب</b>";
    assert_eq!(typeface("/a.xml", stated, ""), "Tahoma|bold|14");
    let cases = [
        ("/set/Simplified_Arabic/Bold/16/xml/12.xml", "Simplified Arabic|bold|16"),
        ("/set/AdvertisingBold/size14/7.xml", "Advertising Bold||14"),
        ("/set/AndalusBold18_33.xml", "Andalus|bold|18"),
        ("/set/block-12.xml", "||"),
    ];
    for (path, expected) in cases {
        assert_eq!(typeface(path, "<b>باب</b>", ""), expected);
    }
}

#[test]
fn a_mapping_corrects_every_guess() {
    let xml = "<b><about>وصف</about><x:Row v='LaamAlif_I'/><t f='SA' k='G' n='14'/></b>";
    let mapping = "version = 1\ntext = 'b/x:Row@v'\nfont = 't@f'\nstyle = 't@k'\nsize = 't@n'\n\
                   [labels]\nLaamAlif = 'لا'\n[names]\nSA = 'Simplified Arabic'\nG = 'bold'";
    assert_eq!((words(xml, "").as_str(), words(xml, mapping).as_str()), ("وصف", "لا"));
    assert_eq!(typeface("/a.xml", xml, mapping), "Simplified Arabic|bold|14");
}

#[test]
fn what_cannot_be_read_is_an_error_that_says_why() {
    let cases = [
        ("<b><paw>Baa_B Alef_E</paw></b>", "", "unknown label `Alef_E`"),
        ("<b>door</b>", "", "it holds no Arabic text"),
        ("<b>باب</b>", "text = 'row'", "the mapping file's `row` holds no text"),
        ("<b>باب</b>", "text = ''", "line 1: `` names no element"),
        ("<b>باب</b>", "txet = 'b'", "line 1: unknown field `txet`"),
        ("<b>باب</b>", "version = 2\nnew = 1", "it has version 2"),
    ];
    for (xml, mapping, cause) in cases {
        let error = read_at("/a.xml", xml, mapping).unwrap_err().to_string();
        assert!(error.starts_with(cause), "{error}");
    }
}

#[test]
fn a_line_with_only_a_baseline_is_as_high_as_the_lines_are_apart() {
    let line = |y| format!("<TextLine><Baseline points='10,{y} 90,{y}'/></TextLine>");
    let xml =
        format!("<PcGts><Page><TextRegion>{}{}</TextRegion></Page></PcGts>", line(30), line(70));
    let Truth::Lines(lines) = read_at("/a.xml", &xml, "").unwrap().truth else { panic!() };
    assert_eq!(lines[1].bounds, Rect::new(10, 44, 90, 84));
}

#[test]
fn page_and_alto_give_the_same_lines() {
    let page = |line: &str| {
        format!(
            "<PcGts><Page imageWidth='100' imageHeight='50'><TextLine>{line}</TextLine></Page></PcGts>"
        )
    };
    let reading =
        |index, text| format!("<TextEquiv index='{index}'><Unicode>{text}</Unicode></TextEquiv>");
    let files = [
        page(&format!(
            "<Coords points='10,5 90,5 90,25'/>{}{}",
            reading(2, "تاب"),
            reading(1, "باب دار")
        )),
        page(&format!(
            "<Coords><Point x='10' y='5'/><Point x='90' y='25'/></Coords><Word>{}</Word><Word>{}</Word>",
            reading(1, "باب"),
            reading(1, "دار")
        )),
        "<alto><Page WIDTH='400' HEIGHT='200'><TextLine HPOS='40' VPOS='20' WIDTH='320.0' \
         HEIGHT='80'><String CONTENT='باب'/><SP/><String CONTENT='دار'/></TextLine></Page></alto>"
            .to_owned(),
    ];
    for xml in files {
        let mut reading = read_at("/a.xml", &xml, "").unwrap();
        assert!(reading.fit(50, 100).is_err());
        reading.fit(100, 50).unwrap();
        let line = TrueLine { bounds: Rect::new(10, 5, 90, 25), text: "باب دار".into() };
        assert_eq!(reading.truth, Truth::Lines(vec![line]), "{xml}");
    }
}
