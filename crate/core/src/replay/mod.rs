//! Runs a history step by step.
