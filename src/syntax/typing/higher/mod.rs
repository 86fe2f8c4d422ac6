//! Types a system whose arguments may be functions. With no signature, the types are inferred over
//! the one sort `o`.

mod lift;
mod terms;
mod types;

use super::{Node, Typed, Vocabulary, typos};
use crate::syntax::message::{Message, Messages, Parse, code, count};
use crate::syntax::tree::{DEFAULT_SORT, Form, Name, RawRule, RawSystem, RawTerm, RawType};
use crate::trs::{Rule, Signature, Sort, SortId, Symbol, SymbolId, Trs, VarId, Variable};
use rustc_hash::{FxHashMap, FxHashSet};
use terms::{Item, Local, Place, Typer};
use types::{Type, Types};

/// Whether the system declares a function as an argument, has a lambda, or applies a variable.
pub fn is_higher_order(system: &RawSystem) -> bool {
    let listed = listed(system).filter(|_| system.infers_arities()).unwrap_or_default();
    let mut args = system.declarations.iter().flat_map(|symbol| &symbol.args);
    let mut nodes = system.rules.iter().flat_map(RawRule::nodes);
    system.allows_functions
        && (args.any(|arg| !arg.args.is_empty())
            || nodes.any(|node| {
                node.form == Form::Lambda
                    || !node.args.is_empty() && listed.contains(&node.head.text)
            }))
}

fn listed(system: &RawSystem) -> Option<FxHashSet<String>> {
    Some(system.variables.as_ref()?.iter().map(|var| var.name.text.clone()).collect())
}

/// A rule whose types may not be final yet.
struct Pending<'a> {
    raw: &'a RawRule,
    sides: [Vec<Item>; 2],
    locals: Vec<Local>,
    /// How many locals the left side binds.
    bound: usize,
}

pub fn check(system: &RawSystem, messages: &mut Messages) -> Typed {
    let variables = listed(system);
    let mut types = Types::default();
    let (vocabulary, symbols, names) = declare(system, variables.as_ref(), &mut types, messages);
    let is_variable = |name: &str| variables.as_ref().is_none_or(|listed| listed.contains(name));
    let mut pending = Vec::new();
    for raw in &system.rules {
        if messages.is_full() || raw.nodes().any(|node| system.unreadable.contains(&node.head.text))
        {
            continue;
        }
        let (text, of) = (messages.source.text, types.unknown());
        let mut typer = Typer::new(&vocabulary, text, &mut types, &symbols, &is_variable);
        let typed = typer.term(&raw.lhs, of, Place::Left).and_then(|left| {
            let bound = typer.locals.len();
            let sides = [left, typer.term(&raw.rhs, of, Place::Right)?];
            Ok(Pending { raw, sides, locals: typer.locals, bound })
        });
        pending.extend(messages.take(typed));
    }
    let mut signature = vocabulary.signature.clone();
    for (index, (&of, name)) in symbols.iter().zip(&names).enumerate() {
        let parts = types.parts(of, &mut signature).ok_or_else(|| lift::too_large(name.span));
        let (args, result) = messages.take(parts).unwrap_or((Vec::new(), SortId(0)));
        if args.iter().any(|&arg| signature.is_function(arg)) {
            signature.functions.inner.insert(SymbolId(index));
        }
        (signature.symbols[index].args, signature.symbols[index].result) = (args, result);
    }
    signature.functions.apply = Some(SymbolId(symbols.len()));
    signature.functions.inner.extend(signature.functions.apply);
    let name = String::new();
    signature.symbols.push(Symbol { name, args: Vec::new(), result: SortId(0), defined: true });
    let (mut rules, mut rule_spans, mut raws) = (Vec::new(), Vec::new(), Vec::new());
    for rule in &pending {
        if let Some(finished) = messages.take(finish(rule, &types, &vocabulary, &mut signature)) {
            rules.push(finished);
            raws.push(rule.raw);
            rule_spans.push(rule.raw.span);
        }
    }
    let vocabulary = Vocabulary::new(&signature);
    check_rules(&rules, &raws, &vocabulary, variables.is_none(), messages);
    rules.extend(signature.functions.lambdas.iter().cloned());
    let (trs, sorts_declared) = (Trs { signature, rules }, system.sorts_declared);
    Typed { trs, vocabulary, rule_spans, sorts_declared, variables }
}

/// The symbols with their types and places, as they are declared or first used. The vocabulary has
/// the base sorts, and the symbols' types only where those are first-order.
fn declare<'a>(
    system: &'a RawSystem,
    variables: Option<&FxHashSet<String>>,
    types: &mut Types,
    messages: &mut Messages,
) -> (Vocabulary, Vec<Type>, Vec<&'a Name>) {
    let mut signature = Signature::default();
    let (mut symbols, mut names) = (Vec::new(), Vec::<&Name>::new());
    let mut seen: FxHashMap<&str, usize> = FxHashMap::default();
    let mut sorts = FxHashMap::default();
    for declaration in &system.declarations {
        let (name, result) = (&declaration.name, declaration.result.clone());
        let raw = RawType { args: declaration.args.clone(), result };
        let (of, args, result) = declared(&raw, &mut signature, &mut sorts, types);
        let clash = match seen.get(&*name.text) {
            Some(&first) if types.unify(of, symbols[first]).is_ok() => continue,
            Some(_) => "is already declared, with another type. A symbol has one.",
            None if variables.is_some_and(|listed| listed.contains(&name.text)) => {
                "is declared both as a variable and as a symbol."
            }
            None => {
                seen.insert(&name.text, symbols.len());
                symbols.push(of);
                names.push(name);
                signature.symbols.push(Symbol {
                    name: name.text.clone(),
                    args,
                    result,
                    defined: false,
                });
                continue;
            }
        };
        messages.push(Message::error(name.span, format!("{} {clash}", code(&name.text))));
    }
    if signature.sorts.is_empty() {
        signature.sorts.push(Sort { name: DEFAULT_SORT.to_owned() });
    }
    for rule in system.rules.iter().filter(|_| system.infers_arities()) {
        let lambdas = rule.nodes().filter(|node| node.form == Form::Lambda);
        let bound: FxHashSet<&str> = lambdas.map(|node| &*node.head.text).collect();
        let left = rule.lhs.nodes.iter().filter(|node| node.form != Form::Lambda);
        let right = rule.rhs.nodes.iter().filter(|node| !bound.contains(&*node.head.text));
        for node in left.chain(right).filter(|node| node.form != Form::List || node.args.is_empty())
        {
            let name = &node.head;
            if !variables.is_some_and(|it| it.contains(&name.text))
                && !seen.contains_key(&*name.text)
            {
                seen.insert(&name.text, symbols.len());
                symbols.push(types.unknown());
                names.push(name);
                let (name, args) = (name.text.clone(), Vec::new());
                signature.symbols.push(Symbol { name, args, result: SortId(0), defined: false });
            }
        }
    }
    for head in system.rules.iter().filter_map(|rule| seen.get(&*rule.lhs.root().head.text)) {
        signature.symbols[*head].defined = true;
    }
    (Vocabulary::new(&signature), symbols, names)
}

/// A declared type, and the base sorts that its arguments and it end in.
fn declared(
    raw: &RawType,
    signature: &mut Signature,
    sorts: &mut FxHashMap<String, SortId>,
    types: &mut Types,
) -> (Type, Vec<SortId>, SortId) {
    let args = raw.args.iter().map(|arg| declared(arg, signature, sorts, types));
    let (args, ends): (Vec<Type>, Vec<SortId>) = args.map(|(of, _, end)| (of, end)).unzip();
    let result = *sorts.entry(raw.result.clone()).or_insert_with(|| {
        signature.sorts.push(Sort { name: raw.result.clone() });
        SortId(signature.sorts.len() - 1)
    });
    let base = types.base(result);
    (types.function(args, base), ends, result)
}

fn finish(
    Pending { raw, sides, locals, bound }: &Pending,
    types: &Types,
    vocabulary: &Vocabulary,
    signature: &mut Signature,
) -> Parse<Rule> {
    let is_symbol = |name: &str| vocabulary.find(name).is_some();
    let mut vars = lift::variables(locals, types, signature, &is_symbol)?;
    let mut side = |items| Ok(Node::tree(&lift::lift(items, &vars, types, signature, raw.span)?));
    let (lhs, rhs) = (side(&sides[0])?, side(&sides[1])?);
    if !lhs.is_call(signature) {
        let text = "A left side must start with the symbol that the rule defines.";
        return Err(Message::error(raw.lhs.root().span, text));
    }
    vars.truncate(*bound);
    Ok(Rule::new(lhs, rhs, vars, raw.weak))
}

/// Refuses what would make a function's being a value, or its being equal to another, unclear.
fn check_rules(
    rules: &[Rule],
    raws: &[&RawRule],
    vocabulary: &Vocabulary,
    guesses_variables: bool,
    messages: &mut Messages,
) {
    let signature = &vocabulary.signature;
    let holds_functions = signature.holds_functions();
    let has_lambdas = !signature.functions.lambdas.is_empty();
    let mut firsts = vec![None; signature.symbols.len()];
    let mut typos = typos::Typos::default();
    for (rule, raw) in rules.iter().zip(raws) {
        let (span, given) = (raw.lhs.root().span, rule.lhs.args().len());
        let (takes, first) = *firsts[rule.head().0].get_or_insert((given, span));
        if takes != given {
            let text = format!(
                "{} has {} here, but {} on line {}. Where functions are values, all rules of a \
                 symbol must take the same number of arguments.",
                code(&signature[rule.head()].name),
                count(given, "argument"),
                count(takes, "argument"),
                messages.source.line(first.start)
            );
            messages.push(Message::error(span, text));
        }
        let mut seen = vec![false; rule.vars.len()];
        let mut repeated = rule.lhs.vars().filter(|var| std::mem::replace(&mut seen[var.0], true));
        let may_hold_lambda = |var: &VarId| has_lambdas && holds_functions[rule.vars[var.0].sort.0];
        if let Some(var) = repeated.find(may_hold_lambda) {
            let text = format!(
                "{} occurs twice on this left side and may hold a lambda. Comparing lambdas \
                 is not supported.",
                code(&rule.vars[var.0].name)
            );
            messages.push(Message::error(span, text));
        }
        if guesses_variables {
            typos.warn_of_variables(raw, rule, vocabulary, messages);
        }
    }
}

/// A start term in postfix order, with its variables. Its lambdas are added to the system.
pub fn start_term(
    raw: &RawTerm,
    text: &str,
    trs: &mut Trs,
    allow_vars: bool,
) -> Parse<(Vec<Node>, Vec<Variable>)> {
    let (signature, mut types) = (&mut trs.signature, Types::default());
    let vocabulary = Vocabulary::new(signature);
    let known = signature.symbols.iter().map(|it| types.known(signature, &it.args, it.result));
    let symbols: Vec<Type> = known.collect();
    let (of, is_variable) = (types.unknown(), |_: &str| allow_vars);
    let mut typer = Typer::new(&vocabulary, text, &mut types, &symbols, &is_variable);
    let items = typer.term(raw, of, Place::Start)?;
    let Typer { locals, scope: free, .. } = typer;
    let is_symbol = |name: &str| vocabulary.find(name).is_some();
    let vars = lift::variables(&locals, &types, signature, &is_symbol)?;
    if let Some(&function) = free.iter().find(|&&it| signature.is_function(vars[it].sort)) {
        let Local { name, span, .. } = &locals[function];
        return Err(Message::error(*span, format!("The system has no symbol {}.", code(name))));
    }
    let before = signature.functions.lambdas.len();
    let nodes = lift::lift(&items, &vars, &types, signature, raw.root().span)?;
    trs.rules.extend(signature.functions.lambdas[before..].iter().cloned());
    Ok((nodes, if free.is_empty() { Vec::new() } else { vars }))
}
