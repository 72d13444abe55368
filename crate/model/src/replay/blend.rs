//! Fillets and chamfers: which edges they take, and what their faces are called.

use std::collections::BTreeSet;

use namesake_solid::{Blend, BlendError, EdgeId, Entity, Label, Misfit, Section, Setback, Sided};

use super::build::{Builder, Failure, fail, positive};
use super::lookup::{place, short};
use super::reblend::BlendSeed;
use crate::history::{Chamfer, Fillet, Propagation, Second, Selection};
use crate::naming::{BasicName, Kind, Pair};

impl Builder<'_> {
    pub(super) fn fillet(&mut self, fillet: &Fillet) -> Result<(), Failure> {
        let (section, follow) = fillet_section(fillet)?;
        let edges = self.edges(&fillet.targets, false)?;
        self.blend(section, &edges, follow)
    }

    pub(super) fn chamfer(&mut self, chamfer: &Chamfer) -> Result<(), Failure> {
        let section = chamfer_section(chamfer)?;
        let edges = self.edges(&chamfer.targets, chamfer.slope.is_some_and(|slope| slope.flip))?;
        self.blend(section, &edges, true)
    }

    /// Blends these sharp edges of the model so far, and with `follow` those that run on from them.
    fn blend(&mut self, section: Section, sided: &[Sided], follow: bool) -> Result<(), Failure> {
        let (model, feature) = (self.model.clone(), self.name);
        let (solid, edges) = (model.solid(), sided.iter().map(|it| it.edge).collect::<Vec<EdgeId>>());

        // Labels are in the order of their names' text, which decides the primary name where two blends merge.
        let all = if follow { solid.tangent_edges(&edges) } else { edges };
        let pairs = |edge: &EdgeId| solid[*edge].faces.map(|face| model.primary(face).pair()).into();
        let names = all.iter().map(|edge| name(feature, section, pairs(edge))).collect::<BTreeSet<_>>();
        self.blend_named(section, sided, follow, names.into_iter().collect(), |_, pairs| {
            name(feature, section, pairs)
        })?;
        self.frame = Some(*solid.home());
        self.blends.push(BlendSeed::new(feature, model.clone(), section, sided, follow));
        Ok(())
    }

    /// `name` is given the labels of the faces under a new face, and their pairs. `names` are the first to get labels.
    pub(super) fn blend_named(
        &mut self,
        section: Section,
        sided: &[Sided],
        follow: bool,
        mut names: Vec<BasicName>,
        name: impl Fn(&[Label], Vec<Pair>) -> BasicName,
    ) -> Result<(), Failure> {
        let model = self.model.clone();
        let (solid, first) = (model.solid(), model.next_label());
        let size = match section {
            Section::Round(radius) => format!("a radius of {}", short(radius)),
            Section::Flat(length, setback) => {
                let second = match setback {
                    Setback::Length(second) if second == length => String::new(),
                    Setback::Length(second) => format!(" by {}", short(second)),
                    Setback::Angle(angle) => format!(" at {}°", short(angle.to_degrees())),
                };
                format!("a length of {}{second}", short(length))
            }
        };
        let mut label = |faces: &[Label]| {
            // A blend that rolls over another of this feature is the corner patch of the faces under both.
            let pairs = faces.iter().flat_map(|label| match label.step == first.step {
                true => names[label.index as usize].original().blended(),
                false => vec![model.basic(*label).pair()],
            });
            let name = name(faces, pairs.collect());
            let known = names.iter().position(|it| *it == name);
            names.extend(known.is_none().then_some(name));
            first.plus(known.unwrap_or(names.len() - 1))
        };
        match solid.blend_sided(sided, &mut Blend { section, follow, label: &mut label }) {
            Ok(blended) => {
                self.adopt(blended.into(), names);
                Ok(())
            }
            Err(BlendError::Solid(error)) => Err(error.into()),
            Err(BlendError::Misfit(misfit, point)) => {
                let near = place(point);
                fail(match misfit {
                    Misfit::Smooth => {
                        format!("the faces of its edge at {near} are tangent, so there is no corner to blend")
                    }
                    Misfit::TooTight => format!(
                        "{size} does not fit the edge at {near}: a face curves too tightly, or the faces become tangent"
                    ),
                    Misfit::OffFace => format!(
                        "{size} is too much for the edge at {near}: the blend would be wider than a face beside it"
                    ),
                    Misfit::Obstructed => format!(
                        "{size} does not fit near {near}: another face is in the way, or a face ends under the blend"
                    ),
                    Misfit::Collision => {
                        format!("{size} is too much near {near}: one of its blends would take away the edge of another")
                    }
                    Misfit::Corner => format!("with {size}, no patch joins the blends that meet at {near}"),
                })
            }
        }
    }

    /// The selected edges, and the sharp edges of the selected faces, in the order of their selection.
    fn edges(&mut self, targets: &[Selection], flip: bool) -> Result<Vec<Sided>, Failure> {
        if let Some(other) = targets.iter().find(|it| !it.is_topological()) {
            return fail(format!("it needs edges or faces, and \"{}\" is neither", other.entity));
        }
        let (solid, mut edges, mut smooth) = (self.model.solid(), Vec::new(), Vec::new());
        let sided = |edge: EdgeId, face| Sided { edge, first: if flip { solid[edge].across(face) } else { face } };
        for &entity in self.references.iter().flat_map(|(_, found)| found.entities()) {
            match entity {
                Entity::Edge(edge) if solid.is_convex(edge).is_none() => smooth.push(place(solid.point_on(entity))),
                Entity::Edge(edge) => {
                    let [left, right] = solid[edge].faces;
                    let is_left = self.model.primary(left) <= self.model.primary(right);
                    edges.push(sided(edge, if is_left { left } else { right }));
                }
                Entity::Face(face) => {
                    let sharp = solid[face].edges.iter().filter(|&&edge| solid.is_convex(edge).is_some());
                    edges.extend(sharp.map(|&edge| sided(edge, face)));
                }
                Entity::Vertex(_) => return fail("it needs edges or faces, not a vertex"),
            }
        }
        if edges.is_empty() {
            return fail(if targets.is_empty() {
                "it has no edges"
            } else {
                "its faces meet smoothly, so there is no sharp edge to blend"
            });
        }
        self.doubts.extend(
            smooth.iter().map(|near| format!("it leaves out the edge at {near}, whose faces already meet smoothly")),
        );
        Ok(edges)
    }
}

/// Of the blend along an edge, or of the patch at a vertex, from the pairs of the faces there.
pub(super) fn name(feature: &str, section: Section, pairs: Vec<Pair>) -> BasicName {
    BasicName::between(feature, if matches!(section, Section::Round(_)) { Kind::Fillet } else { Kind::Chamfer }, pairs)
}

/// With whether it follows tangent edges.
fn fillet_section(fillet: &Fillet) -> Result<(Section, bool), Failure> {
    Ok((Section::Round(positive(fillet.radius, "radius")?), fillet.propagation == Propagation::Tangency))
}

fn chamfer_section(chamfer: &Chamfer) -> Result<Section, Failure> {
    let length = positive(chamfer.length, "length")?;
    let setback = match chamfer.slope.map(|slope| slope.second) {
        None => Setback::Length(length),
        Some(Second::Length(second)) => Setback::Length(positive(second, "second length")?),
        Some(Second::Angle(angle)) if 0.0 < angle && angle < 180.0 => Setback::Angle(angle.to_radians()),
        Some(Second::Angle(angle)) => {
            return fail(format!("its angle must be between 0° and 180°, not {}°", short(angle)));
        }
    };
    Ok(Section::Flat(length, setback))
}
