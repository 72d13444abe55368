//! What must hold for any input at all. The fuzzer and the seeded tests both call these, and a breach is a panic.

#[cfg(test)]
mod tests;

use namesake_formats::{Document, Error, case_file, link, xml};
use namesake_model::naming::Name;

fn read(bytes: &[u8]) -> Result<Document, Error> {
    namesake_formats::read(bytes, &crate::OtherPrograms)
}

/// A file is refused with a message, or it is read, and then survives every format that stores a history.
pub fn file(bytes: &[u8]) {
    let document = match read(bytes) {
        Ok(document) => document,
        Err(error) => return assert!(!error.message.is_empty()),
    };
    for case in &document.parts {
        let saved = xml::read(&xml::write(&case.new)).expect("saved XML is read").0;
        assert_eq!(saved, case.new);
        for text in [link::write(case), case_file::write(case)] {
            let stored = read(text.as_bytes()).expect("a stored case is read").parts.remove(0);
            assert_eq!((&stored.old, &stored.new), (&case.old, &case.new));
        }
    }
}

/// The inside of a link, which random bytes would never reach through its checksum.
pub fn link_payload(text: &str) {
    file(link::pack(text).as_bytes());
}

/// Whatever is read as a name prints as a text that reads as the same name.
pub fn name(text: &str) {
    if let Ok(name) = text.parse::<Name>() {
        assert_eq!(name.to_string().parse(), Ok(name));
    }
}
