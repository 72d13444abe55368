//! Numbers as text.

/// The shortest text that reads back as the same number, so that saving changes nothing.
pub fn write(value: f64) -> String {
    if value == 0.0 {
        "0".into()
    } else if (1e-5..1e15).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

/// Reads a finite number. Rust's own parser also takes `inf` and `NaN`, which no geometry survives.
pub fn read(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

/// Drops the noise that arithmetic leaves past the twelfth digit, or around zero.
pub fn tidy(value: f64) -> f64 {
    if value.abs() < 1e-12 { 0.0 } else { format!("{value:.12e}").parse().unwrap_or(value) }
}
