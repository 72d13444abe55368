//! The share link: a whole case in a URL's fragment, which no server ever sees.
//!
//! ```text
//! #case/<version>/<length>/<data>
//! ```
//!
//! The data is zlib in URL-safe base 64. Its length tells a link that was cut from one that was altered, which
//! zlib's checksum catches. Inside is a line of JSON with the case's small fields, the old history in a compact
//! spelling, an empty line, and the new history as its difference from the old.

mod compact;
mod difference;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use namesake_model::limits;

use super::{Case, Error, ErrorKind, case_file, text};

const ROUTE: &str = "case/";
const EXAMPLE_ROUTE: &str = "example/";
const VERSION: u32 = 1;

/// The fragment for a case, without its `#`.
pub fn write(case: &Case) -> String {
    let (old, new) = (compact::write(&case.old), compact::write(&case.new));
    let mut lines = vec![serde_json::to_string(case).expect("all keys are strings")];
    let changes = difference::between(&old, &new);
    lines.extend(old.into_iter().chain([String::new()]).chain(changes));
    pack(&lines.join("\n"))
}

pub fn pack(payload: &str) -> String {
    let data = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(payload.as_bytes(), 9));
    format!("{ROUTE}{VERSION}/{}/{data}", data.len())
}

/// What follows the `#` of a URL, or the whole text if it has none.
fn fragment(link: &str) -> &str {
    link.split_once('#').map_or(link, |(_, fragment)| fragment).trim()
}

/// Whether a text is meant as a link, be it whole or not.
pub fn is_link(text: &str) -> bool {
    let first_word = text.split_whitespace().next().unwrap_or_default();
    // Mail programs put a link in angle brackets, and it then starts as XML does.
    let scheme = first_word.trim_start_matches('<').split_once("://").map(|(scheme, _)| scheme);
    scheme.is_some_and(|scheme| scheme.bytes().all(|byte| byte.is_ascii_alphabetic()))
        || [ROUTE, EXAMPLE_ROUTE].iter().any(|route| fragment(first_word).starts_with(route) && !text.contains("</"))
}

/// The id in a link to a built-in example, `#example/<id>`.
pub fn example_id(link: &str) -> Option<&str> {
    fragment(link).strip_prefix(EXAMPLE_ROUTE)?.split(['&', '?']).next()
}

/// Reads a whole URL or just its fragment. Anything after the data, such as a full stop, is ignored.
pub fn read(link: &str) -> Result<Case, Error> {
    let payload = unpack(link)?;
    let mut lines = payload.split('\n');
    let case = serde_json::from_str(lines.next().unwrap_or_default()).map_err(|_| damaged())?;
    let lines: Vec<_> = lines.take(limits::ELEMENTS).collect();
    let gap = lines.iter().position(|line| line.is_empty()).ok_or_else(damaged)?;
    let old = &lines[..gap];
    let new = difference::apply(old, &lines[gap + 1..])?;
    Ok(Case { old: compact::read(old)?, new: compact::read(&new)?, ..case })
}

pub fn unpack(link: &str) -> Result<String, Error> {
    text::check_size(link.len())?;
    // Mail programs wrap long lines, and some sites escape slashes.
    let fragment = fragment(link).split_whitespace().collect::<String>().replace("%2F", "/").replace("%2f", "/");
    let Some(rest) = fragment.strip_prefix(ROUTE) else {
        return Err(Error::new(ErrorKind::UnknownFormat, "this link holds no case: it has no part that starts #case/"));
    };
    let cut = |how_much: String| {
        Error::new(
            ErrorKind::CutLink,
            format!("this link was cut short{how_much}; ask for all of it, or for a case file"),
        )
    };
    let (version, rest) = rest.split_once('/').ok_or_else(|| cut(String::new()))?;
    match version.parse() {
        Ok(VERSION) => {}
        Ok(version) if version > VERSION => return Err(case_file::newer_version("link", version, VERSION)),
        _ => return Err(damaged()),
    }
    let (length, rest) = rest.split_once('/').ok_or_else(|| cut(String::new()))?;
    let length: usize = length.parse().map_err(|_| damaged())?;
    if rest.len() < length {
        return Err(cut(format!(": {} of its {length} characters of data are missing", length - rest.len())));
    }
    let packed = URL_SAFE_NO_PAD.decode(&rest.as_bytes()[..length]).map_err(|_| damaged())?;
    let bytes = decompress_to_vec_zlib_with_limit(&packed, limits::TEXT_BYTES)
        .map_err(|error| if error.status == TINFLStatus::HasMoreOutput { text::too_large() } else { damaged() })?;
    String::from_utf8(bytes).map_err(|_| damaged())
}

fn damaged() -> Error {
    Error::new(ErrorKind::DamagedLink, "this link is damaged: some of it was changed on the way; ask for it again")
}
