//! Random rewrite systems, terms and expressions over one small signature, as `.tup` text.

#![allow(dead_code, reason = "each test target uses a different part")]

use tuplab::claim::Problem;
use tuplab::random::Random;

pub fn read(text: &str) -> Problem {
    tuplab::syntax::read(text).unwrap_or_else(|errors| panic!("{}\n{text}", errors[0])).problem
}

/// The seeds of a property test. `TUPLAB_SEED_FACTOR=100` runs a hundred times as many.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("TUPLAB_SEED_FACTOR").map_or(1, |factor| factor.parse().unwrap())
}

/// Each symbol with its argument sorts and result sort; the first four are constructors.
pub const SYMBOLS: [(&str, &[&str], &str); 9] = [
    ("0", &[], "nat"),
    ("s", &["nat"], "nat"),
    ("nil", &[], "list"),
    ("cons", &["nat", "list"], "list"),
    ("f", &["nat", "nat"], "nat"),
    ("g", &["nat"], "nat"),
    ("h", &["list", "nat"], "list"),
    ("k", &["list"], "nat"),
    ("c", &[], "nat"),
];
pub const CONSTRUCTORS: usize = 4;

/// What rules may look like. Patterns are rarely complete, so calls get stuck.
#[derive(Clone, Copy, Debug)]
pub struct Features {
    pub defined_in_patterns: bool,
    pub repeated_variables: bool,
    pub weak_rules: bool,
    pub function_types: bool,
}

impl Features {
    pub const ALL: Self = Self {
        defined_in_patterns: true,
        repeated_variables: true,
        weak_rules: true,
        function_types: true,
    };

    /// Left-linear constructor systems, with weak rules.
    pub const PROGRAMS: Self = Self {
        defined_in_patterns: false,
        repeated_variables: false,
        weak_rules: true,
        function_types: false,
    };
}

pub fn one_in(random: &mut Random, count: usize) -> bool {
    random.below(count) == 0
}

pub fn signature() -> String {
    let line = |(name, args, result): &(&str, &[&str], &str)| {
        format!("{name} : {}\n", [args, &[*result][..]].concat().join(" -> "))
    };
    SYMBOLS.iter().map(line).collect()
}

/// A signature and `count` rules.
pub fn system(random: &mut Random, count: usize, features: Features) -> String {
    signature() + &(0..count).map(|_| rule(random, features) + "\n").collect::<String>()
}

pub fn rule(random: &mut Random, features: Features) -> String {
    let mut vars = Vec::new();
    let (head, mut args, result) = *random.pick(&SYMBOLS[CONSTRUCTORS..]);
    let is_partial = features.function_types && matches!(head, "f" | "g") && one_in(random, 5);
    if is_partial {
        args = &args[1..];
    }
    let patterns: Vec<_> =
        args.iter().map(|sort| pattern(random, sort, 2, features, &mut vars)).collect();
    let right = match random.below(3) {
        _ if !is_partial => term(random, result, 3, &vars),
        0 => format!("f {}", term(random, "nat", 1, &vars)),
        1 => "g".to_owned(),
        _ => "s".to_owned(),
    };
    let arrow = if features.weak_rules && one_in(random, 5) { "->=" } else { "->" };
    format!("{head} {} {arrow} {right}", patterns.join(" "))
}

type Vars = Vec<(String, &'static str)>;

fn pattern(
    random: &mut Random,
    sort: &'static str,
    depth: usize,
    features: Features,
    vars: &mut Vars,
) -> String {
    if depth == 0 || random.below(5) < 2 {
        let earlier = vars.iter().find(|var| var.1 == sort);
        if let Some((name, _)) =
            earlier.filter(|_| features.repeated_variables && one_in(random, 4))
        {
            return name.clone();
        }
        vars.push((format!("v{}", vars.len()), sort));
        return format!("v{}", vars.len() - 1);
    }
    let calls = features.defined_in_patterns && one_in(random, 5);
    let heads = if calls { &SYMBOLS[CONSTRUCTORS..] } else { &SYMBOLS[..CONSTRUCTORS] };
    applied(random, heads, sort, &mut |random, sort| {
        pattern(random, sort, depth - 1, features, vars)
    })
}

/// Any term of the sort; with no variables, a ground one.
pub fn term(random: &mut Random, sort: &str, depth: usize, vars: &Vars) -> String {
    let usable: Vec<_> = vars.iter().filter(|var| var.1 == sort).collect();
    if !usable.is_empty() && (depth == 0 || one_in(random, 3)) {
        return random.pick(&usable).0.clone();
    }
    if depth == 0 {
        return if sort == "nat" { "0" } else { "nil" }.to_owned();
    }
    applied(random, &SYMBOLS, sort, &mut |random, sort| term(random, sort, depth - 1, vars))
}

fn applied(
    random: &mut Random,
    heads: &[(&str, &[&'static str], &str)],
    sort: &str,
    arg: &mut dyn FnMut(&mut Random, &'static str) -> String,
) -> String {
    let (head, args, _) =
        **random.pick(&heads.iter().filter(|one| one.2 == sort).collect::<Vec<_>>());
    let args: String = args.iter().map(|sort| format!(" {}", arg(random, sort))).collect();
    if args.is_empty() { head.to_owned() } else { format!("({head}{args})") }
}

/// How much of the expression language is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Language {
    Polynomials,
    MaxPolynomials,
    /// With rounding, logarithms and powers; whole on whole numbers.
    Monotone,
    /// With subtraction and conditions.
    Whole,
    Fractions,
}

pub const LANGUAGES: [Language; 5] = [
    Language::Polynomials,
    Language::MaxPolynomials,
    Language::Monotone,
    Language::Whole,
    Language::Fractions,
];

pub fn expr(random: &mut Random, params: &[String], depth: usize, language: Language) -> String {
    if depth == 0 || one_in(random, 6) {
        return match params.is_empty() || one_in(random, 4) {
            true => random.below(4).to_string(),
            false => random.pick(params).clone(),
        };
    }
    let choice = random.below([6, 8, 13, 16, 18][language as usize]);
    let leaf = expr(random, params, 0, language);
    let number = 2 + random.below(3);
    let mut inner = || expr(random, params, depth - 1, language);
    match choice {
        0..=2 => format!("({} + {})", inner(), inner()),
        3 => format!("({} + {})", inner(), number - 1),
        4 => format!("({number} * {})", inner()),
        5 => format!("({leaf} * {})", inner()),
        6 | 7 => format!("max({}, {})", inner(), inner()),
        8 => format!("min({}, {})", inner(), inner()),
        9 => format!("floor({} / {number})", inner()),
        10 => format!("ceil({} / {number})", inner()),
        11 => format!("log2({})", inner()),
        12 => format!("(2^{leaf})"),
        13 | 14 => format!("({} - {})", inner(), inner()),
        15 => format!("(if {leaf} >= {} then {} else {})", inner(), inner(), inner()),
        _ => format!("({} / {number})", inner()),
    }
}
