mod element_map;
mod figures;
mod suite;
mod weaknesses;
