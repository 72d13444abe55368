//! Names as a STEP exchange file (ISO 10303-21) of the schema beside this file.

use namesake_model::history::{FeatureKind, History};
use namesake_model::naming::{BasicName, FaceName, Kind, Name, Order, Role};
use namesake_model::replay::Replay;
use rustc_hash::FxHashMap;

pub const SCHEMA: &str = include_str!("topology_based_naming_schema.exp");

/// The time stamp is fixed, so that one model always gives one file.
const HEADER: &str = "ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('Topology-based names of faces, edges and vertices'),'2;1');
FILE_NAME('','1970-01-01T00:00:00',(''),(''),'Namesake','Namesake','');
FILE_SCHEMA(('TOPOLOGY_BASED_NAMING_SCHEMA'));
ENDSEC;
DATA;
";

pub(super) fn write(replay: &Replay) -> String {
    let (model, mut data) = (replay.model(), Data::new(replay.history()));
    model.solid().entities().for_each(|entity| data.name(&model.name(entity)));
    format!("{HEADER}{}ENDSEC;\nEND-ISO-10303-21;\n", data.text)
}

/// The instances that spell one name, the last of which is the name itself.
pub fn instances(history: &History, name: &Name) -> String {
    let mut data = Data::new(history);
    data.name(name);
    data.text.trim_end().into()
}

struct Data<'a> {
    history: &'a History,
    text: String,
    /// Equal instances are written once.
    ids: FxHashMap<String, usize>,
}

impl<'a> Data<'a> {
    fn new(history: &'a History) -> Self {
        Self { history, text: String::new(), ids: FxHashMap::default() }
    }

    fn add(&mut self, instance: String) -> String {
        let next = self.ids.len() + 1;
        let id = self.ids.entry(instance).or_insert_with_key(|instance| {
            self.text += &format!("#{next}={instance};\n");
            next
        });
        format!("#{id}")
    }

    fn name(&mut self, name: &Name) {
        let faces = name.faces().iter().map(|face| self.face(face)).collect::<Vec<_>>().join(",");
        if name.faces().len() > 1 {
            let order = self.order(name.order());
            let is_edge = name.faces().len() == 2;
            self.add(if is_edge {
                format!("EDGE_NAME({faces},{order})")
            } else {
                format!("VERTEX_NAME(({faces}),{order})")
            });
        }
    }

    fn face(&mut self, face: &FaceName) -> String {
        let (basic, order) = (self.basic(&face.basic), self.order(face.order));
        let merged: Vec<_> = face.merged.iter().map(|basic| self.basic(basic)).collect();
        let secondary = self.add(format!("SECONDARY_NAME({},({}))", merged.len(), merged.join(",")));
        self.add(format!("FACE_NAME({basic},{order},{secondary})"))
    }

    fn order(&mut self, order: Order) -> String {
        self.add(format!("OBJECT_SPACE_INFORMATION({order})"))
    }

    /// The schema has five ids. An instance's third is its seed's name, and a derived face's first that of its source.
    /// A corner's fifth holds all its last fields.
    fn basic(&mut self, basic: &BasicName) -> String {
        let fields = basic.role().to_string();
        let ids = match basic.role() {
            Role::Instance { i, j, seed } => vec![i.to_string(), j.to_string(), seed.to_string()],
            Role::Derived(source) => vec![source.to_string()],
            _ => fields.splitn(5, ',').map(String::from).collect(),
        };
        let ids = ids.iter().map(String::as_str).chain(["0"; 5]).take(5);
        let texts: Vec<_> = std::iter::once(basic.feature()).chain(ids).map(string).collect();
        let kind = match basic.kind() {
            Kind::Extrude => "EXTRUDE",
            Kind::Sweep => "SWEEP",
            Kind::Revolve => "REVOLVE",
            Kind::Chamfer => "CHAMFER",
            Kind::Fillet => "ROUND",
            Kind::Hole => "HOLE",
            Kind::Loft => "LOFT",
            Kind::Shell => "SHELL",
            Kind::Draft => "DRAFT",
            Kind::Offset => "FACE_OFFSET",
            Kind::Brep => "IMPORTED",
            Kind::Pattern => match self.history.feature(basic.feature()).map(|it| &it.kind) {
                Some(FeatureKind::CircularPattern(_)) => "CIRCULAR_PATTERN",
                Some(FeatureKind::Mirror(_)) => "MIRROR",
                _ => "RECTANGULAR_PATTERN",
            },
        };
        self.add(format!("BASIC_NAME({},.{kind}.)", texts.join(",")))
    }
}

/// A Part 21 string has only printable ASCII, and escapes for the rest.
fn string(text: &str) -> String {
    let escape = |character: char| match character {
        '\'' | '\\' => format!("{character}{character}"),
        ' '..='~' => character.into(),
        '\0'..='\u{FFFF}' => format!("\\X2\\{:04X}\\X0\\", u32::from(character)),
        _ => format!("\\X4\\{:08X}\\X0\\", u32::from(character)),
    };
    format!("'{}'", text.chars().map(escape).collect::<String>())
}

#[test]
fn texts_are_escaped_as_part_21_asks() {
    assert_eq!(string(r"it's a\b 필𝛼"), r"'it''s a\\b \X2\D544\X0\\X4\0001D6FC\X0\'");
}
