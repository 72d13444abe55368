//! Fillets and chamfers.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Section {
    Round(f64),
    Flat(f64),
}
pub(crate) struct Blend;
