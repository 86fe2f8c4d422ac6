//! Case split: one rule for each form that a variable's value can have.

use super::{MAX_TERM_SIZE, Refusal, Replay};
use crate::trs::{Rule, SymbolId, Term, VarId, Variable};

impl Replay {
    /// The value is a normal form, so its head is a constructor of its sort, or else no pattern of
    /// a constructor system looks into it. The last case is always there: the sorts may have been
    /// inferred, and then a start term can hold data of another sort.
    pub(super) fn split(&mut self, rule: &Rule, variable: &str) -> Result<Vec<Rule>, Refusal> {
        let index = rule.vars.iter().position(|var| var.name == variable);
        let var = VarId(index.ok_or(Refusal::NoSuchVariable)?);
        let sort = rule.vars[var.0].sort;
        self.trs.signature.add_stuck(sort);
        let mut after = Vec::new();
        for constructor in self.trs.signature.constructors_of(sort).collect::<Vec<_>>() {
            let case = self.case(rule, var, constructor);
            if case.lhs.size() > MAX_TERM_SIZE {
                return Err(Refusal::TooLarge);
            }
            after.extend(self.unfold(&case)?);
        }
        Ok(after)
    }

    /// The rule with `constructor`, applied to new variables, in place of `var`.
    fn case(&self, rule: &Rule, var: VarId, constructor: SymbolId) -> Rule {
        let signature = &self.trs.signature;
        let mut case = rule.clone();
        let stem = std::mem::take(&mut case.vars[var.0].name);
        let mut fields = Vec::new();
        for &sort in &signature[constructor].args {
            fields.push(Term::Var(VarId(case.vars.len())));
            case.vars.push(Variable { name: case.fresh_name(&stem, signature), sort });
        }
        let pattern = Term::App(constructor, fields);
        let image = |other| if other == var { pattern.clone() } else { Term::Var(other) };
        let (lhs, rhs) = (rule.lhs.map_vars(&image), rule.rhs.map_vars(&image));
        let order: Vec<_> = lhs.vars().collect();
        let renumber = |old| Term::Var(VarId(order.iter().take_while(|&&v| v != old).count()));
        Rule {
            lhs: lhs.map_vars(&renumber),
            rhs: rhs.map_vars(&renumber),
            vars: order.iter().map(|var| case.vars[var.0].clone()).collect(),
            ..case
        }
    }
}
