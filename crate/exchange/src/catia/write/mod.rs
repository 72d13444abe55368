//! Writes a CATScript in the recorder's manner, with its variable names and `Dim` lines, which KAIST's importer needs.

mod patterns;
mod references;
mod sketches;
mod solids;

use namesake_formats::Warnings;
use namesake_match::schemes::catia::Keys;
use namesake_model::history::{Feature, FeatureKind};
use namesake_model::replay::Replay;
use rustc_hash::FxHashMap;

use crate::basic::{comment, literal};
use crate::losses;

pub fn write(replay: &Replay, warnings: &mut Warnings) -> String {
    let keys = Keys::new(replay);
    let (lines, counts, variables) = Default::default();
    let mut script = Script { replay, keys: &keys, lines, counts, variables, step: 0, latest: "", warnings };
    script.line("Language=\"VBSCRIPT\"\r\n\r\nSub CATMain()\r\n");
    for (stem, class, value) in [
        ("documents", "Documents", "CATIA.Documents"),
        ("partDocument", "Document", "documents1.Add(\"Part\")"),
        ("part", "Part", "partDocument1.Part"),
        ("bodies", "Bodies", "part1.Bodies"),
        ("body", "Body", "bodies1.Item(\"PartBody\")"),
        ("sketches", "Sketches", "body1.Sketches"),
        ("originElements", "OriginElements", "part1.OriginElements"),
        ("shapeFactory", "Factory", "part1.ShapeFactory"),
        ("hybridShapeFactory", "Factory", "part1.HybridShapeFactory"),
    ] {
        script.bind(stem, class, value);
    }
    for (step, feature) in replay.history().features.iter().enumerate() {
        script.step = step;
        if losses::is_exported(feature, &replay.steps()[step], script.warnings) {
            keys.names[step].iter().for_each(|name| script.feature(feature, name));
        }
    }
    script.line("\r\nEnd Sub\r\n");
    script.lines.join("\r\n")
}

struct Script<'a> {
    replay: &'a Replay,
    keys: &'a Keys<'a>,
    lines: Vec<String>,
    counts: FxHashMap<&'static str, usize>,
    /// The variable of each feature, by CATIA's name for it.
    variables: FxHashMap<&'a str, String>,
    step: usize,
    /// CATIA's name for the last solid feature.
    latest: &'a str,
    warnings: &'a mut Warnings,
}

fn numbers<const N: usize>(values: [f64; N]) -> String {
    values.map(literal).join(", ")
}

impl<'a> Script<'a> {
    fn line(&mut self, text: impl Into<String>) {
        self.lines.push(text.into());
    }

    fn warn(&mut self, problem: &str) {
        let feature = &self.replay.history().features[self.step];
        self.warnings.add(feature.line, format!("{} {problem}", feature.name));
    }

    fn variable(&mut self, stem: &'static str) -> String {
        format!("{stem}{}", self.counts.entry(stem).and_modify(|count| *count += 1).or_insert(1))
    }

    /// Declares and sets a new variable.
    fn bind(&mut self, stem: &'static str, class: &str, value: impl std::fmt::Display) -> String {
        let variable = self.variable(stem);
        self.lines.extend([format!("Dim {variable} As {class}"), format!("Set {variable} = {value}")]);
        variable
    }

    fn length(&mut self, handle: String, value: f64) {
        let variable = self.bind("length", "Length", handle);
        self.line(format!("{variable}.Value = {}", literal(value)));
    }

    fn angle(&mut self, handle: String, value: f64) {
        let variable = self.bind("angle", "Angle", handle);
        self.line(format!("{variable}.Value = {}", literal(value)));
    }

    fn feature(&mut self, feature: &Feature, name: &'a str) {
        self.lines.extend([String::new(), comment(&format!("{name} is {}", feature.name))]);
        let variable = match &feature.kind {
            FeatureKind::OffsetPlane(it) => self.offset_plane(it),
            FeatureKind::FreePlane(it) => self.free_plane(it),
            FeatureKind::Sketch(it) => self.sketch(&feature.name, it),
            FeatureKind::Extrude(it) => self.extrude(it),
            FeatureKind::Revolve(it) => self.revolve(it),
            FeatureKind::Sweep(it) => self.sweep(it),
            FeatureKind::Hole(it) => self.hole(it),
            FeatureKind::Fillet(it) => self.fillet(it),
            FeatureKind::Chamfer(it) => self.chamfer(it),
            FeatureKind::RectangularPattern(it) => self.rectangular_pattern(name, it),
            FeatureKind::CircularPattern(it) => self.circular_pattern(name, it),
            _ => return,
        };
        self.line(format!("part1.UpdateObject {variable}"));
        self.variables.insert(name, variable);
        if !name.starts_with("Sketch") && !name.starts_with("Plane") {
            self.latest = name;
        }
    }

    /// Makes a plane, a point or a line, and puts it in the body.
    fn hybrid(&mut self, stem: &'static str, call: String) -> String {
        let variable = self.bind(stem, &stem.replacen('h', "H", 1), format!("hybridShapeFactory1.{call}"));
        self.line(format!("body1.InsertHybridShape {variable}"));
        variable
    }
}
