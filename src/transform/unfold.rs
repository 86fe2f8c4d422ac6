//! Unfolding: taking, inside a rule, the steps that its right side is sure to allow.

use super::{MAX_TERM_SIZE, Refusal, Replay};
use crate::trs::{Position, Rule, Substitution, Term, Trs, VarId};
use crate::work;

/// The most calls that are evaluated for one rule, over all the rules that come of it.
const MAX_EVALUATIONS: usize = 500;

/// What a call's arguments say about the rules that apply to it.
pub enum Applicable<'a> {
    /// Exactly these, whatever the variables stand for.
    Rules(Vec<&'a Rule>),
    /// That depends on this variable, at least.
    Needs(VarId),
}

/// Assumes a left-linear constructor system, and arguments made of constructors and variables.
pub fn applicable<'a>(trs: &'a Trs, call: &Term) -> Applicable<'a> {
    let mut rules = Vec::new();
    for rule in &trs.rules {
        let mut needed = None;
        if may_match(&rule.lhs, call, &mut needed) {
            match needed {
                Some(var) => return Applicable::Needs(var),
                None => rules.push(rule),
            }
        }
    }
    Applicable::Rules(rules)
}

/// Whether no symbols clash. `needed` gets the first variable that stands against a pattern.
fn may_match(pattern: &Term, term: &Term, needed: &mut Option<VarId>) -> bool {
    match (pattern, term) {
        (Term::Var(_), _) => true,
        (_, Term::Var(var)) => {
            needed.get_or_insert(*var);
            true
        }
        (Term::App(f, patterns), Term::App(g, args)) => {
            f == g && patterns.iter().zip(args).all(|(p, arg)| may_match(p, arg, needed))
        }
    }
}

/// A rule partly unfolded, with the calls that were evaluated and where they stood.
struct Unfolding {
    rule: Rule,
    evaluated: Vec<(Position, Term)>,
}

impl Unfolding {
    /// The leftmost decided call and its rules. A call that came of evaluating one to the same
    /// symbol must be smaller than that one, so unfolding ends.
    fn next_call(&self, trs: &Trs) -> Option<(Position, Term, Vec<Rule>)> {
        self.rule.rhs.positions().find_map(|(position, call)| {
            let is_innermost = call.is_call(&trs.signature)
                && call.args().iter().all(|arg| arg.is_constructor_term(&trs.signature));
            let repeats = |(at, earlier): &(Position, Term)| {
                position.starts_with(at)
                    && earlier.head() == call.head()
                    && earlier.size() <= call.size()
            };
            if !is_innermost {
                return None;
            }
            match applicable(trs, call) {
                Applicable::Rules(rules)
                    if rules.is_empty() || !self.evaluated.iter().any(repeats) =>
                {
                    Some((position, call.clone(), rules.into_iter().cloned().collect()))
                }
                _ => None,
            }
        })
    }
}

impl Replay {
    /// A decided call is an innermost redex, or a normal form, as soon as the rule has fired, and
    /// steps at parallel positions commute. So the new rules, one for each choice, allow the same
    /// derivations, and each counts the strict steps that it stands for.
    pub(super) fn unfold(&mut self, rule: &Rule) -> Result<Vec<Rule>, Refusal> {
        let rule = Rule { idle_calls: Vec::new(), ..rule.clone() };
        let mut pending = vec![Unfolding { rule, evaluated: Vec::new() }];
        let mut finished = Vec::new();
        for _ in 0..MAX_EVALUATIONS {
            let Some(current) = pending.pop() else { return Ok(finished) };
            let size = current.rule.rhs.size();
            if size > MAX_TERM_SIZE
                || work::spend(
                    size * (500 + 10 * self.trs.rules.len()) + 200 * current.rule.lhs.size(),
                )
                .is_none()
            {
                break;
            }
            let Some((position, call, rules)) = current.next_call(&self.trs) else {
                finished.push(current.rule);
                continue;
            };
            // A result holds at most one copy of the call for each symbol of a right side.
            let symbols: usize = rules.iter().map(|rule| rule.rhs.size() * call.size()).sum();
            if pending.len() + rules.len() > MAX_EVALUATIONS
                || symbols > MAX_EVALUATIONS * MAX_TERM_SIZE * 10
            {
                break;
            }
            for (result, steps) in self.results(&call, &rules).into_iter().rev() {
                let mut rule = current.rule.clone();
                *rule.rhs.at_mut(&position).expect("the call stands there") = result;
                rule.steps = rule.steps.checked_add(steps).ok_or(Refusal::TooLarge)?;
                let mut evaluated = current.evaluated.clone();
                evaluated.push((position.clone(), call.clone()));
                pending.push(Unfolding { rule, evaluated });
            }
        }
        Err(Refusal::TooLarge)
    }

    /// What a decided call becomes, and in how many strict steps.
    fn results(&mut self, call: &Term, rules: &[Rule]) -> Vec<(Term, u32)> {
        if let (Some(head), []) = (call.head(), rules) {
            let sort = self.trs.signature[head].result;
            return vec![(self.trs.signature.add_stuck(sort), 0)];
        }
        let fire = |rule: &Rule| {
            let matched = Substitution::matching(&rule.lhs, call).expect("the call is decided");
            (matched.apply(&rule.rhs), rule.steps)
        };
        rules.iter().map(fire).collect()
    }
}
