use encoding_rs::{EUC_KR, SHIFT_JIS, WINDOWS_1252};
use namesake_testing::BLOCK;

use crate::read;

fn named(name: &str) -> String {
    BLOCK.replace("Fillet1", name)
}

#[test]
fn undeclared_code_pages_are_recognised_and_declared_ones_obeyed() {
    for (encoding, name, guess) in
        [(EUC_KR, "모서리 필렛", "CP949"), (WINDOWS_1252, "Congé créé", "1252"), (WINDOWS_1252, "Größe", "1252")]
    {
        let document = read(&encoding.encode(&named(name)).0).unwrap();
        assert_eq!(document.parts[0].new.features[4].name, name);
        assert!(document.warnings[0].message.contains(guess));
    }
    let declared = named("フィレット").replace("'1.0' ?>", "'1.0' encoding='Shift_JIS'?>");
    assert_eq!(read(&SHIFT_JIS.encode(&declared).0).unwrap().parts[0].new.features[4].name, "フィレット");
}
