use serde_json::Value;

use super::{BLOCK, CATSCRIPT, Folder, SOLIDWORKS};

/// The block as `old.xml`, and as `new.xml` with a slot that stops short and no longer splits the top.
fn edit() -> Folder {
    Folder::with(&[("old.xml", BLOCK), ("new.xml", &BLOCK.replace("<coordinates>35<", "<coordinates>20<"))])
}

fn counts(model: &Value) -> [usize; 3] {
    ["faces", "edges", "vertices"].map(|kind| model[kind].as_array().unwrap().len())
}

#[test]
fn replay_tells_the_format_by_the_content() {
    let folder = Folder::with(&[("a.swb", BLOCK), ("b.xml", CATSCRIPT), ("c", SOLIDWORKS)]);
    let fillet = (4.0 - std::f64::consts::PI) * 15.0;
    for file in ["a.swb", "b.xml", "c"] {
        let model = folder.run(&format!("replay {file} --json")).json();
        assert_eq!(counts(&model), [11, 27, 18]);
        assert!((model["volume"].as_f64().unwrap() - (10_800.0 - fillet)).abs() < 0.2);
    }
}

#[test]
fn tables_are_for_people_and_all_adds_the_rest() {
    let folder = edit();
    let (short, long) = (folder.pipe(BLOCK, "replay -").exits(0).out, folder.run("replay old.xml --all").out);
    assert!(short.contains("1200.00  20, 15, 0") && short.contains("Faces 11, edges 27, vertices 18"), "{short}");
    assert!(!short.contains('#') && long.lines().filter(|line| line.contains('#')).count() == 27 + 18);
    let matched = folder.run("match old.xml new.xml").exits(0).out;
    assert!(matched.contains("Fillet1") && matched.contains("merged") && matched.contains("Under namesake"));
}

#[test]
fn a_failed_feature_exits_with_1_and_the_result_is_still_given() {
    let folder = Folder::with(&[("part.xml", &BLOCK.replace("<radius>2<", "<radius>200<"))]);
    assert!(folder.run("replay part.xml").exits(1).out.contains("1 of 5 features failed"));
    assert!(folder.run("convert part.xml part.swb").exits(1).err.contains("Fillet1"));
    assert!(folder.read("part.swb").is_some());
}

#[test]
fn bad_input_exits_with_2_names_its_cause_and_writes_nothing() {
    let folder = Folder::with(&[("good.xml", BLOCK), ("bad.xml", &BLOCK.replace("<radius>2<", "<radius>two<"))]);
    for (arguments, cause) in [
        ("replay missing.xml", "cannot read missing.xml"),
        ("replay .", "cannot read ."),
        ("replay -", "standard input: the file is empty"),
        ("convert bad.xml out.swb", "bad.xml: line 24: <radius> should be a number"),
        ("convert good.xml out.iges", "\"iges\" is no format"),
        ("convert good.xml out", "--to"),
        ("match - -", "only one"),
        ("match good.xml good.xml --scheme best", "mun-han"),
        ("match good.xml good.xml --set speed=1", "no setting \"speed\""),
        ("replay example/nothing", "the-problem"),
        ("examples nothing", "the-problem"),
        ("replay case/1/900/eNq", "cut short"),
    ] {
        let ran = folder.run(arguments).exits(2);
        assert!(ran.err.contains(cause) && ran.out.is_empty(), "{arguments}: {ran:?}");
    }
    assert_eq!(folder.read("out.swb"), None);
}

#[test]
fn a_link_and_a_case_file_hold_the_edit_and_its_scheme() {
    let folder = edit();
    let wanted = folder.run("match old.xml new.xml --scheme mun-han --json").json();
    assert_eq!(wanted["scheme"], "mun-han");
    assert_eq!(wanted["references"][1]["feature"], "Fillet1");
    let link = folder.run("link old.xml new.xml --scheme mun-han --base https://example.org/play/").exits(0).out;
    assert!(link.starts_with("https://example.org/play/#case/1/"));
    assert_eq!(folder.run(&format!("match {link} --json")).json(), wanted);
    folder.pipe(&link, "convert - case.json").exits(0);
    assert_eq!(folder.run("match case.json --json").json(), wanted);
}

#[test]
fn matching_a_part_with_itself_draws_a_warning() {
    assert!(edit().run("match old.xml").exits(0).err.contains("records no edit"));
}

#[test]
fn what_a_scheme_cannot_name_is_not_called_deleted() {
    let folder = edit();
    let text = folder.run("match old.xml old.xml --scheme transcad").exits(0).out;
    assert!(text.contains("38 same, 18 cannot be named.") && !text.contains("deleted"), "{text}");
    for row in folder.run("match old.xml new.xml --scheme transcad --json").json()["rows"].as_array().unwrap() {
        assert_eq!(row.get("unnameable"), (row["kind"] == "vertex").then_some(&Value::Bool(true)), "{row}");
    }
}

#[test]
fn compare_runs_every_scheme() {
    let comparison = edit().run("compare old.xml new.xml --json").json();
    let ids: Vec<_> = comparison["schemes"].as_array().unwrap().iter().map(|it| it["scheme"].clone()).collect();
    assert_eq!(ids, namesake::schemes().iter().map(|it| it.id).collect::<Vec<_>>());
}

#[test]
fn convert_chooses_by_the_extension_or_by_to() {
    let folder = edit();
    for (file, start) in [("a.CATSCRIPT", "Language="), ("a.stp", "ISO-10303-21;"), ("a.glb", "glTF"), ("a.gltf", "{")]
    {
        folder.run(&format!("convert old.xml {file}")).exits(0);
        assert!(folder.read(file).unwrap().starts_with(start.as_bytes()), "{file}");
    }
    let solidworks = folder.run("convert a.CATSCRIPT - --to solidworks").exits(0).out;
    assert_eq!(counts(&folder.pipe(&solidworks, "replay - --json").json()), [11, 27, 18]);
}

#[test]
fn a_part_of_an_assembly_is_chosen_by_name_or_number() {
    let commands = BLOCK.split_once("<MACRO_PARAMETRICS>").unwrap().1.replace("</MACRO_PARAMETRICS>", "");
    let part = |name: &str| {
        format!("<Part><ParentName>A</ParentName><PartName>{name}</PartName>{}</Part>", commands.replace("Pad1", name))
    };
    let folder =
        Folder::with(&[("a.xml", &format!("<MACRO_PARAMETRICS>{}{}</MACRO_PARAMETRICS>", part("Lid"), part("Base")))]);
    assert!(folder.run("replay a.xml").exits(2).err.contains("1 \"Lid\", 2 \"Base\"; use --part"));
    for choice in ["Base", "2"] {
        assert_eq!(folder.run(&format!("replay a.xml --part {choice} --json")).json()["features"][1]["name"], "Base");
    }
    assert_eq!(folder.run("convert a.xml - --to xml").exits(0).out.matches("<Part>").count(), 2);
}

#[test]
fn every_example_is_listed_and_written() {
    let folder = Folder::with(&[]);
    let (list, written) = (folder.run("examples").exits(0).out, folder.run("examples --write out").exits(0).out);
    for namesake::Example { id, .. } in namesake::examples() {
        assert!(list.contains(&format!("example/{id} ")) && written.contains(&format!("{id}.xml")));
        assert_ne!(counts(&folder.run(&format!("replay out/{id}.xml --json")).json())[0], 0);
    }
    let [built_in, saved] =
        ["example/the-problem", "out/the-problem.json"].map(|it| folder.run(&format!("compare {it}")));
    assert!(saved.out == built_in.out && saved.out.contains("wrong"));
}

#[test]
fn writing_the_examples_spares_one_that_was_edited() {
    let folder = Folder::with(&[("the-problem.xml", "mine")]);
    assert!(folder.run("examples the-problem --write .").exits(2).err.contains("exists and differs"));
    assert_eq!((folder.read("the-problem.xml"), folder.read("the-problem.json")), (Some("mine".into()), None));
}

#[test]
fn a_name_cannot_send_commands_to_the_terminal() {
    let folder = Folder::with(&[("part.xml", &BLOCK.replace("Fillet1", "\u{9B}2J"))]);
    let out = folder.run("replay part.xml").exits(0).out;
    assert!(out.contains("2J") && !out.contains('\u{9B}'));
}
