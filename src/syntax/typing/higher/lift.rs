//! Turns typed terms into first-order nodes, with a symbol and a rule for each lambda.

use super::terms::{Item, Local};
use super::types::{Type, Types};
use crate::limits;
use crate::sorted::Sorted;
use crate::syntax::message::{Message, Parse};
use crate::syntax::print::distinct_names;
use crate::syntax::source::Span;
use crate::syntax::typing::Node;
use crate::trs::{Rule, Signature, Symbol, SymbolId, Term, VarId, Variable};

pub fn too_large(span: Span) -> Message {
    let (parts, types) = (limits::TYPE_SIZE, limits::FUNCTION_TYPES);
    let text =
        format!("A type here is past the limits of {parts} parts and {types} function types.");
    Message::error(span, text)
}

/// The locals with their sorts, and with names that differ from each other and from the symbols'.
pub fn variables(
    locals: &[Local],
    types: &Types,
    signature: &mut Signature,
    is_symbol: &dyn Fn(&str) -> bool,
) -> Parse<Vec<Variable>> {
    let names = distinct_names(locals.iter().map(|local| &*local.name), is_symbol);
    let variable = |(local, name): (&Local, String)| {
        let sort = types.sort(local.of, signature).ok_or_else(|| too_large(local.span))?;
        Ok(Variable { name, sort })
    };
    locals.iter().zip(names).map(variable).collect()
}

/// The term in postfix order. Its variables keep their numbers in `vars`.
pub fn lift(
    items: &[Item],
    vars: &[Variable],
    types: &Types,
    signature: &mut Signature,
    span: Span,
) -> Parse<Vec<Node>> {
    let (mut nodes, mut starts, mut lambdas) = (Vec::new(), Vec::new(), Vec::new());
    for &item in items {
        match item {
            Item::Var(local) => nodes.push(Node::Var(VarId(local))),
            Item::Symbol { symbol, args } => nodes.push(Node::App { symbol, args }),
            Item::Chain { times, .. }
                if nodes.len().saturating_add(times) > limits::START_TERM_SIZE =>
            {
                return Err(Message::past_limit(
                    span,
                    "This term",
                    limits::START_TERM_SIZE,
                    "symbols",
                ));
            }
            Item::Chain { base, step, times } => {
                nodes.push(Node::App { symbol: base, args: 0 });
                let link = Node::App { symbol: step, args: signature[step].arity() };
                nodes.extend(std::iter::repeat_n(link, times));
            }
            Item::Applied { args } => {
                let apply = signature.functions.apply.filter(|_| args > 0);
                nodes.extend(apply.map(|symbol| Node::App { symbol, args: args + 1 }));
            }
            Item::BodyStarts => starts.push(nodes.len()),
            Item::BodyEnds { bound, body } => {
                let term = Node::tree(&nodes.split_off(starts.pop().unwrap_or_default()));
                let mut own: Vec<VarId> = term.vars().filter(|var| var.0 != bound).collect();
                own.order();
                own.dedup();
                nodes.extend(own.iter().copied().map(Node::Var));
                lambdas.push((SymbolId(signature.symbols.len()), own.len()));
                own.push(VarId(bound));
                add_lambda(&term, body, &own, vars, types, signature)
                    .ok_or_else(|| too_large(span))?;
            }
            Item::Lambda { args } => {
                let (symbol, captured) = lambdas.pop().expect("a body ends before its lambda");
                nodes.push(Node::App { symbol, args: captured + args });
            }
        }
    }
    Ok(nodes)
}

/// `own` are the captured variables and then the bound one.
fn add_lambda(
    body: &Term,
    of: Type,
    own: &[VarId],
    vars: &[Variable],
    types: &Types,
    signature: &mut Signature,
) -> Option<()> {
    let symbol = SymbolId(signature.symbols.len());
    let vars: Vec<Variable> = own.iter().map(|var| vars[var.0].clone()).collect();
    let (later, result) = types.parts(of, signature)?;
    let args = vars.iter().map(|var| var.sort).chain(later).collect();
    // Longer than any name in a text, so that no symbol can pass for it.
    let name = format!("{:1$}", signature.functions.lambdas.len() + 1, limits::NAME_LENGTH + 1);
    signature.symbols.push(Symbol { name, args, result, defined: true });
    signature.functions.inner.insert(symbol);
    let renumber = |var| Term::Var(VarId(own.iter().position(|&it| it == var).unwrap_or_default()));
    let lhs = Term::App(symbol, own.iter().copied().map(renumber).collect());
    signature.functions.lambdas.push(Rule::new(lhs, body.map_vars(&renumber), vars, false));
    Some(())
}
