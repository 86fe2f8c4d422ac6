//! The stated limits. Past one, the answer is a refusal that names it; `docs/limits.md` lists them.

/// The length of a text or file, in bytes.
pub const INPUT_BYTES: usize = 8 << 20;

/// How deeply a term in a rule may be nested.
pub const TERM_DEPTH: usize = 500;

/// The length of a text in notations beyond the core grammar, in bytes.
pub const NOTATION_BYTES: usize = 256 << 10;

/// How deeply a term in those notations may be nested. Each element of a list is a level.
pub const NOTATION_DEPTH: usize = 100;

/// How deeply an expression may be nested.
pub const EXPRESSION_DEPTH: usize = 64;

/// The words and signs of one expression.
pub const EXPRESSION_LENGTH: usize = 10_000;

/// The words and signs of all the expressions in one text.
pub const EXPRESSIONS_LENGTH: usize = 250_000;

/// The arrows in one type of a higher-order system, and its different function types.
pub const TYPE_SIZE: usize = 256;
pub const FUNCTION_TYPES: usize = 1000;

/// The different uses of `F.c`, `F.s` and `iterate` in one tuple.
pub const TUPLE_CALLS: usize = 200;

/// The applications that are worked out for one higher-order rule, and the unknowns that they give.
pub const APPLICATIONS: usize = 20_000;
pub const UNKNOWNS: usize = 2_000;

/// The attributes in one XML file.
pub const XML_ATTRIBUTES: usize = 1000;

/// The characters of one name.
pub const NAME_LENGTH: usize = 256;

/// The declared symbols and their arguments, counted together.
pub const SIGNATURE_SIZE: usize = 500_000;

/// The arguments of one symbol.
pub const ARITY: usize = 256;

/// The components of one size.
pub const SIZE_COMPONENTS: usize = 64;

/// The digits of a number as written.
pub const NUMBER_DIGITS: usize = 100_000;

/// The `k` in `x^k`, where nested exponents multiply.
pub const EXPONENT: u32 = 256;

/// The terms of a polynomial that is computed from the tuples.
pub const POLYNOMIAL_TERMS: usize = 10_000;

/// The degree of such a polynomial.
pub const POLYNOMIAL_DEGREE: u32 = 256;

/// The terms that are added or multiplied in working out one rule.
pub const POLYNOMIAL_WORK: usize = 2_000_000;

/// The binary digits of a computed number.
pub const NUMBER_BITS: usize = 1 << 17;

/// The symbols in a start term, with numerals and lists written out.
pub const START_TERM_SIZE: usize = 2_000_000;

/// The messages reported for one text.
pub const DIAGNOSTICS: usize = 100;

/// What a share link may unpack to, in bytes.
pub const LINK_BYTES: usize = 2 << 20;

/// The files and folders in a zip of hand-ins, with those of the zips inside it.
pub const ZIP_ENTRIES: usize = 10_000;

/// The bytes of such a zip, and those of all that it unpacks to.
pub const ZIP_BYTES: usize = 256 << 20;

/// The steps of one derivation in a lower bound's witness.
pub const WITNESS_STEPS: usize = 500;

/// The lemmas in a lower bound's witness.
pub const WITNESS_LEMMAS: usize = 100;

/// The symbols in one term of a witness's derivation.
pub const WITNESS_TERM_SIZE: usize = 2_000;

/// The symbols in the largest start term of a growth plot.
pub const GROWTH_SIZE: u32 = 200;

/// The steps of one run to normal form, weak ones included.
pub const RUN_STEPS: u32 = 10_000_000;

/// The steps of a derivation that is shown step by step.
pub const DERIVATION_STEPS: u32 = 200_000;

/// The distinct subterms held during one run or derivation.
pub const STORED_TERMS: usize = 4_000_000;

/// The bytes of a printed normal form. Shared subterms can make it exponentially long.
pub const PRINTED_TERM_BYTES: usize = 16 << 20;
