mod figures;
mod suite;
mod weaknesses;
