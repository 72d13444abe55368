use super::*;

const TOP: &str = "Pad.1,0,-2,0,0,0,ExtrudeFeature";
const WALL: &str = "Cut1,Sketch2,Circle1,0,0,0,ExtrudeFeature";

fn top() -> BasicName {
    BasicName::cap("Pad.1", Kind::Extrude, Cap::End)
}

fn wall() -> BasicName {
    BasicName::side("Cut1", Kind::Extrude, "Sketch2", "Circle1")
}

fn standard(text: &str) -> String {
    text.parse::<Name>().unwrap_or_else(|error| panic!("{text}: {error}")).to_string()
}

#[test]
fn every_kind_of_basic_name_prints_as_transcad_does_and_reads_back() {
    let copy = BasicName::instance("Ring", 2, 0, &wall());
    let cases = [
        (top(), TOP.to_owned()),
        (wall(), WALL.to_owned()),
        (BasicName::sweep_side("Rib", "S1", "c", "S2", "g"), "Rib,S1,c,S2,g,0,SweepFeature".into()),
        (BasicName::hole("H", "Side"), "H,0,Side,0,0,0,HoleFeature".into()),
        (
            BasicName::blend("F", Kind::Fillet, [top().pair(), wall().pair()]),
            "F,Cut1,Circle1,Pad.1,-2,0,FilletFeature".into(),
        ),
        (BasicName::blend("F", Kind::Chamfer, [top().pair(), top().pair()]), "F,Pad.1,-2,0,ChamferFeature".into()),
        (
            BasicName::corner("F", Kind::Fillet, [copy.pair(), top().pair(), wall().pair()]),
            "F,Cut1,Circle1,Pad.1,-2,Ring,0,FilletFeature".into(),
        ),
        (copy, format!("Ring,2,0,{{{WALL}:0,0:0;0}},PatternFeature")),
    ];
    for (basic, text) in cases {
        assert_eq!(basic.as_str(), text);
        let name: Name = format!("{text}:0,0:0;0").parse().unwrap();
        assert_eq!(name.faces()[0].basic.role(), basic.role());
    }
}

#[test]
fn faces_of_an_edge_are_put_in_text_order() {
    let expected = format!("{WALL}:10,12:0;0#{WALL}:2,12:1;{TOP}#1,2");
    assert_eq!(standard(&format!("{WALL}:2,12:1;{TOP}#{WALL}:10,12:0;0#1,2")), expected);
}

#[test]
fn the_papers_spellings_are_read() {
    let spelled =
        "[Cut1, Sketch2, Circle1,0,0,0, Extrude Feature: 0, 0:0, 0:]# [Pad.1,0,-2,0,0,0,Extrude_Feature:1;4:0,0]";
    assert_eq!(standard(&format!("{spelled}#0,0")), format!("{WALL}:0,0:0;0#{TOP}:1,4:0;0"));
    assert_eq!(standard(&format!("[{TOP}:0,0:0;0]:0,0:1:[{WALL}]")), format!("{TOP}:0,0:1;{WALL}"));
    assert_eq!(
        standard("[P4,Sketch 5,Line 18,0,0,3:Linear pattern:0,0:0,0:]"),
        "P4,Sketch 5,Line 18,0,0,3,PatternFeature:0,0:0;0"
    );
}

#[test]
fn a_suffix_inside_braces_moves_outside() {
    let instance = format!("P,1,0,{{{WALL}:0,0:0;0}},PatternFeature");
    assert_eq!(standard(&format!("P,1,0,{{{WALL}:1,2:0;0}},PatternFeature:0,0:0;0")), format!("{instance}:1,2:0;0"));
    assert_eq!(standard(&format!("P,1,0,{{{WALL}:0,0:1;{TOP}")), format!("{instance}:0,0:1;{TOP}"));
}

#[test]
fn any_feature_name_survives() {
    for feature in ["Pad (1)", "a,b:c;d#e{f}", "[open", "50%", "%2C", "돌출 1", "Circular Pattern"] {
        let name = Name::face(FaceName::whole(BasicName::side(feature, Kind::Extrude, feature, "Line1")));
        let read: Name = name.to_string().parse().unwrap();
        assert_eq!((read.faces()[0].basic.feature(), &read), (feature, &name));
    }
}

#[test]
fn faults_are_named() {
    let fault = |text: &str| text.parse::<Name>().unwrap_err().to_string();
    assert!(fault("XYPlane").contains("ends in its kind"));
    assert!(fault(&format!("{TOP}:3,2:0;0")).contains("no piece 3 of 2"));
    assert!(fault(&format!("{TOP}:0,0:2;{WALL}")).contains("promises 2"));
    assert!(fault(&"P,1,0,{".repeat(100)).contains("limit of 32 levels"));
}
