//! The answer against which a scheme is judged.

use serde::{Deserialize, Serialize};

/// What the author of a case means a reference to select after the edit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Intent {
    /// The feature that holds the reference.
    pub feature: String,
    /// The standard name of what it selects in the old model.
    pub old: String,
    /// The standard names of what it should select in the new one; none if it should be lost.
    pub new: Vec<String>,
}
