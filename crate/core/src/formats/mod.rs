//! Readers and writers of files and links.
