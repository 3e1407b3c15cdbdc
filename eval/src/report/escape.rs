//! Keeps a user's names and text as text, in each kind of output.

/// With a space for each control sign, which could move a terminal's cursor or end a row.
pub fn printable(text: &str) -> String {
    text.replace(|sign: char| sign.is_control(), " ")
}

pub fn html(text: &str) -> String {
    quick_xml::escape::escape(printable(text)).into_owned()
}

pub fn markdown(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for sign in printable(text).chars() {
        match sign {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '#' | '$' | '@' => {
                escaped.extend(['\\', sign]);
            }
            _ => escaped.push(sign),
        }
    }
    escaped.replace("://", "\\://").replace("www.", "www\\.")
}

pub fn latex(text: &str) -> String {
    let escaped = |sign: char| match sign {
        '\\' => r"\textbackslash{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '<' => r"\textless{}".into(),
        '>' => r"\textgreater{}".into(),
        '|' => r"\textbar{}".into(),
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{sign}"),
        _ => sign.to_string(),
    };
    // Two hyphens would print as a dash.
    printable(text).chars().map(escaped).collect::<String>().replace("--", "-{}-")
}

/// With an apostrophe before what a spreadsheet would run as a formula.
pub fn spreadsheet_text(text: &str) -> String {
    let text = printable(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}
