//! The lemmas of a lower bound in words.

use super::{derivation, paragraph};
use crate::algebra::Rate;
use crate::algebra::{Expr, Param};
use crate::check::lower::{Case, Conclusion, Count, Proved, Rules};
use crate::claim::witness::{By, Family, Step};
use crate::report::formula::{self, Exprs};
use crate::report::plain;
use crate::trs::{Signature, Term, Trs, VarId, Variable};
use crate::view::lower::LowerParagraph;
use crate::view::math::Math;

pub(super) fn paragraphs(trs: &Trs, bound: Rate, lemmas: &[Proved]) -> Vec<LowerParagraph> {
    let notation = "Each lemma follows an innermost derivation on data built in layers. An exponent \
                    repeats a layer, whose □ holds the next one, and _ is any normal form. \
                    In its steps, #1 is the result that a lemma gives, and so on.";
    let mut paragraphs = vec![paragraph(notation, [])];
    let rules = Rules::new(trs);
    for (index, proved) in lemmas.iter().enumerate() {
        paragraphs.push(lemma(&trs.signature, index, proved));
        paragraphs.extend(cases(trs, &rules, proved, &lemmas[..index]));
    }
    if let Rate::Polynomial { degree, .. } = bound {
        let text = format!(
            "With n layers in each argument, the call of lemma {} is a basic term whose size is linear \
             in n, and its steps grow as {}.",
            lemmas.len(),
            plain(&formula::power_of_n(degree))
        );
        paragraphs.push(paragraph(text, []));
    }
    paragraphs
}

/// The derivations that prove a lemma, replayed once more to be shown.
fn cases(trs: &Trs, rules: &Rules, proved: &Proved, earlier: &[Proved]) -> Vec<LowerParagraph> {
    let lemma = &proved.lemma;
    let shown = |is_base, opening: &str, steps: &[Step]| {
        let mut case = Case::new(rules, lemma, is_base).ok().filter(|_| !steps.is_empty())?;
        steps.iter().try_for_each(|step| case.take(step, earlier)).ok()?;
        Some(derivation(&trs.signature, opening, &case.trace, steps))
    };
    let cases = match &lemma.induction {
        None => [None, shown(false, "Its steps:", &lemma.steps)],
        Some((var, base)) => {
            let opening = format!("With one more layer around {}:", lemma.vars[var.0].name);
            [shown(true, "With no layer:", base), shown(false, &opening, &lemma.steps)]
        }
    };
    cases.into_iter().flatten().flatten().collect()
}

fn lemma(signature: &Signature, index: usize, proved: &Proved) -> LowerParagraph {
    let drawing = Drawing { signature, proved };
    let lemma = &proved.lemma;
    let steps = lemma.induction.iter().flat_map(|induction| &induction.1).chain(&lemma.steps);
    let cites = |earlier: &usize| steps.clone().any(|step| step.by == By::Lemma(*earlier));
    let cited: Vec<String> =
        (0..index).filter(cites).map(|earlier| (earlier + 1).to_string()).collect();
    let mut text = format!("Lemma {}", index + 1);
    if let Some((var, _)) = lemma.induction {
        text += &format!(", by induction on {}", plain(&drawing.count_name(var)));
    }
    if !cited.is_empty() {
        text +=
            &format!(", from lemma{} {}", if cited.len() > 1 { "s" } else { "" }, cited.join(", "));
    }
    let call = drawing.term(&lemma.call);
    let (claim, formula) = match &proved.conclusion {
        Conclusion::Polynomial { steps, .. } => (
            match (proved.may_not_end, plain(&drawing.count(steps))) {
(false, steps) => format!("This takes at least {steps} strict steps"),
(true, steps) => format!("This takes at least {steps} strict steps, unless a call on the way has no normal form and takes infinitely many"),
},
            call.infix("→ ⋯ →", drawing.term(&lemma.result)),
        ),
        Conclusion::TwoCalls => ("This makes two calls with one layer fewer, so each layer doubles its steps".into(), call),
        Conclusion::Doubling => ("Each layer at least doubles the result of this call, and the next layer walks over that".into(), call),
        Conclusion::Accumulating => ("Each layer leads to this call again, and walks over an argument that at least doubles within a few layers".into(), call),
        Conclusion::Endless => ("With a layer or more, this leads to itself with no fewer layers, and so never ends".into(), call),
    };
    let repeats = (0..lemma.vars.len()).any(|var| drawing.is_repeated(VarId(var)));
    let alike = if repeats {
        ", where a repeated name is one normal form within a layer, a base or the result"
    } else {
        ""
    };
    paragraph(format!("{text}. {claim}{alike}:"), [formula])
}

struct Drawing<'a> {
    signature: &'a Signature,
    proved: &'a Proved,
}

impl Drawing<'_> {
    /// A call or a result, with each member of a family written as its layers around its base.
    fn term(&self, term: &Term) -> Math {
        let lemma = &self.proved.lemma;
        match term {
            Term::Var(var) => match lemma.family(*var) {
                Some(family) => self.member(family),
                None if lemma.is_argument(*var) || self.is_repeated(*var) => {
                    Math::variable(&lemma.vars[var.0].name)
                }
                None => Math::variable("_"),
            },
            Term::App(head, args) => {
                let args = args.iter().map(|arg| match self.term(arg) {
                    applied @ Math::Apply { .. } => applied.parenthesised(),
                    atom => atom,
                });
                let mut items: Vec<Math> =
                    [formula::symbol(self.signature, *head)].into_iter().chain(args).collect();
                if items.len() == 1 { items.remove(0) } else { Math::Apply { items } }
            }
        }
    }

    fn member(&self, family: &Family) -> Math {
        let Proved { lemma, conclusion, .. } = self.proved;
        let name = |(index, var): (usize, &Variable)| Variable {
            name: match VarId(index) {
                own if own == family.var() => "□",
                blank if self.is_repeated(blank) => &var.name,
                _ => "_",
            }
            .to_owned(),
            sort: var.sort,
        };
        let vars: Vec<Variable> = lemma.vars.iter().enumerate().map(name).collect();
        let layer = match &family.layer.term {
            Term::App(head, args) if matches!(args[..], [Term::Var(_)]) => {
                formula::symbol(self.signature, *head)
            }
            layer => formula::term(self.signature, layer, &vars).fenced("[", "]"),
        };
        let count = match (conclusion, lemma.outputs().position(|var| var == family.var())) {
            (Conclusion::Polynomial { layers, .. }, Some(output)) => self.count(&layers[output]),
            _ => self.count_name(family.var()),
        };
        let base = match lemma.below(family.var()) {
            Some(below) => self.member(below).parenthesised(),
            None if family.base.args().is_empty() => {
                formula::term(self.signature, &family.base, &vars)
            }
            None => formula::term(self.signature, &family.base, &vars).parenthesised(),
        };
        Math::Apply { items: vec![layer.superscript(count), base] }
    }

    /// Whether a variable that stands for any normal form must stand for the same one twice.
    fn is_repeated(&self, var: VarId) -> bool {
        let lemma = &self.proved.lemma;
        let parts = lemma.families.iter().flat_map(|family| [&family.layer.term, &family.base]);
        let repeats = |term: &Term| term.vars().filter(|&other| other == var).count() > 1;
        !lemma.is_argument(var)
            && lemma.family(var).is_none()
            && parts.chain([&lemma.result]).any(repeats)
    }

    /// A name for the layers of an input, which no variable or symbol in the formula has.
    fn count_name(&self, var: VarId) -> Math {
        let lemma = &self.proved.lemma;
        let is_free = |name: &String| {
            let is_drawn = |index| {
                lemma.family(VarId(index)).is_none() && lemma.is_argument(VarId(index))
                    || self.is_repeated(VarId(index))
            };
            let mut drawn = lemma.vars.iter().enumerate().filter(|&(index, _)| is_drawn(index));
            drawn.all(|(_, var)| var.name != *name) && self.signature.symbol_named(name).is_none()
        };
        let numbered = (1..).map(|number| format!("n{number}"));
        let mut names =
            ["n", "m", "k", "i", "j"].map(String::from).into_iter().chain(numbered).filter(is_free);
        let index = lemma.inputs().position(|input| input == var).unwrap_or(0);
        Math::variable(&names.nth(index).unwrap_or_default())
    }

    fn count(&self, count: &Count) -> Math {
        let param = |param: Param| self.count_name(VarId(param.arg));
        Exprs { signature: self.signature, param: &param }
            .draw(&count.to_expr(&mut |var| Expr::param(var.0, 0)))
    }
}
