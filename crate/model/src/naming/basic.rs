//! The basic name: which feature made a face, and from what (Mun & Han, section 3).

use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use super::escape::{escape, unescape};

/// The kind of feature, which is the last field of a basic name. Cuts have the same kinds as protrusions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Kind {
    Extrude,
    Revolve,
    Sweep,
    Loft,
    Hole,
    Fillet,
    Chamfer,
    Pattern,
    Shell,
    Draft,
    Offset,
    Brep,
}

/// An end face of an extrude, revolve, sweep or loft.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Cap {
    /// `-1`: where the profile starts, such as the bottom of a pad.
    Start,
    /// `-2`: where it ends, such as the top of a pad or the floor of a pocket.
    End,
}

/// The first and third fields of a basic name, by which a blend's name recalls a face: `Pad1,-2` or `Cut1,Circle1`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Pair {
    pub feature: String,
    pub id: String,
}

/// What a face is to the feature that made it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    Cap(Cap),
    /// Traced by a curve of an extruded or revolved profile.
    Side {
        sketch: String,
        curve: String,
    },
    /// Traced by a profile curve along a guide curve. In a loft, the guide is the last section.
    SweptSide {
        sketch: String,
        curve: String,
        guide_sketch: String,
        guide_curve: String,
    },
    /// A face of a hole (`Side`, `Bottom`, `Line1`, …) or of an imported solid (`Face0`, …).
    Part(String),
    /// A fillet, a chamfer or a shell's round join along the edge between these faces. There is one pair if the two faces share it.
    Blend(Vec<Pair>),
    /// The patch where blends meet at the vertex of these faces.
    Corner(Vec<Pair>),
    /// Copy (`i`, `j`) of a face: column and row, or angle and ring.
    Instance {
        i: u32,
        j: u32,
        seed: BasicName,
    },
    /// Made from another face: by a shell, draft or offset, or traced by the edge that a profile face has with it.
    Derived(BasicName),
    /// Five ids that fit none of the above, as in Farjana's pattern names.
    Other([String; 5]),
}

/// What made a face. Cloning and hashing cost next to nothing; equality and order are those of the text.
#[derive(Clone)]
pub struct BasicName(Arc<Parts>);

struct Parts {
    text: String,
    hash: u64,
    feature: String,
    kind: Kind,
    role: Role,
}

impl Kind {
    pub const ALL: [Self; 12] = [
        Self::Extrude,
        Self::Revolve,
        Self::Sweep,
        Self::Loft,
        Self::Hole,
        Self::Fillet,
        Self::Chamfer,
        Self::Pattern,
        Self::Shell,
        Self::Draft,
        Self::Offset,
        Self::Brep,
    ];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Extrude => "ExtrudeFeature",
            Self::Revolve => "RevolveFeature",
            Self::Sweep => "SweepFeature",
            Self::Loft => "LoftFeature",
            Self::Hole => "HoleFeature",
            Self::Fillet => "FilletFeature",
            Self::Chamfer => "ChamferFeature",
            Self::Pattern => "PatternFeature",
            Self::Shell => "ShellFeature",
            Self::Draft => "DraftFeature",
            Self::Offset => "OffsetFeature",
            Self::Brep => "BrepFeature",
        }
    }
}

impl Cap {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Start => "-1",
            Self::End => "-2",
        }
    }
}

impl BasicName {
    /// Pairs are put in text order, and repeated ones dropped.
    pub fn new(feature: &str, kind: Kind, mut role: Role) -> Self {
        if let Role::Blend(pairs) | Role::Corner(pairs) = &mut role {
            pairs.sort_by_cached_key(Pair::to_string);
            pairs.dedup();
        }
        let text = format!("{},{role},{}", escape(feature), kind.as_str());
        let hash = rustc_hash::FxBuildHasher.hash_one(&text);
        Self(Arc::new(Parts { text, hash, feature: feature.to_owned(), kind, role }))
    }

    pub fn cap(feature: &str, kind: Kind, cap: Cap) -> Self {
        Self::new(feature, kind, Role::Cap(cap))
    }

    pub fn side(feature: &str, kind: Kind, sketch: &str, curve: &str) -> Self {
        Self::new(feature, kind, Role::Side { sketch: sketch.into(), curve: curve.into() })
    }

    pub fn sweep_side(feature: &str, sketch: &str, curve: &str, guide_sketch: &str, guide_curve: &str) -> Self {
        let [sketch, curve, guide_sketch, guide_curve] = [sketch, curve, guide_sketch, guide_curve].map(String::from);
        Self::new(feature, Kind::Sweep, Role::SweptSide { sketch, curve, guide_sketch, guide_curve })
    }

    /// `part` is `Side` or `Bottom` for a simple hole, else `Line1`, `Line2`, … from the mouth down.
    pub fn hole(feature: &str, part: &str) -> Self {
        Self::new(feature, Kind::Hole, Role::Part(part.into()))
    }

    /// The fillet or chamfer of an edge, from the [`Self::pair`]s of the edge's faces.
    pub fn blend(feature: &str, kind: Kind, pairs: impl IntoIterator<Item = Pair>) -> Self {
        Self::new(feature, kind, Role::Blend(pairs.into_iter().collect()))
    }

    /// The corner patch at a vertex, from the [`Self::pair`]s of the vertex's faces.
    pub fn corner(feature: &str, kind: Kind, pairs: impl IntoIterator<Item = Pair>) -> Self {
        Self::new(feature, kind, Role::Corner(pairs.into_iter().collect()))
    }

    /// A blend if it has two pairs, and a corner patch if it has more.
    pub fn between(feature: &str, kind: Kind, pairs: Vec<Pair>) -> Self {
        Self::new(feature, kind, if pairs.len() > 2 { Role::Corner(pairs) } else { Role::Blend(pairs) })
    }

    pub fn instance(pattern: &str, i: u32, j: u32, seed: &Self) -> Self {
        Self::new(pattern, Kind::Pattern, Role::Instance { i, j, seed: seed.clone() })
    }

    pub fn derived(feature: &str, kind: Kind, from: &Self) -> Self {
        Self::new(feature, kind, Role::Derived(from.clone()))
    }

    pub fn feature(&self) -> &str {
        &self.0.feature
    }

    pub fn kind(&self) -> Kind {
        self.0.kind
    }

    pub fn role(&self) -> &Role {
        &self.0.role
    }

    pub fn as_str(&self) -> &str {
        &self.0.text
    }

    /// The first and third fields of the text, whatever they mean for this kind of face: that is TransCAD's rule.
    pub fn pair(&self) -> Pair {
        let id = self.as_str().split(',').nth(2).unwrap_or_default();
        Pair { feature: self.feature().to_owned(), id: unescape(id) }
    }

    /// The pairs of the faces under a blend or corner patch. Any other face has its own.
    pub fn blended(&self) -> Vec<Pair> {
        match self.role() {
            Role::Blend(pairs) | Role::Corner(pairs) => pairs.clone(),
            _ => vec![self.pair()],
        }
    }

    /// The face that this one is a copy of, through any number of patterns; itself if it is no copy.
    pub fn original(&self) -> &Self {
        match self.role() {
            Role::Instance { seed, .. } => seed.original(),
            _ => self,
        }
    }
}

impl fmt::Display for Pair {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{},{}", escape(&self.feature), escape(&self.id))
    }
}

/// The fields between the feature and the kind.
impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let list = |pairs: &[Pair]| pairs.iter().map(Pair::to_string).collect::<Vec<_>>().join(",");
        match self {
            Self::Cap(cap) => write!(f, "0,{},0,0,0", cap.as_str()),
            Self::Side { sketch, curve } => write!(f, "{},{},0,0,0", escape(sketch), escape(curve)),
            Self::SweptSide { sketch, curve, guide_sketch, guide_curve } => {
                write!(f, "{},0", [sketch, curve, guide_sketch, guide_curve].map(|id| escape(id)).join(","))
            }
            Self::Part(part) => write!(f, "0,{},0,0,0", escape(part)),
            Self::Blend(pairs) => write!(f, "{},0", list(pairs)),
            Self::Corner(pairs) => f.write_str(&list(pairs)),
            Self::Instance { i, j, seed } => write!(f, "{i},{j},{{{seed}:0,0:0;0}}"),
            Self::Derived(face) => write!(f, "{{{face}:0,0:0;0}}"),
            Self::Other(ids) => f.write_str(&ids.each_ref().map(|id| escape(id)).join(",")),
        }
    }
}

impl fmt::Display for BasicName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for BasicName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl PartialEq for BasicName {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.hash == other.0.hash && self.0.text == other.0.text)
    }
}

impl Eq for BasicName {}

impl Hash for BasicName {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Ord for BasicName {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for BasicName {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
