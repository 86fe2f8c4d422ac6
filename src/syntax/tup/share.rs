//! The statement of a shared input: `share q.l between evens q, odds q`.

use super::proof::{Context, Statements};
use crate::algebra::{Interpretation, SizeDomain};
use crate::claim::share::{SHARING_CALLS, Share};
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Parse, code};
use crate::syntax::print::Printer;
use crate::syntax::spell;
use crate::syntax::token::Kind;
use crate::syntax::typing::Variables;
use crate::trs::{SortId, Term};

pub fn read(cursor: &mut Cursor, context: &Context, statements: &mut Statements) -> Parse<()> {
    let name = cursor.name("the variable that the calls share")?;
    let component = cursor.eat(Kind::Dot).then(|| cursor.name("a size component")).transpose()?;
    cursor.expect_keyword("between")?;
    let (start, mut variables) = (cursor.span(), Variables::default());
    let calls = cursor.separated(Kind::Comma, |cursor| {
        Ok((cursor.span(), context.term(cursor, SortId(0), &mut variables)?, cursor.previous()))
    })?;
    if !(2..=SHARING_CALLS).contains(&calls.len()) {
        let text = "An input is shared between two or three calls, with commas between them.";
        return Err(Message::error(cursor.since(start), text));
    }
    let whole = variables.find(&name.text).ok_or_else(|| {
        Message::error(name.span, format!("{} is no variable of these calls.", code(&name.text)))
    })?;
    let (signature, sort) = (&context.problem.trs.signature, variables.list[whole.0].sort);
    let fits = |call: &Term| {
        call.is_simple_call(signature)
            && call.vars().any(|var| var == whole)
            && call.head().is_some_and(|head| signature[head].result == sort)
    };
    if let Some((first, _, last)) = calls.iter().find(|(_, call, _)| !fits(call)) {
        let text = format!(
            "This must be a call with no other call in it, that reads {} and returns its sort.",
            code(&name.text)
        );
        return Err(Message::error(first.to(*last), text));
    }
    let component = match (&context.problem.interpretation().domains[sort.0], component) {
        (SizeDomain::Components(names), written) => {
            let only = (names.len() == 1).then_some(0);
            let found =
                written.as_ref().map_or(only, |it| names.iter().position(|n| *n == it.text));
            found.ok_or_else(|| {
                let names: Vec<_> =
                    names.iter().map(|it| code(&format!("{}.{it}", name.text))).collect();
                let text = format!("Share one size component: {}.", names.join(" or "));
                Message::error(written.map_or(name.span, |it| it.span), text)
            })?
        }
        (_, None) => 0,
        (_, Some(written)) => {
            let text = format!("The size of {} has no components.", code(&name.text));
            return Err(Message::error(written.span, text));
        }
    };
    let calls = calls.into_iter().map(|(_, call, _)| call).collect();
    statements.shares.push(Share { vars: variables.list, calls, whole, component });
    Ok(())
}

pub fn print(printer: &Printer, share: &Share, interpretation: &Interpretation) -> String {
    let term = |term: &Term| printer.term(term, &share.vars);
    let component = match &interpretation.domains[share.vars[share.whole.0].sort.0] {
        SizeDomain::Components(names) => format!(".{}", spell(&names[share.component])),
        _ => String::new(),
    };
    let calls: Vec<String> = share.calls.iter().map(term).collect();
    format!("share {}{component} between {}", term(&Term::Var(share.whole)), calls.join(", "))
}
