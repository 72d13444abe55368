//! What the lessons cite, each with its address or an empty one.

type Source = (&'static str, &'static str);

/// A citation of one place in Mun & Han's paper.
macro_rules! mun_han {
    ($place:literal) => {
        (concat!("Mun & Han, An OSI and SN Based Persistent Naming Approach, ", $place), "")
    };
}
pub(super) use mun_han;

pub const FARJANA: Source = (
    "Farjana, Mun & Han 2016, Implementation of persistent identification of topological entities",
    "https://doi.org/10.1016/j.jcde.2016.01.001",
);

pub const SAFDAR: Source = (
    "Safdar, Han, Kwon & Song 2019, Point-oriented Identification, Fig. 1a",
    "https://doi.org/10.14733/cadconfP.2019.59-63",
);

pub const KIM: Source = ("Kim 2013, Topology-based naming, slides 33 to 37", "");

pub const FREECAD_OVERHANG: Source = ("FreeCAD report 14595", "https://github.com/FreeCAD/FreeCAD/issues/14595");

pub const FREECAD_HIDDEN_FACE: Source = ("FreeCAD report 24530", "https://github.com/FreeCAD/FreeCAD/issues/24530");

pub const FREECAD_INSERTED_CUT: Source = ("FreeCAD report 26826", "https://github.com/FreeCAD/FreeCAD/issues/26826");

pub const OBLIKOVATI: Source =
    ("The same fault, mended in Oblikovati", "https://github.com/Oblikovati/Oblikovati/pull/1162");
