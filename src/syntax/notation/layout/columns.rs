//! Parts the statements that share a line.

use super::{Role, Statement, Survey, kinds, labels};
use crate::syntax::notation::lexer::{Kind, Token, with_depth};

pub fn split(whole: Statement, survey: &Survey) -> Vec<Statement> {
    let tokens = &whole.tokens;
    let divides = |token: &Token| match whole.role {
        Role::Rule => survey.divides(token),
        Role::Interpretation => token.kind == Kind::Equals,
        _ => false,
    };
    // Bindings and guards have equals signs of their own.
    let has_own = survey.has_equations
        && with_depth(tokens)
            .any(|(depth, it)| depth == 0 && it.is_any(&["let", "where", "if", "|"]));
    let outer = with_depth(tokens).enumerate().filter(|(_, (depth, _))| *depth == 0);
    let dividers: Vec<usize> =
        outer.filter(|(_, (_, token))| divides(token) && !has_own).map(|it| it.0).collect();
    let places =
        dividers.windows(2).filter_map(|pair| Some(pair[0] + place(&tokens[pair[0]..pair[1]])?));
    let bounds: Vec<usize> = [0].into_iter().chain(places).chain([tokens.len()]).collect();
    let pieces = bounds.windows(2).filter_map(|pair| {
        let (mut piece, mut role) = (&tokens[pair[0]..pair[1]], whole.role);
        if pair[0] > 0 {
            piece = labels::split_off(piece, survey).1;
            role = piece.first().map(|_| kinds::role(piece, survey))?;
        }
        if matches!(role, Role::Rule | Role::Interpretation) && piece.iter().any(divides) {
            piece = labels::trim_end(piece);
        }
        Some(Statement { role, tokens: piece.to_vec(), is_weak: whole.is_weak })
    });
    pieces.collect()
}

/// Where the next statement starts, in the tokens from one divider up to the next. Only a place
/// that nothing else rivals will do.
fn place(tokens: &[Token]) -> Option<usize> {
    let depths: Vec<usize> = with_depth(tokens).map(|(depth, _)| depth).collect();
    let outer = || (2..tokens.len()).filter(|&index| depths[index] == 0);
    let is_separator = |token: &Token| matches!(token.kind, Kind::Comma | Kind::Semicolon);
    if let Some(separator) = outer().rfind(|&index| is_separator(&tokens[index])) {
        return Some(separator + 1);
    }
    let is_call =
        |index: usize| tokens.get(index + 1).is_some_and(|it| it.is("(") && it.is_adjacent());
    let is_condition = |index: usize| {
        tokens[index].kind == Kind::Bar
            || (tokens[index].is_any(&["if", "when", "where", "provided"]) && !is_call(index))
    };
    if outer().any(is_condition) {
        return None;
    }
    let gaps = || {
        outer().filter(|&index| {
            let (before, token) = (&tokens[index - 1], &tokens[index]);
            let starts = token.starts_operand()
                || token.is("•")
                || (token.kind == Kind::Sign && token.gap > 1 && is_call(index));
            before.ends_operand() && starts && token.gap > 0
        })
    };
    let widest = gaps().map(|index| tokens[index].gap).max()?;
    let mut places = gaps().filter(|&index| tokens[index].gap == widest);
    // A label between two columns belongs to neither, so either side of it will do.
    match (places.next(), places.next(), places.next()) {
        (Some(only), None, _) => Some(only),
        (Some(first), Some(second), None)
            if widest > 1 && second == first + 3 && tokens[first].is("(") =>
        {
            Some(first)
        }
        _ => None,
    }
}
