//! Why an operation gave no solid.

use thiserror::Error;

use crate::MOST_TRIANGLES;

/// Each message completes a sentence about the feature.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
pub enum SolidError {
    #[error("its result is not a closed solid; a slightly different size may help")]
    Unsound,
    #[error("it goes through all, but there is no body yet to go through")]
    NothingToGoThrough,
    #[error("it would remove the whole part")]
    NothingLeft,
    #[error("it takes the part past the limit of {} triangles", MOST_TRIANGLES)]
    TooManyTriangles,
    #[error("its guide turns too tightly for the profile, which would run into itself")]
    PathTooTight,
    #[error("its guide is closed but not flat, and the profile would come back turned")]
    ComesBackTwisted,
    #[error("it would run into itself")]
    RunsIntoItself,
    #[error("it has no thickness: the profile moves within its own plane")]
    NoThickness,
    #[error("its profile crosses the axis about which it turns")]
    CrossesAxis,
    #[error("it is too small beside the rest of the part to be built")]
    TooSmall,
}
