//! What JavaScript can call. Only this module knows wasm-bindgen, and it only converts and calls.

#[macro_use]
mod boundary;

use crate::api;
use crate::api::answers::{self, Checked, Proved, Ran};
use crate::api::homework::answers::{self as handed_in, Answers};
use crate::api::homework::download::{self, HandIn};
use crate::api::homework::marks::{self, ClassMarks};
use crate::api::homework::sheet::{self, Sheet};
use crate::api::homework::writing;
use crate::api::mark::{Exercise, Mark, TIME_FOR_EACH};
use crate::api::read::Conversion;
use crate::api::task::Task;
use crate::deadline::Deadline;
use crate::link;
use crate::search::SearchOptions;
use crate::syntax::diagnostic::{Diagnostic, TextEdit};
use crate::syntax::{Completions, Decoded, Highlighting};
use crate::trs::Question;
use crate::view::advice::{Advice, AdviceRequest, Meaning};
use crate::view::derivation::{Derivation, DerivationRequest, Frame, Suggestion};
use crate::view::growth::{Growth, GrowthRequest};
use crate::view::math::Math;
use crate::view::proof::{ProofExport, ProofView, RuleDetail, RuleEvaluation};
use crate::view::search::{Progress, ProveAnswer};
use boundary::{Bytes, Outcome};

/// For the calls that answer while a person types.
fn typing() -> Deadline {
    Deadline::after_seconds(Some(2.0))
}

/// For the calls that a person asks for and waits on.
fn waiting() -> Deadline {
    Deadline::after_seconds(Some(5.0))
}

calls! {
    check(text: String) -> Outcome<ProofView> = api::check::check(&text, typing()).into();
    highlight(text: String) -> Highlighting = api::editor::highlight(&text);
    unpackLink(packed: String) -> Outcome<String> =
        link::unpack(&packed).map_err(|error| vec![Diagnostic::error(error.to_string())]).into();
    decode(file: Bytes) -> Outcome<Decoded> = api::read::decode(&file.0).into();
    convert(text: String) -> Outcome<Conversion> = api::read::convert(&text).into();
    packLink(text: String) -> String = link::pack(&text);

    complete(text: String, cursor: usize) -> Completions = api::editor::complete(&text, cursor);
    skeleton(text: String) -> Outcome<Vec<TextEdit>> = api::editor::skeleton(&text).into();
    ask(text: String, question: Question) -> Outcome<Vec<TextEdit>> =
        api::editor::ask(&text, question).into();
    insertProof(text: String, proof: String) -> Outcome<Vec<TextEdit>> =
        api::editor::insert_proof(&text, &proof).into();

    explain(text: String, rule: usize) -> Outcome<RuleDetail> =
        api::check::explain(&text, rule, typing()).into();
    evaluate(text: String, rule: usize, values: Vec<String>) -> Outcome<RuleEvaluation> =
        api::check::evaluate(&text, rule, &values).into();
    exportProof(text: String) -> Outcome<ProofExport> =
        api::check::export(&text, waiting()).into();
    mark(exercise: String, text: String, task: Task) -> Outcome<Mark> =
        api::mark::mark(&exercise, &text, task, typing()).into();
    goal(exercise: String, task: Task) -> Outcome<String> =
        Exercise::new(&exercise, task).map(|exercise| exercise.goal()).into();

    readSheet(text: String) -> Outcome<Sheet> = sheet::read(&text).into();
    reviewSheet(text: String) -> Vec<Diagnostic> = writing::review(&text);
    withoutSolutions(text: String) -> Outcome<String> = writing::without_solutions(&text).into();
    exerciseFrom(text: String, start: String) -> Outcome<String> =
        writing::exercise_from(&text, &start, waiting()).into();
    writeAnswers(title: String, texts: Vec<String>) -> String = handed_in::write(&title, &texts);
    readAnswers(text: String) -> Option<Answers> = handed_in::read(&text);
    openPart(path: String, file: Bytes) -> Vec<HandIn> = download::open(&path, &file.0);
    openWhole(path: String, file: Bytes) -> Outcome<Vec<HandIn>> =
        download::open_whole(&path, &file.0).map_err(|fault| vec![Diagnostic::error(fault)]).into();
    markClass(text: String, handIns: Vec<HandIn>) with report((usize, usize)) -> Outcome<ClassMarks> =
        marks::mark_class(&text, handIns, &|it, text| it.mark(text, Deadline::after(TIME_FOR_EACH)), report).into();

    advise(text: String, request: AdviceRequest) -> Outcome<Advice> =
        api::advise::advise(&text, &request, waiting()).into();
    meaning(text: String, offset: usize) -> Option<Meaning> = api::advise::meaning(&text, offset);
    typeset(formulas: Vec<Math>) -> Vec<String> = formulas.iter().map(crate::report::typeset).collect();

    suggestTerms(text: String) -> Outcome<Vec<Suggestion>> =
        api::run::suggest_terms(&text, waiting()).into();
    derivation(text: String, request: DerivationRequest) -> Outcome<Derivation> =
        api::run::derivation(&text, &request, waiting()).into();
    frame(text: String, request: DerivationRequest, at: u32) -> Outcome<Frame> =
        api::run::frame(&text, &request, at, waiting()).into();
    frames(text: String, request: DerivationRequest, count: u32) -> Outcome<Vec<Frame>> =
        api::run::frames(&text, &request, count, waiting()).into();
    growth(text: String, request: GrowthRequest) -> Outcome<Growth> =
        api::growth::growth(&text, &request, waiting()).into();

    prove(text: String, options: SearchOptions) with report(Progress) -> Outcome<ProveAnswer> =
        api::prove::prove(&text, &options, report).into();

    // The npm package's functions. Time limits are in seconds.
    checked(text: String, timeout: Option<f64>) -> Outcome<Checked> =
        answers::check(&text, Deadline::after_seconds(timeout)).into();
    proved(text: String, options: SearchOptions) with report(Proved) -> Outcome<Proved> =
        answers::prove_reporting(&text, &options, report).into();
    ran(text: String, term: String, timeout: Option<f64>) -> Outcome<Ran> =
        answers::run(&text, &term, Deadline::after_seconds(timeout)).into();
}
