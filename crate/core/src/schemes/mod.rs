//! The published naming schemes.
