//! Seeded properties: what is printed reads back, and a damaged text never does harm.

use crate::{SAMPLES, assert_reads_back, problem, underlined};
use tuplab::algebra::{Condition, Expr, Number, SizeDomain, Tuple};
use tuplab::claim::Problem;
use tuplab::random::Random;
use tuplab::syntax::diagnostic::TextEdit;
use tuplab::syntax::{complete, highlight, print, read, skeleton};
use tuplab::trs::{Rule, Signature, Sort, SortId, Symbol, Term, Trs, VarId, Variable, infer_sorts};

const AWKWARD: [&str; 40] = [
    "x",
    "x_l",
    "l",
    "0",
    "1",
    "2x",
    "s",
    "vars",
    "size",
    "set",
    "refund",
    "by",
    "max",
    "inf",
    "if",
    "then",
    "+",
    "::",
    "[]",
    "->",
    "#",
    "|",
    "a|b",
    "\\",
    "\\u{41}",
    "a\nb",
    "a\r",
    " ",
    "```",
    "(*",
    "<img src=x>",
    "Signature",
    "RULES",
    "x²",
    "ﬁ",
    "𝑥",
    "é",
    "🙂",
    "\u{200b}",
    "log₂",
];

struct Generator(Random);

impl Generator {
    fn names(&mut self, count: usize) -> Vec<String> {
        let mut names = AWKWARD;
        self.0.shuffle(&mut names);
        names[..count].iter().map(|name| name.to_string()).collect()
    }

    /// Each sort has a constant, and those come first, so that sorts are numbered as a reader does.
    fn signature(&mut self) -> Signature {
        let sorts = 1 + self.0.below(3);
        let symbols = self.names(8).into_iter().enumerate().map(|(index, name)| {
            let (arity, result) =
                if index < sorts { (0, index) } else { (self.0.below(4), self.0.below(sorts)) };
            let args = (0..arity).map(|_| SortId(self.0.below(sorts))).collect();
            Symbol { name, args, result: SortId(result), defined: false }
        });
        let symbols = symbols.collect();
        Signature {
            stuck: Default::default(),
            functions: Default::default(),
            sorts: self.names(sorts).into_iter().map(|name| Sort { name }).collect(),
            symbols,
        }
    }

    /// New variables take their names from `unused`.
    fn term(
        &mut self,
        signature: &Signature,
        sort: SortId,
        depth: usize,
        vars: &mut Vec<Variable>,
        unused: &mut Vec<String>,
    ) -> Term {
        if depth < 3 && self.0.below(2) == 0 {
            vars.extend(unused.pop().map(|name| Variable { name, sort }));
            if let Some(index) = vars.iter().rposition(|var| var.sort == sort) {
                return Term::Var(VarId(index));
            }
        }
        let fits = |symbol: &Symbol| symbol.result == sort && (depth > 0 || symbol.arity() == 0);
        let symbol = *self
            .0
            .pick(&signature.symbol_ids().filter(|&id| fits(&signature[id])).collect::<Vec<_>>());
        let args = signature[symbol]
            .args
            .iter()
            .map(|&sort| self.term(signature, sort, depth - 1, vars, unused));
        Term::App(symbol, args.collect())
    }

    fn rule(&mut self, signature: &Signature) -> Rule {
        let mut unused = self.names(12);
        unused.retain(|name| signature.symbol_named(name).is_none());
        let (sort, mut vars) = (SortId(self.0.below(signature.sorts.len())), Vec::new());
        let lhs = self.term(signature, sort, 3, &mut vars, &mut unused);
        let rhs = self.term(signature, sort, 2, &mut vars, &mut Vec::new());
        Rule::new(lhs, rhs, vars, self.0.below(4) == 0)
    }

    fn number(&mut self) -> Number {
        Number::from(1 + self.0.below(6)) / Number::from(1 + self.0.below(3))
    }

    /// In the shapes that the reader gives: an operation on plain numbers would be worked out.
    fn expr(&mut self, params: &[Expr], depth: usize) -> Expr {
        let mut inner = || self.expr(params, depth - 1);
        if depth == 0 {
            return match self.0.below(4) {
                0 => Expr::Const(self.number()),
                _ if params.is_empty() => Expr::Hole,
                _ => self.0.pick(params).clone(),
            };
        }
        let (a, b) = (inner(), inner());
        let varying = Expr::Add(vec![b.clone(), Expr::Hole]);
        match self.0.below(13) {
            0 => Expr::Add(vec![a, b]),
            1 => Expr::Mul(vec![a, b]),
            2 => Expr::Monus(a.into(), b.into()),
            3 if !matches!(a, Expr::Const(_)) => Expr::Div(a.into(), self.number()),
            4 => Expr::Pow(a.into(), self.0.below(4) as u32),
            5 => Expr::Exp(2, varying.into()),
            6 => Expr::Max(vec![a, b]),
            7 => Expr::Min(vec![a]),
            8 => Expr::Floor(a.into()),
            9 => Expr::Log2(Expr::Ceil(a.into()).into()),
            10 => {
                Expr::If(vec![Condition { left: a.clone(), right: b.clone() }], a.into(), b.into())
            }
            _ => a,
        }
    }

    fn problem(&mut self) -> Problem {
        let signature = self.signature();
        let rules = (0..1 + self.0.below(4)).map(|_| self.rule(&signature)).collect();
        let mut problem = Problem::new(Trs::new(signature, rules));
        let interpretation = problem.method.interpretation_mut();
        for domain in &mut interpretation.domains {
            if let width @ 1.. = self.0.below(4) {
                *domain = SizeDomain::Components(self.names(width));
            }
        }
        for (symbol, tuple) in
            problem.trs.signature.symbols.iter().zip(&mut interpretation.tuples).skip(1)
        {
            let width = |sort: &SortId| interpretation.domains[sort.0].width();
            let params = |arrived: usize| -> Vec<Expr> {
                let args = symbol.args[..arrived].iter().enumerate();
                args.flat_map(|(arg, sort)| {
                    (0..width(sort)).map(move |index| Expr::param(arg, index))
                })
                .collect()
            };
            let cost = (0..=symbol.arity()).map(|arrived| self.expr(&params(arrived), 1)).collect();
            let size =
                (0..width(&symbol.result)).map(|_| self.expr(&params(symbol.arity()), 3)).collect();
            *tuple =
                Some(Tuple { params: self.names(symbol.arity()), cost, size, calls: Vec::new() });
        }
        problem
    }
}

#[test]
fn a_printed_problem_reads_back_whatever_its_names() {
    for seed in 0..1000 {
        let problem = Generator(Random::new(seed)).problem();
        assert_reads_back(&problem);
        let inferred = infer_sorts(&problem.trs);
        assert_eq!(infer_sorts(&inferred).signature.symbols, inferred.signature.symbols);
        assert_reads_back(&Problem::new(inferred));
    }
}

#[test]
fn a_variable_named_like_a_symbol_is_printed_apart() {
    let mut clashing = problem("vars x y\nf x y -> g c y x");
    clashing.trs.rules[0].vars.iter_mut().for_each(|var| var.name = "c".to_owned());
    assert!(print(&clashing).ends_with("f c_1 c_2 -> g c c_2 c_1\n"));
}

#[test]
fn a_damaged_text_is_read_or_refused_with_places_inside_it() {
    let mut random = Random::new(8);
    let texts = [
        &SAMPLES[..],
        &[
            include_str!("../cases/check/paper-corrected.tup"),
            include_str!("../cases/check/toyama.tup"),
        ],
    ]
    .concat();
    let mut outcomes = [0, 0];
    for _ in 0..4000 {
        let mut chars: Vec<char> = random.pick(&texts).chars().collect();
        for _ in 0..=random.below(2) {
            let at = random.below(chars.len() - 3);
            let insert = *random.pick(&[
                "", "", "(", ")", "<", ">", "[", ",", "\n", "=", "|", "→", "🙂", "²", "?", ".",
            ]);
            chars.splice(at..at + random.below(3), insert.chars());
        }
        let text: String = chars.into_iter().collect();
        assert!(highlight(&text).tokens.windows(2).all(|pair| pair[0].to <= pair[1].from));
        let cursor = random.below(text.len());
        assert!(complete(&text, cursor).from <= cursor);
        match read(&text) {
            Ok(reading) => {
                assert_reads_back(&reading.problem);
                let filled = problem(&TextEdit::apply(&text, &skeleton(&text).unwrap()));
                assert!(
                    filled.trs == reading.problem.trs
                        && filled.interpretation().tuples.iter().all(Option::is_some)
                );
                outcomes[0] += 1;
            }
            Err(errors) => {
                for error in errors {
                    assert!(text.contains(&underlined(&text, error.range)));
                    assert!(
                        error.fixes.iter().all(|fix| TextEdit::apply(&text, &fix.edits) != text),
                        "{error} in\n{text}"
                    );
                }
                outcomes[1] += 1;
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 300), "{outcomes:?}");
}
