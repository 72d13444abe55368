//! Geometry and topology.
