//! Command lines written for the released program.

use crate::files::{line_count, names, png, sandbox, tiff};

#[test]
fn every_method_flag_keeps_its_names() {
    let sandbox = sandbox();
    sandbox.put("a.png", png(1));
    for flags in [
        "--layout page --preset default --lines components --words learned",
        "--layout line --characters learned --recognizer learned",
        "--preset thesis --lines thesis --words thesis --characters contour --recognizer none",
        "--words gaps --characters graph --recognizer graph",
        "--layout graphics --graphics robust --characters skeleton",
        "--layout graphics --graphics edges",
    ] {
        assert!(line_count(sandbox.run(&format!("segment a.png {flags}")).out) > 0, "{flags}");
    }
}

#[test]
fn every_output_and_batch_flag_keeps_its_name_and_files() {
    let sandbox = sandbox();
    sandbox.put("in/b/a.tif", tiff(&[0, 1]));
    let formats = "json,labels,page,alto,hocr,text,overlay,html,crops,clean,image";
    sandbox.run(&format!(
        "segment in --out out --format {formats} --crops line,word,subword,character --pages 2- \
         --dpi 200 --tree --overwrite --debug steps --jobs 1 --resume --shard 1/1 --quiet"
    ));
    let written = names(&sandbox, "out/b");
    let suffixes = "json labels.png page.xml alto.xml hocr txt overlay.png html \
                    crops/manifest.csv clean.png image.png";
    for suffix in suffixes.split(' ') {
        assert!(written.contains(&format!("a-0002.{suffix}")), "{suffix}");
    }
    sandbox.run("segment in --output long -f json -j 1 -q");
    assert_eq!(names(&sandbox, "long"), ["a-0001.json", "a-0002.json"]);
    assert_eq!(line_count(sandbox.run("segment - --pages 2 <in/b/a.tif").out), 1);
    assert!(sandbox.run("schema").out.starts_with('{'));
    assert!(sandbox.run("completions bash").out.contains("segment"));
}
