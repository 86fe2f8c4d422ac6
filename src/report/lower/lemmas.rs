//! The lemmas of a lower bound in words.

use super::paragraph;
use crate::algebra::Rate;
use crate::algebra::{Expr, Param};
use crate::check::lower::{Conclusion, Count, Proved};
use crate::claim::witness::{By, Family};
use crate::report::formula::{self, Exprs};
use crate::report::plain;
use crate::trs::{Signature, Term, VarId, Variable};
use crate::view::lower::LowerParagraph;
use crate::view::math::Math;

pub(super) fn paragraphs(
    signature: &Signature,
    bound: Rate,
    lemmas: &[Proved],
) -> Vec<LowerParagraph> {
    let notation = "Each lemma follows an innermost derivation on data built in layers. An exponent \
                    repeats a layer, whose □ holds the next one, and _ is any normal form.";
    let mut paragraphs = vec![paragraph(notation, [])];
    paragraphs
        .extend(lemmas.iter().enumerate().map(|(index, proved)| lemma(signature, index, proved)));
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
            format!("This takes at least {} strict steps", plain(&drawing.count(steps))),
            call.infix("→ ⋯ →", drawing.term(&lemma.result)),
        ),
        Conclusion::TwoCalls => ("This makes two calls with one layer fewer, so each layer doubles its steps".into(), call),
        Conclusion::Doubling => ("Each layer at least doubles the result of this call, and the next layer walks over that".into(), call),
        Conclusion::Endless => ("With a layer or more, this leads to itself with no fewer layers, and so never ends".into(), call),
    };
    paragraph(format!("{text}. {claim}:"), [formula])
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
                None if lemma.is_argument(*var) => Math::variable(&lemma.vars[var.0].name),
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
        let Proved { lemma, conclusion } = self.proved;
        let name = |(index, var): (usize, &Variable)| Variable {
            name: if index == family.var().0 { "□" } else { "_" }.to_owned(),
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
        let base = formula::term(self.signature, &family.base, &vars);
        let base = if family.base.args().is_empty() { base } else { base.parenthesised() };
        Math::Apply { items: vec![layer.superscript(count), base] }
    }

    fn count_name(&self, var: VarId) -> Math {
        let index = self.proved.lemma.inputs().position(|input| input == var).unwrap_or(0);
        match ["n", "m", "k"].get(index) {
            Some(name) => Math::variable(name),
            None => Math::variable("n").subscript(Math::number(index + 1)),
        }
    }

    fn count(&self, count: &Count) -> Math {
        let param = |param: Param| self.count_name(VarId(param.arg));
        Exprs { signature: self.signature, param: &param }
            .draw(&count.to_expr(&mut |var| Expr::param(var.0, 0)))
    }
}
