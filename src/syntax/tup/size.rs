//! Reads `size` statements.

use super::parameter::distinct;
use crate::algebra::SizeDomain;
use crate::limits;
use crate::syntax::cursor::Cursor;
use crate::syntax::message::{Message, Parse};
use crate::syntax::token::{CLOSE, Kind, OPEN};

/// Reads the `= (a, b)` or `= set` of a `size` statement.
pub fn read_domain(cursor: &mut Cursor) -> Parse<SizeDomain> {
    cursor.expect(Kind::Equals, "`=`")?;
    if cursor.eat_keyword("set") {
        return cursor.finish().map(|()| SizeDomain::Set);
    }
    cursor.expect(OPEN, "`set`, or the names of the components, as in `(l, m)`")?;
    let names = cursor.separated(Kind::Comma, |cursor| cursor.name("the name of a component"))?;
    cursor.expect(CLOSE, "`,` or `)`")?;
    cursor.finish()?;
    if let Some(extra) = names.get(limits::SIZE_COMPONENTS) {
        return Err(Message::past_limit(
            extra.span,
            "This size",
            limits::SIZE_COMPONENTS,
            "components",
        ));
    }
    distinct(names, "components").map(SizeDomain::Components)
}
