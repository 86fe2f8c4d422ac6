//! Tables for spreadsheets, in which users' text stays text.

/// `text` with a space for each character that a terminal would act on.
pub fn one_line(text: &str) -> String {
    let is_bidi_control = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(|c: char| c.is_control() || is_bidi_control(c), " ")
}

/// `text` as a table's cell, which no spreadsheet takes for a formula.
pub fn cell(text: &str) -> String {
    let text = one_line(text);
    let is_formula = text.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{text}") } else { text }
}

/// Rows of cells, with `delimiter` between them and quotes where needed.
pub fn delimited(rows: &[impl AsRef<[String]>], delimiter: u8) -> String {
    let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
    for row in rows {
        writer.write_record(row.as_ref()).expect("rows of one length fit in memory");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("memory can be flushed")).into_owned()
}
