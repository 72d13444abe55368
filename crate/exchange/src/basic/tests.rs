use namesake_formats::ErrorKind;

use super::*;

/// Writes down each call as `line name(arguments)`.
struct Log(Vec<String>);

impl Host for Log {
    type Object = ();

    fn get(&mut self, _: &Value<()>, call: &Call<()>) -> Result<Value<()>, Error> {
        let text = |value: &Value<()>| match value {
            Value::Number(number) => number.to_string(),
            Value::Text(text) | Value::Word(text) => text.to_string(),
            other => format!("{other:?}"),
        };
        let arguments: Vec<_> = call.arguments.iter().map(text).collect();
        self.0.push(format!("{} {}({})", call.line.0, call.key, arguments.join("|")));
        Ok(Value::Object(()))
    }

    fn set(&mut self, owner: &Value<()>, call: &Call<()>) -> Result<(), Error> {
        self.get(owner, call).map(drop)
    }
}

fn calls(text: &str) -> Result<Vec<String>, Error> {
    let mut log = Log(Vec::new());
    follow(text, "main", &mut log).map(|()| log.0)
}

#[test]
fn every_way_to_write_a_call_gives_the_same_call() {
    for text in [
        "a.Move 1.5, \"it's\"",
        "A.MOVE(1.5#, \"it's\") ' why",
        "a.Move 1.5, \"it's\" ’ pasted",
        "Call a.Move(15E-001, \"it\" & _  \n \"'s\")",
        "Set b = a.Move(+.5 * 3, \"it's\"): Rem \"",
        "a.Move (1 + 2) / 2, \"it's\"",
        "Const K As Double = 2, L = -K ^ 2: With a: .Move L + 5.5, \"it's\": End With",
        "Dim v(8): v(3) = 1.5: a.Move v(3), \"it's\"",
    ] {
        assert_eq!(calls(text).unwrap(), ["1 move(1.5|it's)"], "{text}");
    }
}

#[test]
fn only_the_main_procedure_is_followed() {
    let text = "Sub other()\nIf a Then a.B\nEnd Sub\nPublic Sub Main()\na.C.D = True\nother\nExit Sub\na.E\nEnd Sub";
    assert_eq!(calls(text).unwrap(), ["5 c()", "5 d(-1)", "6 other()"]);
}

#[test]
fn what_cannot_be_followed_is_refused_with_its_line() {
    for (text, kind, cause) in [
        ("For i = 1 To 3", ErrorKind::Unsupported, "never run"),
        ("a.Value = 2,5", ErrorKind::Malformed, "decimals take a point"),
        ("a.B \"open", ErrorKind::Malformed, "closing quote"),
        ("a.B 1 / 0", ErrorKind::Malformed, "finite"),
        ("Sub main()", ErrorKind::Malformed, "cut short"),
        (&format!("a = {}", "(".repeat(40)), ErrorKind::Limit, "32 levels"),
        (&format!("a = \"ab\"{}", ": a = a & a".repeat(40)), ErrorKind::Limit, "16 MB"),
    ] {
        let error = calls(&format!("\n{text}")).unwrap_err();
        assert!((error.kind, error.line) == (kind, Some(2)) && error.message.contains(cause), "{error}");
    }
}
