//! The feature history as typed data.
