//! A link with every `NAMESAKE_` command. The sample must never be rewritten: people have stored its like.

use namesake_formats::{link, xml};
use namesake_playground::{Playground, Query, open_link};

const LINK: &str = include_str!("../../core/tests/samples/own-commands.link");
/// What the link was made of. It is not meant to be built.
const MACRO: &str = include_str!("../../core/tests/samples/own-commands.xml");

#[test]
fn the_letters_of_our_own_commands_keep_their_meaning() {
    let (payload, (history, warnings)) = (link::unpack(LINK).unwrap(), xml::read(MACRO).unwrap());
    for letter in "m0123UVTYAXNgdkjJZ".chars() {
        assert!(payload.lines().any(|line| line.starts_with(letter)), "the sample has no {letter}");
    }
    assert!(warnings.is_empty(), "{warnings:?}");
    assert_eq!(link::read(LINK).unwrap().new, history);
}

#[test]
fn each_of_its_features_has_a_form_although_it_fails() {
    let (document, mut playground) = (open_link(LINK).unwrap().document, Playground::new(|_, _| {}));
    for (at, feature) in xml::read(MACRO).unwrap().0.features.into_iter().enumerate() {
        let query = Query { focus: Some(feature.name), ..Query::default() };
        let form = playground.show(&document, &query).unwrap().features.remove(at).unwrap();
        assert!(form.fields.len() + form.slots.len() > 0, "{}", form.name);
    }
}
