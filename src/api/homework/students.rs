//! Whose file is whose, by the names that Moodle and Canvas give them.

use super::download::HandIn;
use std::collections::{BTreeMap, BTreeSet};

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
    let mut canvas_names: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (folder, student) in hand_ins.iter().filter_map(|it| in_canvas(&it.path)) {
        canvas_names.entry(folder).or_default().insert(student.name);
    }
    let mut students: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for hand_in in hand_ins {
        let own = hand_in.path.split('/').nth(shared).unwrap_or_default();
        // One name that looks like Canvas's may be chance, and would merge the files of many.
        let by_canvas = in_canvas(&hand_in.path)
            .filter(|(folder, _)| canvas_names[folder].len() > 1 || hand_ins.len() == 1);
        let named = hand_in.path.split('/').find_map(moodle).or(by_canvas.map(|it| it.1));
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

/// The first part of `path` that is named as Canvas does, with the folder that it is in.
fn in_canvas(path: &str) -> Option<(Vec<&str>, Student)> {
    let parts = || path.split('/');
    let (at, student) = parts().enumerate().find_map(|(at, part)| Some((at, canvas(part)?)))?;
    Some((parts().take(at).collect(), student))
}

/// `name_123_456_file.txt` or `name_123_text.html`, with `LATE_` after the name of one who was.
fn canvas(part: &str) -> Option<Student> {
    let words: Vec<_> = part.split('_').collect();
    let at = words.iter().position(|word| is_number(word)).filter(|&at| at > 0)?;
    let is_canvas = match words[at + 1..] {
        [last] => matches!(last, "text.html" | "link.html"),
        [upload, ..] => is_number(upload),
        [] => false,
    };
    let name = words[..at].iter().filter(|word| !word.eq_ignore_ascii_case("late"));
    let name = name.copied().collect::<Vec<_>>().join("_");
    is_canvas.then(|| Student { name, id: words[at].to_owned() })
}
