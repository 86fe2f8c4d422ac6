//! Whose file is whose, by the names that Moodle and Canvas give them.

use super::download::HandIn;
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Student {
    pub name: String,
    /// The platform's number for them, if there is one.
    pub id: String,
}

/// Each student with their hand-ins, by name. Without a platform's names, each folder or file
/// below the folder that holds them all is one student's.
pub fn sorted(hand_ins: &[HandIn]) -> Vec<(Student, Vec<&HandIn>)> {
    let shared = shared_folders(hand_ins);
    let mut students: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for hand_in in hand_ins {
        let parts = || hand_in.path.split('/');
        let own = parts().nth(shared).unwrap_or_default();
        // Below a student's own folder, a name that looks like Canvas's is the student's doing.
        let named = parts().find_map(moodle).or_else(|| parts().take(shared + 1).find_map(canvas));
        let student = named.unwrap_or_else(|| Student { name: own.to_owned(), id: String::new() });
        students.entry((student.name.to_lowercase(), student)).or_default().push(hand_in);
    }
    students.into_iter().map(|((_, student), hand_ins)| (student, hand_ins)).collect()
}

/// How many folders all paths start with. A lone file keeps the folder that it is in.
fn shared_folders(hand_ins: &[HandIn]) -> usize {
    let parts = |hand_in: &HandIn| hand_in.path.trim_end_matches('/').split('/').count();
    let [first, others @ ..] = hand_ins else { return 0 };
    let shared = |other: &HandIn| {
        let pairs = first.path.split('/').zip(other.path.split('/'));
        pairs.take_while(|(one, other)| one == other).count().min(parts(other) - 1)
    };
    others.iter().map(shared).min().unwrap_or(parts(first).saturating_sub(2))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `Name_123_assignsubmission_file`, as a folder or at the start of a file's name.
fn moodle(part: &str) -> Option<Student> {
    let (name, id) = part.split_once("_assignsubmission_")?.0.rsplit_once('_')?;
    is_number(id).then(|| Student { name: name.to_owned(), id: id.to_owned() })
}

/// `name_123_456_file.txt` or `name_123_text.html`, with `LATE_` after the name of one who was.
fn canvas(part: &str) -> Option<Student> {
    let words: Vec<_> = part.split('_').collect();
    let at = words.iter().position(|word| is_number(word)).filter(|&at| at > 0)?;
    let is_canvas = match words[at + 1..] {
        [last] => matches!(last, "text.html" | "link.html"),
        [upload, ..] => is_number(upload) && upload.len() > 2,
        [] => false,
    };
    let name = words[..at].iter().filter(|word| !word.eq_ignore_ascii_case("late"));
    let name = name.copied().collect::<Vec<_>>().join("_");
    is_canvas.then(|| Student { name, id: words[at].to_owned() })
}
