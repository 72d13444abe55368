//! The names that the papers report, on our versions of their models.

use std::collections::BTreeMap;

use glam::DVec3;
use namesake_match::{Method, Stage};
use namesake_model::naming::EntityKind;
use namesake_model::replay::Replay;

use crate::find;

struct Built(Replay);

impl Built {
    fn new(id: &str) -> Self {
        Self(Replay::new((find(id).unwrap().case)().new))
    }

    /// The name, under a scheme, of the face at a point.
    fn face_under(&self, scheme: &str, point: [f64; 3]) -> String {
        let stage = Stage::last(&self.0);
        let found = stage.model.pick(stage.model.of_kind(EntityKind::Face), DVec3::from(point));
        assert_eq!(found.len(), 1, "one face should lie at {point:?}");
        Method::new(scheme, &BTreeMap::new()).unwrap().name(&stage, found[0]).unwrap()
    }

    fn face(&self, point: [f64; 3]) -> String {
        self.face_under("namesake", point)
    }

    /// Faces, edges and vertices.
    fn counts(&self) -> [usize; 3] {
        [EntityKind::Face, EntityKind::Edge, EntityKind::Vertex].map(|kind| self.0.model().of_kind(kind).len())
    }
}

#[test]
fn the_l_block_names_its_fillet_after_the_two_faces_of_the_edge() {
    let part = Built::new("l-block");
    let sag = 10.0 * (1.0 - 0.5_f64.sqrt());
    assert_eq!(part.face([30.0, 38.0 - sag, 12.0 + sag]), "Fillet1,Block,Line4,Block,Line5,0,FilletFeature:0,0:0;0");
    assert_eq!(part.face([60.0, 5.0, 5.0]), "Block,0,-2,0,0,0,ExtrudeFeature:0,0:0;0");
    assert_eq!(part.counts(), [9, 21, 14]);
}

#[test]
fn the_gas_springs_flats_split_its_eyes_and_y_orders_the_pieces() {
    let part = Built::new("gas-spring");
    for (line, x) in [("Line3", 12.0), ("Line11", 148.0)] {
        for (order, y) in [(1, 10.0), (2, -10.0)] {
            assert_eq!(part.face([x, y, 0.0]), format!("Shaft1,Sketch1,{line},0,0,0,RevolveFeature:{order},2:0;0"));
        }
    }
    assert_eq!(part.face([60.0, 13.0, 0.0]), "Shaft1,Sketch1,Line7,0,0,0,RevolveFeature:0,0:0;0");
}

#[test]
fn the_y_models_sweep_keeps_the_names_of_the_revolves_that_merge_into_it() {
    let part = Built::new("y-model");
    let top = "Rib1,Sketch1,Line3,Sketch2,Line1,0,SweepFeature:0,0:2;\
               Shaft2,Sketch4,Line3,0,0,0,RevolveFeature;Shaft3,Sketch5,Line3,0,0,0,RevolveFeature";
    for point in [[0.0, 0.0, 8.0], [70.0, 25.0, 8.0], [70.0, -25.0, 8.0]] {
        assert_eq!(part.face(point), top);
    }
}

#[test]
fn k2_merges_four_revolved_faces_into_its_sweep() {
    let part = Built::new("k2");
    for (line, z) in [("Line1", 0.0), ("Line3", 8.0)] {
        let merged =
            format!("Revolve1,Sketch3,{line},0,0,0,RevolveFeature;Revolve2,Sketch4,{line},0,0,0,RevolveFeature");
        assert_eq!(
            part.face([25.0, 0.0, z]),
            format!("Sweep1,Sketch1,{line},Sketch2,Line1,0,SweepFeature:0,0:2;{merged}")
        );
    }
}

#[test]
fn k3_has_a_revolved_face_in_four_pieces() {
    let part = Built::new("k3");
    for (order, x) in [(1, 65.0), (2, 45.0), (3, 25.0), (4, 5.0)] {
        assert_eq!(part.face([x, 16.0, 0.0]), format!("Revolve1,Sketch1,Line2,0,0,0,RevolveFeature:{order},4:0;0"));
    }
}

#[test]
fn k4_numbers_three_copies_of_a_rib() {
    let part = Built::new("k4");
    for copy in 1..=3 {
        let point = [8.0 + 28.0 * f64::from(copy), 22.5, 20.5];
        let seed = "Protrusion2,Sketch2,Line3,0,0";
        assert_eq!(part.face_under("farjana", point), format!("{seed},{copy},Linear Pattern:0,0:0;0"));
        assert_eq!(
            part.face(point),
            format!("Pattern1,{copy},0,{{{seed},0,ExtrudeFeature:0,0:0;0}},PatternFeature:0,0:0;0")
        );
    }
}

#[test]
fn k5_has_a_face_in_twelve_pieces() {
    let part = Built::new("k5");
    for order in 1..=12 {
        let point = [23.0, 0.0, 73.0 - 4.0 * f64::from(order)];
        assert_eq!(part.face(point), format!("Extrude2,Sketch3,Line2,0,0,0,ExtrudeFeature:{order},12:0;0"));
    }
}

#[test]
fn k5_merges_two_caps_of_an_extrude_into_its_revolve() {
    let part = Built::new("k5");
    for (line, cap, z) in [("Line1", -1, 0.0), ("Line3", -2, 7.0)] {
        let name = format!("Revolve1,Sketch1,{line},0,0,0,RevolveFeature:0,0:1;Extrude1,0,{cap},0,0,0,ExtrudeFeature");
        assert_eq!(part.face([90.0, 0.0, z]), name);
    }
}

#[test]
fn k5_numbers_its_holes_in_a_row_and_in_a_ring() {
    let part = Built::new("k5");
    for (copy, [x, y]) in (1..).zip([[-24.0, 24.0], [-24.0, -24.0], [24.0, -24.0]]) {
        let in_row = part.face_under("farjana", [53.0 + 11.0 * f64::from(copy), 0.0, 3.0]);
        assert_eq!(in_row, format!("Cut1,Sketch5,Circle1,0,0,{copy},Linear Pattern:0,0:0;0"));
        let in_ring = part.face_under("farjana", [x + 4.0, y, 3.0]);
        assert_eq!(in_ring, format!("Cut2,Sketch6,Circle1,0,0,{copy},Circular Pattern:0,0:0;0"));
    }
}

#[test]
fn k6_numbers_three_copies_of_a_pin() {
    let part = Built::new("k6");
    for (copy, [x, y]) in (1..).zip([[0.0, 34.0], [-34.0, 0.0], [0.0, -34.0]]) {
        let name = format!("Extrude3,Sketch4,Circle1,0,0,{copy},Circular Pattern:0,0:0;0");
        assert_eq!(part.face_under("farjana", [x, y, 20.0]), name);
    }
}
