//! Carries each feature's references across an edit, and rebuilds the new model with what they come to.
//!
//! Features pair as the [`Alignment`] says, under every scheme. A selection that a feature has in both histories was made
//! in the old model: it is found there, at the feature's step, and matched into the new one. Any other was made in the
//! new model, and is looked up there.

use std::borrow::Cow;
use std::sync::Arc;

use namesake_model::history::{Feature, FeatureKind, History, Selection};
use namesake_model::replay::{Cancelled, Lookup, Options, Replay, Request, Resolution, Resolver};
use namesake_solid::Entity;

use super::seat::Sitter;
use super::{Alignment, Decision, Matcher, Method, NEW, OLD, Row, Stage, Status, Trace};

pub(crate) const TRADED_SIDES: &str =
    "the names of an edge's faces now sort the other way, so its two setbacks have traded faces";

/// An edit, replayed under one scheme.
#[derive(Clone)]
pub struct Matched {
    pub method: Method,
    pub old: Replay,
    pub new: Replay,
    pub alignment: Arc<Alignment>,
    /// One for each face, edge and vertex selection of the new history, in its order. Suppressed features have none.
    pub references: Vec<Reference>,
}

/// What one selection of the new history came to.
#[derive(Clone, Debug, PartialEq)]
pub struct Reference {
    /// The index of its feature in the new history. `new` and `candidates` are entities of `new.model_at(step)`.
    pub step: usize,
    /// Which of the feature's selections it is.
    pub index: usize,
    /// The index of its feature in the old history. None if the selection was looked up directly in the new model.
    pub old_step: Option<usize>,
    /// Entities of `old.model_at(old_step)`. There is one, unless the old name was inexact and stood for several.
    pub old: Vec<Entity>,
    pub new: Vec<Entity>,
    pub candidates: Vec<Entity>,
    pub status: Status,
    pub reason: Cow<'static, str>,
}

impl Matched {
    /// Replays `new` with the scheme's answers. Steps are taken over from `old` as well as from `options.reuse`.
    pub fn run(old: &Replay, new: Arc<History>, method: &Method, options: Options) -> Result<Matched, Cancelled> {
        let alignment = Arc::new(Alignment::new(old.history(), &new));
        let mut referrer = Referrer { old, new: &new, alignment: &alignment, method, references: Vec::new() };
        let reuse: Vec<&Replay> = [old].into_iter().chain(options.reuse.iter().copied()).collect();
        let progress = options.progress.map(|tell| tell as _);
        let replay =
            Replay::run(new.clone(), &mut referrer, Options { facets: options.facets, reuse: &reuse, progress })?;
        let references = referrer.references;
        Ok(Matched { method: method.clone(), old: old.clone(), new: replay, alignment, references })
    }

    /// The same as [`Self::run`], with nothing else to reuse and no way to cancel.
    pub fn new(old: &Replay, new: impl Into<Arc<History>>, method: &Method) -> Matched {
        Matched::reusing(old, new, method, &[])
    }

    /// The same, with the steps that earlier replays can give.
    pub fn reusing(old: &Replay, new: impl Into<Arc<History>>, method: &Method, reuse: &[&Replay]) -> Matched {
        let run = Matched::run(old, new.into(), method, Options { reuse, ..Options::default() });
        run.expect("only a progress function can cancel")
    }

    /// From the final old model into the final new one.
    pub fn forward(&self) -> Matcher<'_> {
        Matcher::aligned(&self.method, [&self.old, &self.new].map(Stage::last), &self.alignment)
    }

    /// The feature that holds a reference.
    pub fn feature(&self, reference: &Reference) -> &Feature {
        &self.new.history().features[reference.step]
    }

    /// The standard name of what a reference selects in the old model, or else its own text.
    pub fn old_name(&self, reference: &Reference) -> String {
        let text = self.feature(reference).selections().nth(reference.index).map_or("", |it| &it.entity);
        match (reference.old_step, reference.old.as_slice(), reference.new.as_slice()) {
            (Some(step), &[entity], _) => self.old.model_at(step).name(entity).to_string(),
            (None, _, &[entity]) if text.is_empty() => self.new.model_at(reference.step).name(entity).to_string(),
            _ => text.to_owned(),
        }
    }

    /// The standard names of what a reference selects in the new model.
    pub fn new_names(&self, reference: &Reference) -> Vec<String> {
        let model = self.new.model_at(reference.step);
        reference.new.iter().map(|&entity| model.name(entity).to_string()).collect()
    }

    /// The steps that led to a reference's answer. There are none for one that was looked up directly.
    pub fn explain(&self, reference: &Reference) -> Vec<Decision> {
        let mut trace = Trace::on();
        if let Some(old_step) = reference.old_step {
            let (from, to) = (Stage::at(&self.old, old_step), Stage::at(&self.new, reference.step));
            let matcher = Matcher::aligned(&self.method, [from, to], &self.alignment);
            for &entity in &reference.old {
                matcher.follow(entity, self.feature(reference), &mut trace);
            }
        }
        trace.into_steps()
    }
}

/// Answers a replay of the new history.
struct Referrer<'a> {
    old: &'a Replay,
    new: &'a History,
    alignment: &'a Arc<Alignment>,
    method: &'a Method,
    references: Vec<Reference>,
}

/// What a selection meant in the old model.
struct Origin {
    step: usize,
    entities: Vec<Entity>,
    doubt: Option<String>,
}

impl Resolver for Referrer<'_> {
    fn resolve(&mut self, request: &Request) -> Resolution {
        let (reference, resolution) = match self.origin(request) {
            Some(origin) => self.carry(request, origin),
            None => look_up(request),
        };
        self.references.push(reference);
        resolution
    }
}

impl Referrer<'_> {
    fn origin(&self, request: &Request) -> Option<Origin> {
        let step = self.alignment.old_step(request.step)?;
        let feature = &self.old.history().features[step];
        let index = feature.selections().position(|it: &Selection| it == request.selection)?;
        let resolution = match self.old.steps()[step].references.iter().find(|(own, _)| *own == index) {
            Some((_, resolution)) => resolution.clone(),
            None => self.old.model_at(step).look_up(request.selection).into(),
        };
        match resolution {
            Resolution::Found { entities, doubt, .. } => Some(Origin { step, entities, doubt }),
            Resolution::Lost(_) => None,
        }
    }

    fn carry(&self, request: &Request, origin: Origin) -> (Reference, Resolution) {
        let (from, to) = (Stage::at(self.old, origin.step), Stage::last(request.replay));
        let is_edited = !Arc::ptr_eq(&from.model, &to.model);
        let matcher = Matcher::aligned(self.method, [from.clone(), to.clone()], self.alignment);
        let feature = &self.new.features[request.step];
        let rows = origin.entities.iter().map(|&entity| matcher.follow(entity, feature, &mut Trace::off()));
        let Row { kind, new, candidates, status, reason, .. } = rows.reduce(join).expect("something was found");
        let resolution = match (status, origin.entities[0]) {
            (Status::Deleted, _) => Resolution::Lost(format!("its {kind} is not found after the edit")),
            (Status::Ambiguous, _) => {
                Resolution::Lost(format!("it is not certain which {kind} it means after the edit"))
            }
            (_, first) => {
                // Without an edit the resolution must equal the old one, so that the step can be reused.
                let seat = match (first, new[0]) {
                    (Entity::Face(was), Entity::Face(is)) if is_edited || new != origin.entities => {
                        Sitter { alignment: self.alignment, stages: [&from, &to], feature }.seat([was, is])
                    }
                    _ => None,
                };
                let is_uneven = matches!(&feature.kind, FeatureKind::Chamfer(it) if it.slope.is_some());
                let traded = is_uneven && trades_sides(&matcher, [&from, &to], [first, new[0]]);
                let doubt = origin.doubt.or(traded.then(|| TRADED_SIDES.to_owned()));
                Resolution::Found { entities: new.clone(), doubt, seat: seat.map(Box::new) }
            }
        };
        let (step, index, old_step) = (request.step, request.index, Some(origin.step));
        let reference =
            Reference { step, index, old_step, old: origin.entities, new, candidates, status, reason: reason.into() };
        (reference, resolution)
    }
}

/// Whether the face of an edge whose name sorted first, which has an uneven chamfer's length, now sorts second.
fn trades_sides(matcher: &Matcher, stages: [&Stage; 2], edges: [Entity; 2]) -> bool {
    let [old, new] = [OLD, NEW].map(|side| {
        let mut faces = stages[side].solid().faces_of(&edges[side]).to_vec();
        faces.sort_by_key(|&face| stages[side].model.primary(face));
        faces.into_iter().map(Entity::Face).collect::<Vec<_>>()
    });
    let ([first, _], [same, other]) = (&old[..], &new[..]) else { return false };
    let heirs = matcher.taken(*first);
    heirs.contains(other) && !heirs.contains(same)
}

/// One row for two entities that an inexact name stood for. If either is lost, so is the whole.
fn join(mut first: Row, second: Row) -> Row {
    if first.new.is_empty() || second.new.is_empty() {
        return if first.new.is_empty() { first } else { second };
    }
    first.new.extend(second.new);
    first.new.sort_unstable();
    first.new.dedup();
    first.status = if first.new.len() > 1 { Status::Split } else { Status::Merged };
    first
}

fn look_up(request: &Request) -> (Reference, Resolution) {
    let lookup = request.replay.model().look_up(request.selection);
    let said = |how: &str| Cow::from(format!("It was looked up in the new model: {how}."));
    let (new, candidates, status, reason) = match &lookup {
        Lookup::Exact(entity) => (vec![*entity], Vec::new(), Status::Same, "It was selected in the new model.".into()),
        Lookup::Inexact(found, how) if found.len() > 1 => (found.clone(), Vec::new(), Status::Split, said(how)),
        Lookup::Inexact(found, how) => (found.clone(), Vec::new(), Status::Renamed, said(how)),
        Lookup::Ambiguous(candidates, why) => (Vec::new(), candidates.clone(), Status::Ambiguous, said(why)),
        Lookup::Missing(why) => (Vec::new(), Vec::new(), Status::Deleted, said(why)),
    };
    let (step, index) = (request.step, request.index);
    (Reference { step, index, old_step: None, old: Vec::new(), new, candidates, status, reason }, lookup.into())
}
