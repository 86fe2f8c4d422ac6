//! What a proof may use beyond one interpretation of the given rules.

use crate::transform::Step;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Technique {
    UnreachableRules,
    IdleCalls,
    CaseSplit,
    Unfolding,
    Amortisation,
    SharedInput,
    Guards,
    Specialisation,
    /// `by innermost`.
    Innermost,
}

impl Technique {
    /// Those that an exercise can allow by name.
    pub const ALL: &[Technique] = &[
        Technique::UnreachableRules,
        Technique::IdleCalls,
        Technique::CaseSplit,
        Technique::Unfolding,
        Technique::Amortisation,
        Technique::Guards,
        Technique::Specialisation,
        Technique::Innermost,
        Technique::SharedInput,
    ];

    pub fn of(step: &Step) -> Self {
        match step {
            Step::Drop { .. } => Technique::UnreachableRules,
            Step::Skip { .. } => Technique::IdleCalls,
            Step::Split { .. } => Technique::CaseSplit,
            Step::Unfold { .. } => Technique::Unfolding,
        }
    }

    /// How answers list it. Scripts depend on these words.
    pub fn name(self) -> &'static str {
        match self {
            Technique::UnreachableRules => "unreachable rules",
            Technique::IdleCalls => "idle calls",
            Technique::CaseSplit => "case split",
            Technique::Unfolding => "unfolding",
            Technique::Amortisation => "amortisation",
            Technique::SharedInput => "shared input",
            Technique::Guards => "guards",
            Technique::Specialisation => "specialisation",
            Technique::Innermost => "reduction to innermost",
        }
    }

    pub fn names(techniques: &[Technique]) -> Vec<String> {
        techniques.iter().map(|technique| technique.name().to_owned()).collect()
    }
}
