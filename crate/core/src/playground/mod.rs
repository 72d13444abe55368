//! What the page needs from the core.
