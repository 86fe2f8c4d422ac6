//! How the bound follows from a compatible interpretation, and by which of the paper's lemmas.

use super::formula;
use super::symbol::{Classes, class_name};
use crate::algebra::{Rate, SizeDomain};
use crate::check::Proof;
use crate::check::class::Class;
use crate::check::setting::Setting;
use crate::trs::SymbolId;
use crate::view::math::{Math, Prose, prose};
use crate::view::proof::DataSizeView;

pub fn data_sizes(setting: &Setting, proof: &Proof) -> Vec<DataSizeView> {
    let signature = setting.signature();
    let mut views = Vec::new();
    for (sort, rates) in signature.sort_ids().zip(proof.data_rates()) {
        for (index, &rate) in rates.iter().enumerate() {
            let component = match setting.domain(sort) {
                SizeDomain::Components(names) => Some(names[index].clone()),
                _ => None,
            };
            views.push(DataSizeView {
                sort: signature[sort].name.clone(),
                component,
                growth: growth(rate),
            });
        }
    }
    views
}

fn growth(rate: Rate) -> Math {
    match rate.bound() {
        _ if rate == Rate::Zero => Math::number(0),
        Some(bound) => formula::bound(bound).math,
        None => Math::word("∞"),
    }
}

/// `classes` is indexed by symbol.
pub fn paragraphs(
    setting: &Setting,
    proof: &Proof,
    classes: &[Classes],
    bound: Rate,
) -> Vec<Prose> {
    let signature = setting.signature();
    let symbols = || signature.symbol_ids().zip(classes);
    let numeric = |id: SymbolId| !setting.is_set(signature[id].result);
    let worst = |defined: bool, class: fn(&Classes) -> Option<Class>| {
        let chosen = symbols().filter(|&(id, _)| signature[id].defined == defined && numeric(id));
        let classes = chosen.map(|(_, classes)| class(classes).unwrap_or(Class::Infinite));
        classes.max().unwrap_or(Class::Constant)
    };
    let constructors = worst(false, |classes| classes.size);
    let sizes = worst(true, |classes| classes.size).max(constructors);
    let costs = classes.iter().filter_map(|classes| classes.cost).max().unwrap_or(Class::Constant);

    let steps = if setting.written.rules.iter().any(|rule| rule.is_weak()) {
        "strict steps"
    } else {
        "steps"
    };
    let mut paragraphs = vec![prose![format!(
        "Every rule is paid for and every function is monotone. So a basic term takes no more \
         innermost {steps} than the cost of its head symbol, at the sizes of its arguments."
    )]];
    // A class that could not be worked out in time says nothing of the lemmas.
    let is_classified = symbols().all(|(id, classes)| classes.size.is_some() || !numeric(id))
        && classes.iter().all(|it| it.cost.is_some());
    paragraphs.extend(is_classified.then(|| on_data(proof, constructors)));
    let dearest = signature.defined_symbols().find(|&id| proof.bound_of(id) == Some(bound));
    paragraphs.extend(dearest.map(|id| {
        let (symbol, bound) = (formula::symbol(signature, id), formula::bound(bound).math);
        match proof.bound() {
            Some(Rate::CONSTANT) => prose!["At those sizes every cost is ", bound, "."],
            Some(Rate::Finite) => {
                prose!["At those sizes the cost of ", symbol, " is finite, but may outgrow 2^O(n)."]
            }
            _ => prose![
                "At those sizes the cost of ",
                symbol,
                " is ",
                bound,
                ", and none is larger."
            ],
        }
    }));
    if !is_classified {
        return paragraphs;
    }
    let lemma = "the paper's lemma on runtime bounds";
    paragraphs.push(prose![match () {
        _ if setting.has_sets() => format!("Since {lemma} is about numeric sizes, it is not used."),
        _ if sizes <= Class::Logarithmic && costs <= Class::Additive => format!(
            "All sizes are logarithmically bounded and all costs additive, so case (i) of {lemma} \
             applies: it promises O(log n)."
        ),
        _ if sizes.max(costs) <= Class::Additive => format!(
            "All sizes and costs are additive, so case (ii) of {lemma} applies: it promises O(n)."
        ),
        _ if constructors <= Class::Additive && sizes.max(costs) <= Class::Polynomial => format!(
            "The constructors are additive and everything else is polynomially bounded, so case \
             (iii) of {lemma} applies: it promises O(n^k) for some k."
        ),
        _ if constructors > Class::Additive => {
            format!("No case of {lemma} applies, since the constructors are not all shown to be additive.")
        }
        _ =>
            format!("No case of {lemma} applies, since some function is not shown to be polynomially bounded."),
    }]);
    paragraphs
}

fn on_data(proof: &Proof, constructors: Class) -> Prose {
    let worst = proof.data_rates().iter().flatten().copied().max().unwrap_or(Rate::Zero);
    let lemma = "the paper's lemma on the sizes of data terms";
    let (mut paragraph, promised) = match constructors {
        class if class <= Class::Additive => (
            prose![format!("The constructors are additive, so by case (i) of {lemma}")],
            Rate::LINEAR,
        ),
        Class::Linear => (
            prose![format!(
                "The constructors are linearly bounded but not all shown to be additive, so by case (ii) of {lemma}"
            )],
            Rate::Exponential,
        ),
        class => {
            let start = format!(
                "Some constructor's size is only shown to be {}, so {lemma} does not apply. Taking all \
                 constructors together, the largest size of a data term of n symbols is ",
                class_name(class)
            );
            return prose![
                start.replace("only shown to be unbounded", "unbounded"),
                growth(worst),
                "."
            ];
        }
    };
    paragraph.extend(prose![", a data term of n symbols has sizes in ", growth(promised), "."]);
    if worst < promised {
        let better = " Following each component through all constructors improves that to ";
        paragraph.extend(prose![better, growth(worst.max(Rate::CONSTANT)), "."]);
    }
    paragraph
}
