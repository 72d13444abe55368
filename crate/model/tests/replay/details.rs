//! Details that are very small beside the part, and lines that are very short.

use namesake_testing::{On, Part, line, rect};

use super::{assert_part, last_message, names};

#[test]
fn a_line_of_no_length_is_left_out_and_the_others_keep_their_names() {
    let mut curves = rect(0.0, 0.0, 20.0, 10.0);
    curves.insert(2, line([20.0, 10.0], [20.0, 10.0]));
    curves.push(line([5.0, 5.0], [5.0, 5.0]));
    let part = Part::default().pad("Pad1", On::XY(0.0), curves, 5.0);
    assert_part(&part, [6, 12, 8], 1000.0);
    let names = names(&part.replay()).concat();
    assert!(names.contains("Line5") && !names.contains("Line3"));

    let dot = Part::default().pad("Pad1", On::XY(0.0), vec![line([1.0, 1.0], [1.0, 1.0])], 5.0);
    assert!(last_message(&dot).contains("Line1 of Pad1Sketch has no size"));
}
