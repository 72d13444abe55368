//! Matching of old entities to new ones.
