//! Every tolerance of the kernel, with its unit and its reason.

mod length;

pub(crate) use self::length::*;
