//! `namesake examples`.

use std::fs;
use std::path::Path;

use namesake::{Case, Example, Format};

use crate::table::table;
use crate::{Failure, print, save};

pub fn list(ids: &[String]) -> Result<String, Failure> {
    let rows = chosen(ids)?.into_iter().map(|it| [format!("example/{}", it.id), it.title.into(), it.summary.into()]);
    let hint = "Each is an input, as in: namesake compare example/the-problem. --write FOLDER saves them as files.";
    Ok(format!("{}\n{hint}\n", table(["Example", "Title", "Summary"], rows)))
}

/// Prints the path of each file. If one of them has been changed since it was last written, none is written.
pub fn write(ids: &[String], folder: &Path) -> Result<(), Failure> {
    let mut files = Vec::new();
    for Example { id, .. } in chosen(ids)? {
        let case = Case::example(id)?;
        files.push((folder.join(format!("{id}.xml")), case.before_edit().write(Format::Xml)?.bytes));
        if case.is_edited() {
            files.push((folder.join(format!("{id}.json")), case.write(Format::Case)?.bytes));
        }
    }
    if let Some((path, _)) = files.iter().find(|(path, bytes)| fs::read(path).is_ok_and(|old| old != *bytes)) {
        return Err(Failure(format!("{} exists and differs; move it, or choose another folder", path.display())));
    }
    fs::create_dir_all(folder).map_err(|error| Failure(format!("cannot make {}: {error}", folder.display())))?;
    files.iter().try_for_each(|(path, bytes)| save(path, bytes).and_then(|()| print(format!("{}\n", path.display()))))
}

/// The examples with these ids, or all of them.
fn chosen(ids: &[String]) -> Result<Vec<Example>, Failure> {
    let ids: Vec<_> = ids.iter().map(|id| id.trim_start_matches("example/")).collect();
    ids.iter().try_for_each(|id| Case::example(id).map(drop))?;
    Ok(namesake::examples().into_iter().filter(|example| ids.is_empty() || ids.contains(&example.id)).collect())
}
