//! A line of progress on a terminal, once a replay has taken long enough to be noticed.

use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use namesake::Case;

const PATIENCE: Duration = Duration::from_millis(300);
const REFRESH: Duration = Duration::from_millis(100);

/// Ctrl+C needs no handler: nothing is written before the work is done, so ending the process loses nothing.
pub fn show<T>(case: Case, work: impl FnOnce(&Case) -> T) -> T {
    if !io::stderr().is_terminal() {
        return work(&case);
    }
    let first = Instant::now() + PATIENCE;
    let next = Arc::new(Mutex::new(first));
    let shared = next.clone();
    let result = work(&case.with_progress(move |done, all| {
        if let Ok(mut next) = shared.lock()
            && Instant::now() >= *next
        {
            *next = Instant::now() + REFRESH;
            draw(&format!("Building feature {} of {all}. Ctrl+C cancels.", done + 1));
        }
        ControlFlow::Continue(())
    }));
    if next.lock().is_ok_and(|next| *next != first) {
        draw("");
    }
    result
}

/// Leaves the cursor at the start of the line, so that whatever comes next covers it.
fn draw(text: &str) {
    _ = write!(io::stderr(), "\r{text:50}\r");
}
