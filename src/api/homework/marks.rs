//! Marking a whole class against a sheet. Every answer is checked afresh.

use super::download::{HandIn, tidied};
use super::sheet::{self, Sheet};
use super::{answers, students, writing};
use crate::api::mark::{Exercise, Mark, MarkOutcome};
use crate::api::table;
use crate::sorted::Sorted;
use crate::syntax::diagnostic::Diagnostic;
use serde::Serialize;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Marks one answer, within the caller's time limit. It may do so on a thread of its own.
pub type Judge<'a> = &'a dyn Fn(&Arc<Exercise>, &str) -> Mark;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ClassMarks {
    pub title: String,
    pub exercises: Vec<ExerciseMarks>,
    pub students: Vec<StudentMarks>,
    /// The table for a spreadsheet.
    pub csv: String,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ExerciseMarks {
    pub points: f64,
    /// How many students pass it.
    pub passed: usize,
    /// The rules that some answer fails, the commonest first.
    pub failures: Vec<RuleFailures>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct RuleFailures {
    pub rule: String,
    pub students: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct StudentMarks {
    pub name: String,
    /// The platform's number for them; may be empty.
    pub id: String,
    pub points: f64,
    /// One for each exercise; absent where it was not answered.
    pub answers: Vec<Option<MarkedAnswer>>,
    /// What was handed in and not marked, and why.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct MarkedAnswer {
    pub points: f64,
    /// The outcome in a word or three.
    pub result: &'static str,
    pub mark: Mark,
    pub file: String,
    pub text: String,
}

/// `report` hears how many students are done, and of how many. Only the sheet can be refused.
pub fn mark_class(
    sheet_text: &str,
    hand_ins: Vec<HandIn>,
    judge: Judge,
    report: &mut dyn FnMut((usize, usize)),
) -> Result<ClassMarks, Vec<Diagnostic>> {
    let sheet = sheet::read(sheet_text)?;
    if sheet.exercises.is_empty() {
        return Err(vec![Diagnostic::error("The sheet has no exercise.")]);
    }
    let exercises =
        sheet.exercises.iter().map(|it| writing::exercise_of(sheet_text, it).map(Arc::new));
    let exercises = exercises.collect::<Result<_, _>>().map_err(|error| vec![error])?;
    let marker = Marker { sheet: &sheet, exercises, judge };
    let mut hand_ins = tidied(hand_ins);
    // The sheet may lie in the folder that was dropped.
    hand_ins.retain(|it| !it.text.as_ref().is_ok_and(|text| text.lines().eq(sheet_text.lines())));
    let class = students::sorted(&hand_ins);
    let mut students = Vec::new();
    for (student, hand_ins) in &class {
        report((students.len(), class.len()));
        students.push(marker.mark_student(student, hand_ins));
    }
    let exercises = (sheet.exercises.iter().enumerate())
        .map(|(index, exercise)| summed_up(exercise.points, index, &students))
        .collect();
    let csv = table::delimited(&rows(sheet.exercises.len(), &students), b',');
    Ok(ClassMarks { title: sheet.title, exercises, students, csv })
}

struct Marker<'a> {
    sheet: &'a Sheet,
    exercises: Vec<Arc<Exercise>>,
    judge: Judge<'a>,
}

impl Marker<'_> {
    fn mark_student(&self, student: &students::Student, hand_ins: &[&HandIn]) -> StudentMarks {
        let mut row = StudentMarks {
            name: student.name.clone(),
            id: student.id.clone(),
            points: 0.0,
            answers: vec![None; self.exercises.len()],
            notes: Vec::new(),
        };
        let mut faults = Vec::new();
        for HandIn { path, text } in hand_ins {
            let found = text.as_ref().map_or_else(
                |fault| vec![fault.clone()],
                |text| self.mark_file(path, text, &mut row),
            );
            let name = path.rsplit('/').next().unwrap_or_default();
            let named = |fault| if name.is_empty() { fault } else { format!("{name}: {fault}") };
            faults.extend(found.into_iter().map(named));
        }
        row.notes.extend(faults);
        row.notes.dedup();
        let points = row.answers.iter().flatten().fold(0.0, |sum, answer| sum + answer.points);
        row.points = (points * 1e6).round() / 1e6;
        row
    }

    /// Returns what the teacher should know of the file.
    fn mark_file(&self, file: &str, text: &str, row: &mut StudentMarks) -> Vec<String> {
        if text.trim().is_empty() {
            return vec!["It is empty.".into()];
        }
        let mut faults = Vec::new();
        if let Some(answers) = answers::read(text) {
            if !answers.title.split_whitespace().eq(self.sheet.title.split_whitespace()) {
                faults.push(format!("It is headed “{}”.", answers.title));
            }
            if !answers.whole {
                faults.push("Its last line is missing, so it may be cut off.".into());
            }
        }
        for (number, text) in answers::all_in(text) {
            faults.extend(text.and_then(|text| self.mark_text(file, number, &text, row)).err());
        }
        faults
    }

    /// A text without a number answers each exercise whose rules it has.
    fn mark_text(
        &self,
        file: &str,
        number: Option<usize>,
        text: &str,
        row: &mut StudentMarks,
    ) -> Result<(), String> {
        let is_meant = number.is_some() || self.exercises.len() == 1;
        let mut result = Err(format!("The sheet has no exercise {}.", number.unwrap_or(0)));
        for (index, exercise) in self.exercises.iter().enumerate() {
            if number.is_some_and(|number| number != index + 1) {
                continue;
            }
            let given = &self.sheet.exercises[index];
            if text.split_whitespace().eq(given.text.split_whitespace()) {
                result = Ok(());
                continue;
            }
            let mark = (self.judge)(exercise, text);
            match mark.outcome {
                MarkOutcome::Unreadable if !is_meant => return Err(mark.message),
                MarkOutcome::RulesChanged if !is_meant => {
                    result = result.map_err(|_| "Its rules are those of no exercise.".into());
                }
                outcome => {
                    let points = if mark.passed { given.points } else { 0.0 };
                    let (file, text) = (file.to_owned(), text.to_owned());
                    row.enter(
                        index,
                        MarkedAnswer { points, result: outcome.words(), mark, file, text },
                    );
                    result = Ok(());
                }
            }
        }
        result
    }
}

impl StudentMarks {
    fn enter(&mut self, index: usize, answer: MarkedAnswer) {
        let slot = &mut self.answers[index];
        if slot
            .as_ref()
            .is_some_and(|it| it.text.split_whitespace().ne(answer.text.split_whitespace()))
        {
            self.notes
                .push(format!("Exercise {} has several answers; the best counts.", index + 1));
        }
        if slot.as_ref().is_none_or(|earlier| answer.mark.outcome < earlier.mark.outcome) {
            *slot = Some(answer);
        }
    }
}

fn summed_up(points: f64, index: usize, students: &[StudentMarks]) -> ExerciseMarks {
    let answers = || students.iter().filter_map(|student| student.answers[index].as_ref());
    let mut counts = BTreeMap::new();
    for rule in answers().flat_map(|answer| &answer.mark.failed_rules) {
        *counts.entry(rule.clone()).or_default() += 1;
    }
    let mut failures: Vec<_> =
        counts.into_iter().map(|(rule, students)| RuleFailures { rule, students }).collect();
    failures.order_by_key(|failure| Reverse(failure.students));
    ExerciseMarks { points, passed: answers().filter(|it| it.mark.passed).count(), failures }
}

fn rows(exercises: usize, students: &[StudentMarks]) -> Vec<Vec<String>> {
    let mut header = ["student", "id", "total"].map(String::from).to_vec();
    for number in 1..=exercises {
        header.extend(["points", "result", "remark"].map(|column| format!("{column} {number}")));
    }
    header.push("notes".into());
    let row = |student: &StudentMarks| {
        let mut row = vec![student.name.clone(), student.id.clone(), student.points.to_string()];
        for answer in &student.answers {
            row.extend(match answer {
                Some(it) => [it.points.to_string(), it.result.into(), it.mark.message.clone()],
                None => ["0".into(), "no answer".into(), String::new()],
            });
        }
        row.push(student.notes.join(" "));
        row.iter().map(|text| table::cell(text)).collect()
    };
    std::iter::once(header).chain(students.iter().map(row)).collect()
}
