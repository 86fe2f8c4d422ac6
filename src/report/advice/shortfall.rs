//! What the left side of a failing inequality lacks.

use super::listed;
use crate::algebra::{Expr, Poly};
use crate::check::model::{Requirement, RuleModel};
use crate::check::setting::Setting;
use crate::report::computation::Computation;
use crate::report::example;
use crate::report::written::Written;
use crate::view::math::{Prose, prose};

pub fn text(setting: &Setting, rule: usize, requirement: Requirement) -> Prose {
    let model = &RuleModel::new(setting, &setting.trs.rules[rule]);
    let (written, steps) = (Written(model), model.steps(requirement));
    let (left, right) = Computation::new(model).sides(requirement);
    let owed = right.and_then(|right| match steps {
        0 => Ok(right),
        _ => written.simplify(&Expr::Add(vec![right, Expr::Const(steps.into())])),
    });
    let mut text = prose![
        format!(
            "In rule {}, the {} of the left side is ",
            rule + 1,
            example::label(model, requirement)
        ),
        written.draw(&left),
        if steps > 0 {
            ", and the step and the right side need "
        } else {
            ", and that of the right is "
        },
        written.draw(&owed),
        ".",
    ];
    let poly = |side: &Result<Expr, _>| Poly::from_expr(side.as_ref().ok()?);
    let Some((left, owed)) = poly(&left).zip(poly(&owed)) else { return text };
    let lack = &owed - &left;
    let drawn = |poly: &Poly<_>| written.draw(&Ok(poly.to_expr(&mut Expr::Param)));
    if lack.is_absolutely_positive() {
        text.extend(prose![" So it is short by ", drawn(&lack), "."]);
    } else {
        let short = lack.positive_part().into_terms().into_iter().rev();
        let terms = short.map(|(monomial, _)| match monomial.is_one() {
            true => prose!["the constant"],
            false => prose!["the term in ", drawn(&Poly::term(monomial, 1.into()))],
        });
        text.extend([prose![" It falls short in "], listed(terms.collect()), prose!["."]].concat());
    }
    text
}
