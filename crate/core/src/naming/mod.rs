//! Names and their grammar.
