//! Every tolerance of the kernel, with its unit and its reason.
//!
//! No length is absolute. In a part, they form a ladder, on which each rung is well clear of the one below:
//!
//! | Rung | Share of the part's size | Means |
//! |---|--:|---|
//! | the hair | 5·10⁻¹⁰ | how far a tool is grown, to decide coincidences |
//! | [`Solid::tolerance`](crate::Solid::tolerance) | 10⁻⁶ | one point |
//! | [`Solid::margin`](crate::Solid::margin) | 10⁻⁵ | equal, though found apart |
//! | [`Solid::least_detail`](crate::Solid::least_detail) | 10⁻⁴ | large enough to be meant |
//! | the sag, with 64 facets | 1.2·10⁻³ | the most by which a facet misses its carrier |
//!
//! A blend that is smaller than the least detail lowers the three middle rungs to suit it, by up to fifty times.
//!
//! | File | Holds |
//! |---|---|
//! | `rounding` | what floating-point arithmetic loses |
//! | `hair` | the growth of tools, and the slivers that it leaves |
//! | `length` | places in a part, and in a sketch |
//! | `angle` | parallel, tangent and grazing |
//! | `search` | when an iteration stops, and which conditions it trusts |
//! | `loft` | which points of its sections a loft joins, and how it spaces them |
//! | `clearance` | what allows for the gap between facets and carriers |
//! | `way` | the steps in which faces move to other carriers |
//!
//! Most values are not sharp: a reason gives the order of magnitude, or the neighbours that the value must lie between.

mod angle;
mod clearance;
mod hair;
mod length;
mod loft;
mod rounding;
mod search;
mod way;

pub use self::angle::PARALLEL;
pub(crate) use self::angle::*;
pub(crate) use self::clearance::*;
pub(crate) use self::hair::*;
pub(crate) use self::length::*;
pub(crate) use self::loft::*;
pub use self::rounding::ROUNDING;
pub(crate) use self::rounding::*;
pub(crate) use self::search::*;
pub(crate) use self::way::*;
