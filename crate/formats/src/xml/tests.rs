use glam::DVec3;
use namesake_model::history::*;

use super::commands::Command;
use super::*;
use crate::tests::{BLOCK, EVERY_COMMAND, history};

/// The block with the first occurrence of one text replaced.
fn altered(from: &str, to: &str) -> Result<(History, Vec<Warning>), Error> {
    assert!(BLOCK.contains(from), "{from}");
    read(&BLOCK.replacen(from, to, 1))
}

fn line_of(text: &str) -> Option<u32> {
    BLOCK.lines().position(|line| line.contains(text)).map(|index| index as u32 + 1)
}

/// Every element's tag and text, in document order.
fn flattened(text: &str) -> Vec<(String, String)> {
    fn walk(element: &Element, all: &mut Vec<(String, String)>) {
        all.push((element.tag.into(), element.text.to_string()));
        element.children.iter().for_each(|child| walk(child, all));
    }
    let mut all = Vec::new();
    walk(&tree::parse(text, &mut Warnings::default()).unwrap(), &mut all);
    all
}

#[test]
fn all_33_commands_are_written_back_as_they_were_read() {
    let original = flattened(EVERY_COMMAND);
    let mut codes: Vec<_> = original.iter().filter_map(|(tag, _)| Command::from_tag(tag)).map(Command::code).collect();
    codes.sort_unstable();
    codes.dedup();
    assert_eq!(codes.len(), 33);
    assert_eq!(read(EVERY_COMMAND).unwrap().1, []);
    assert_eq!(flattened(&write(&history(EVERY_COMMAND))), original);
}

#[test]
fn values_land_in_the_fields_that_their_tags_name() {
    let history = history(EVERY_COMMAND);
    let kind = |name| history.feature(name).unwrap().kind.clone();
    let profile = Selection::object("Sketch1");
    let start = Extent { depth: 3.0, through_all: true };
    let cut = Extrude { flip: true, ..Extrude::new(Boolean::Cut, profile, start) };
    assert_eq!(kind("Cut1"), FeatureKind::Extrude(cut));
    let FeatureKind::Hole(hole) = kind("Hole3") else { panic!() };
    let sunk =
        HoleShape::Countersunk { radius: 1.0, depth: 6.0, sink_radius: 2.0, sink_angle: 90.0, bottom_angle: 180.0 };
    assert_eq!((hole.center, hole.shape), (DVec3::new(9.0, 10.0, 10.0), sunk));
    let FeatureKind::RectangularPattern(grid) = kind("Grid1") else { panic!() };
    assert_eq!((grid.columns, grid.column_spacing, grid.rows, grid.row_spacing), (3, 8.0, 2, 9.0));
    let FeatureKind::CircularPattern(ring) = kind("Ring1") else { panic!() };
    assert_eq!((ring.count, ring.step, ring.rings, ring.ring_spacing, ring.aligned), (6, 60.0, 2, 11.0, true));
}

#[test]
fn harmless_spellings_change_nothing_and_say_nothing() {
    for (from, to) in [
        (">10</start_depth>", ">\n  1.00000000000e+001 </start_depth>"),
        (">0</end_depth>", ">-0.000000000000</end_depth>"),
        ("<start_depth>10</start_depth>", "<length>10</length>"),
        ("<start_depth>10", "<!-- the height --><start_depth><![CDATA[10]]>"),
        ("<flip>0", "<flip>false"),
        ("<?xml version='1.0' ?>", "\n\n<?xml version=\"1.0\" encoding=\"UTF-8\"?>"),
    ] {
        assert_eq!(altered(from, to).unwrap(), (history(BLOCK), vec![]), "{to}");
    }
}

#[test]
fn doubtful_spellings_are_read_with_a_warning_on_their_line() {
    let swapped = "<start_condition>Dimension</start_condition><start_depth>10</start_depth>";
    for (from, to, word) in [
        (">10</start_depth>", ">10,0</start_depth>", "decimal comma"),
        ("<start_depth>10</start_depth><start_condition>Dimension</start_condition>", swapped, "out of order"),
        (">Minimal<", ">minimal<", "read as Minimal"),
        ("<radius>2</radius>", "<radius unit='in'>2</radius>", "attribute"),
    ] {
        let (read, warnings) = altered(from, to).unwrap();
        assert_eq!(read, history(BLOCK), "{to}");
        assert!(matches!(&warnings[..], [it] if it.line == line_of(from) && it.message.contains(word)), "{warnings:?}");
    }
    let (read, warnings) = altered("<flip>0", "<flip>true").unwrap();
    assert!(matches!(&read.features[1].kind, FeatureKind::Extrude(pad) if pad.flip));
    assert!(warnings[0].message.contains("TransCAD would read it as 0"));
}

#[test]
fn faults_are_refused_with_their_line_and_cause() {
    for (from, to, cause) in [
        (">10</start_depth>", ">1,000</start_depth>", "could be 1.000 or 1000"),
        (">10</start_depth>", ">NaN</start_depth>", "should be a number"),
        ("<start_depth>10</start_depth>", "", "lacks <start_depth>"),
        ("</start_depth>", "</end_depth>", "is still open"),
        ("<flip>0", "<flip>2", "0 or 1"),
        (">Slot1<", ">Pad1<", "already a feature named"),
        (">Line2<", ">Line1<", "already has a curve"),
        (">EDGE<", ">WIRE<", "should be one of"),
    ] {
        let error = altered(from, to).unwrap_err();
        assert_eq!((error.kind, error.line), (ErrorKind::Malformed, line_of(from)), "{error}");
        assert!(error.message.contains(cause), "{error}");
    }
}

#[test]
fn a_bare_ampersand_is_itself() {
    let (bare, _) = altered(">Fillet1<", ">R&D round &amp; more<").unwrap();
    assert_eq!(bare.features[4].name, "R&D round & more");
    assert_eq!(history(&write(&bare)), bare);
}

#[test]
fn unknown_commands_undefined_references_and_suppression_survive_saving() {
    let rib = "<SOLID_Rib><result_object_name>Rib</result_object_name><on>Reference1</on><t>2</t></SOLID_Rib>";
    let text = BLOCK.replace("</MACRO", &format!("{rib}</MACRO")).replace("sketch>Reference2<", "sketch>Lost<");
    let (mut first, warnings) = read(&text).unwrap();
    assert!(warnings[0].message.contains("<SOLID_Rib>"));
    assert_eq!(first.features[1].selections().next(), Some(&Selection::undefined("Lost")));
    assert_eq!(first.unused, [Selection::object("Sketch1")]);
    first.features[2].suppressed = true;
    assert_eq!(history(&write(&first)), first);
}

#[test]
fn an_assembly_gives_each_of_its_parts() {
    let part = |name: &str, text| History {
        part: Some(PartName { parent: "Frame".into(), name: name.into() }),
        ..history(text)
    };
    let parts = [part("Block", BLOCK), part("All", EVERY_COMMAND)];
    let text = write_parts(&parts);
    assert_eq!(read_parts(&text, &mut Warnings::default()).unwrap(), parts);
    assert_eq!(read(&text).unwrap_err().message, "expected one part, found 2");
}

/// Every command, with every option that its feature can have.
fn with_options(first: bool) -> History {
    let mut history = history(EVERY_COMMAND);
    let picked = |x: f64| Selection { point: DVec3::X * x, ..Selection::new(SelectionKind::Edge, "") };
    for feature in &mut history.features {
        match &mut feature.kind {
            FeatureKind::Extrude(it) => {
                it.stop =
                    Some(Stop { at: if first { StopAt::Last } else { StopAt::Chosen(picked(1.0)) }, offset: -2.0 });
                (it.taper, it.slant) = ([3.0, -4.0], [0.5, 0.25].into());
            }
            FeatureKind::Revolve(it) => it.axis = Some(picked(2.0)),
            FeatureKind::Sweep(it) => it.further_edges = vec![picked(3.0), picked(4.0)],
            FeatureKind::Hole(it) => it.through_all = true,
            FeatureKind::Chamfer(it) => {
                let second = if first { Second::Length(2.0) } else { Second::Angle(30.0) };
                it.slope = Some(Slope { second, flip: first });
            }
            FeatureKind::RectangularPattern(it) => {
                (it.column_edge, it.row_edge) = (first.then(|| picked(5.0)), Some(picked(6.0)))
            }
            FeatureKind::CircularPattern(it) => it.axis_edge = Some(picked(7.0)),
            FeatureKind::Loft(it) => it.ruled = true,
            FeatureKind::Shell(it) => it.round = true,
            FeatureKind::Draft(it) => it.neutral = Some(Selection::object("XYPlane")),
            _ => {}
        }
    }
    let targets = vec![Selection::new(SelectionKind::Feature, "Cut1"), Selection::object(BODY)];
    history.features.push(Feature::new("Mirror1", FeatureKind::Mirror(Mirror { targets, plane: picked(8.0) })));
    history
}

#[test]
fn our_own_commands_survive_writing_and_reading() {
    for history in [true, false].map(with_options) {
        assert_eq!(read(&write(&history)).unwrap(), (history, vec![]));
    }
}

#[test]
fn an_option_must_follow_a_feature_that_can_have_it() {
    for (owner, cause) in
        [("Pad1", "must directly follow the feature \"Pad1\""), ("Fillet1", "no option of the fillet")]
    {
        let option = format!("<NAMESAKE_Ruled><result_object_name>{owner}</result_object_name></NAMESAKE_Ruled>");
        let error = altered("</MACRO_PARAMETRICS>", &format!("{option}</MACRO_PARAMETRICS>")).unwrap_err();
        assert!(error.message.contains(cause), "{error}");
        assert_eq!(error.line, line_of("</MACRO_PARAMETRICS>"));
    }
}

#[test]
fn up_to_next_is_read_as_a_stop_with_a_warning() {
    let (read, warnings) = altered("<start_condition>Dimension", "<start_condition>UpToNext").unwrap();
    let stop = Some(Stop { at: StopAt::First, offset: 0.0 });
    assert!(matches!(&read.features[1].kind, FeatureKind::Extrude(pad) if pad.stop == stop));
    assert!(warnings[0].message.contains("TransCAD would use its depth"));
}
