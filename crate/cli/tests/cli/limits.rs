//! Each limit is refused by name, in each format that can break it, with the memory capped at 1 GB.
//!
//! With `--release -- --nocapture` this prints the processor time of each refusal.

use std::process::Command;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use super::{BLOCK, CATSCRIPT, Folder, NAMESAKE, SOLIDWORKS};

fn assert_refused(what: &str, input: &str, limit: &str, status: i32) {
    let folder = Folder::with(&[("input", input)]);
    let capped = "ulimit -v 1048576; TIMEFORMAT='%U s user, %S s system'; time \"$0\" replay input";
    let ran = folder.start(Command::new("bash").args(["-c", capped, NAMESAKE]), "").exits(status);
    assert!(ran.err.contains(limit) || ran.out.contains(limit), "{what}: {ran:?}");
    println!("{}: {limit}, {what}", ran.err.lines().last().unwrap_or_default());
}

fn refused(what: &str, input: &str, limit: &str) {
    assert_refused(what, input, limit, 2);
}

fn times(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

fn vector(tag: &str, [x, y, z]: [usize; 3]) -> String {
    format!("<{tag}><coordinates>{x}</coordinates><coordinates>{y}</coordinates><coordinates>{z}</coordinates></{tag}>")
}

fn command(tag: &str, name: &str, children: &str) -> String {
    format!("<{tag}><result_object_name>{name}</result_object_name>{children}</{tag}>\n")
}

fn block_then(commands: &str) -> String {
    BLOCK.replace("</MACRO_PARAMETRICS>", &format!("{commands}</MACRO_PARAMETRICS>"))
}

/// The block with a grid of circles in its first sketch.
fn with_circles(count: usize, xml: &str) -> String {
    let circles = times(count, |at| {
        let center = vector("center_point", [100 + at % 150 * 3, at / 150 * 3, 0]);
        command("SKETCH_Create_2D_Circle_CenterPoint", &format!("Circle{at}"), &format!("{center}<radius>1</radius>"))
    });
    xml.replacen("<SKETCH_Close>", &format!("{circles}<SKETCH_Close>"), 1)
}

fn pad_in_a_grid(side: usize) -> String {
    let select = format!("<type_edit>FEATURE</type_edit><entity>Pad1</entity>{}", vector("picking_point", [0; 3]));
    let directions = vector("column_direction", [1, 0, 0]) + &vector("row_direction", [0, 1, 0]);
    let grid = ["column", "row"].map(|it| format!("<{it}_number>{side}</{it}_number><{it}_spacing>600</{it}_spacing>"));
    let children = format!("<selected_objects>Seed</selected_objects>{directions}{}", grid.concat());
    block_then(
        &(command("SELECT_Object", "Seed", &select) + &command("SOLID_Operate_Pattern_Rectangular", "Grid", &children)),
    )
}

fn script_then(script: &str, lines: &str) -> String {
    script.replace("End Sub", &format!("{lines}\nEnd Sub"))
}

#[test]
fn text() {
    refused("a file", &(BLOCK.to_owned() + &" ".repeat(16 << 20)), "16 MB");
    let data = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 64 << 20], 1));
    refused("an inflated link", &format!("case/1/{}/{data}", data.len()), "16 MB");
}

#[test]
fn nesting() {
    refused("XML", &"<a>".repeat(5_000_000), "32 levels");
    refused("a name", &BLOCK.replace("Pad1,0,-2", &"P,1,0,{".repeat(1_000_000)), "32 levels");
    refused("brackets", &script_then(SOLIDWORKS, &format!("x = {}", "(".repeat(50_000))), "32 levels");
    refused("a BRep name", &CATSCRIPT.replace("Selection_RSur:(", &"Face:(".repeat(2_000_000)), "32 levels");
}

#[test]
fn features() {
    let imports = times(5_000, |at| command("SOLID_Import_Brep", &format!("Brep{at}"), "<file_path>a</file_path>"));
    refused("XML", &block_then(&imports), "5000 features");
    let pads = "shapeFactory1.AddNewPad sketch1, 1\n".repeat(5_000);
    refused("CATScript", &script_then(CATSCRIPT, &pads), "5000 features");
    let sketch = "Part.SelectByID \"Top\", \"PLANE\", 0, 0, 0: Part.InsertSketch True: Part.InsertSketch True\n";
    refused("SolidWorks", &script_then(SOLIDWORKS, &sketch.repeat(5_000)), "5000 features");
}

#[test]
fn curves() {
    refused("XML", &with_circles(20_000, BLOCK), "20000 sketch curves");
    let circles = "factory2D1.CreateClosedCircle 0, 0, 1\n".repeat(20_000);
    refused("CATScript", &script_then(CATSCRIPT, &circles), "20000 sketch curves");
    let rectangles = "Part.SketchManager.CreateCornerRectangle 0, 0, 0, 1, 1, 0\n".repeat(5_000);
    refused("SolidWorks", &script_then(SOLIDWORKS, &rectangles), "20000 sketch curves");
}

#[test]
fn instances() {
    refused("XML", &pad_in_a_grid(142), "20000 pattern instances");
    let pattern = "shapeFactory1.AddNewRectPattern pad1, 999, 999, 50, 50, 1, 1, Nothing, Nothing, True, True, 0";
    refused("CATScript", &script_then(CATSCRIPT, pattern), "20000 pattern instances");
}

/// Only building finds the number of triangles, so this limit fails one feature and the replay goes on.
#[test]
fn triangles() {
    assert_refused("a pattern", &with_circles(10, &pad_in_a_grid(140)), "5000000 triangles", 1);
    assert_refused("a sketch", &with_circles(19_990, BLOCK), "5000000 triangles", 1);
}

#[test]
fn coordinates() {
    refused("XML", &BLOCK.replace("<coordinates>40<", "<coordinates>1e7<"), "±1000000");
    refused("CATScript", &CATSCRIPT.replace("length1.Value = 10.", "length1.Value = 10000000."), "±1000000");
    refused("SolidWorks", &SOLIDWORKS.replace("0.04, 0.03", "1001, 0.03"), "±1000000");
}

#[test]
fn entities() {
    let doctype = "<!DOCTYPE a [<!ENTITY b SYSTEM 'input'><!ENTITY c '&b;&b;'>]><MACRO_PARAMETRICS>&c;";
    refused("XML", &BLOCK.replace("<MACRO_PARAMETRICS>", doctype), "DTDs and external entities");
}
