//! Simple types with unknown parts, and their unification.

use crate::limits;
use crate::syntax::message::code;
use crate::trs::{Signature, SortId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Type(usize);

#[derive(Clone, Copy)]
enum Shape {
    Unknown,
    Same(Type),
    Sort(SortId),
    Arrow(Type, Type),
}

/// Why two types cannot be made the same.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Clash {
    Differ,
    /// One would have to hold itself, or is past the limit.
    Endless,
}

#[derive(Default)]
pub struct Types {
    shapes: Vec<Shape>,
    /// The unknowns that the current unification has bound.
    bound: Vec<Type>,
}

impl Types {
    fn add(&mut self, shape: Shape) -> Type {
        self.shapes.push(shape);
        Type(self.shapes.len() - 1)
    }

    pub fn unknown(&mut self) -> Type {
        self.add(Shape::Unknown)
    }

    pub fn base(&mut self, sort: SortId) -> Type {
        self.add(Shape::Sort(sort))
    }

    pub fn function(&mut self, args: Vec<Type>, result: Type) -> Type {
        args.into_iter().rfold(result, |result, arg| self.add(Shape::Arrow(arg, result)))
    }

    /// The type of something that takes `args` and has the base sort `result`.
    pub fn known(&mut self, signature: &Signature, args: &[SortId], result: SortId) -> Type {
        let args = args.iter().map(|&arg| {
            let (args, result) = signature.function_type(arg);
            self.known(signature, args, result)
        });
        let (args, result) = (args.collect(), self.base(result));
        self.function(args, result)
    }

    fn find(&self, mut of: Type) -> (Type, Shape) {
        while let Shape::Same(other) = self.shapes[of.0] {
            of = other;
        }
        (of, self.shapes[of.0])
    }

    /// The argument and the result, unless it is a base sort. An unknown becomes a function type.
    pub fn split(&mut self, function: Type) -> Option<(Type, Type)> {
        match self.find(function) {
            (_, Shape::Arrow(arg, result)) => Some((arg, result)),
            (unknown, Shape::Unknown) => {
                let (arg, result) = (self.unknown(), self.unknown());
                self.shapes[unknown.0] = Shape::Arrow(arg, result);
                Some((arg, result))
            }
            _ => None,
        }
    }

    /// How many arguments it is known to take.
    pub fn arity(&self, mut of: Type) -> usize {
        let mut count = 0;
        while let (_, Shape::Arrow(_, result)) = self.find(of) {
            (of, count) = (result, count + 1);
        }
        count
    }

    /// Changes nothing if it fails.
    pub fn unify(&mut self, new: Type, old: Type) -> Result<(), Clash> {
        self.bound.clear();
        let result = self.join(new, old, &mut { 4 * limits::TYPE_SIZE });
        if result.is_err() {
            self.bound.iter().for_each(|unknown| self.shapes[unknown.0] = Shape::Unknown);
        }
        result
    }

    fn join(&mut self, new: Type, old: Type, budget: &mut usize) -> Result<(), Clash> {
        *budget = budget.checked_sub(1).ok_or(Clash::Endless)?;
        let ((new, ours), (old, theirs)) = (self.find(new), self.find(old));
        let (unknown, image) = match (ours, theirs) {
            _ if new == old => return Ok(()),
            // The later one gives way, which keeps the chains short.
            (Shape::Unknown, Shape::Unknown) => (Type(new.0.max(old.0)), Type(new.0.min(old.0))),
            (Shape::Unknown, _) => (new, old),
            (_, Shape::Unknown) => (old, new),
            (Shape::Sort(ours), Shape::Sort(theirs)) if ours == theirs => return Ok(()),
            (Shape::Arrow(a, b), Shape::Arrow(c, d)) => {
                return self.join(a, c, budget).and_then(|()| self.join(b, d, budget));
            }
            _ => return Err(Clash::Differ),
        };
        let mut pending = vec![image];
        while let Some(part) = pending.pop() {
            *budget = budget.checked_sub(1).ok_or(Clash::Endless)?;
            match self.find(part) {
                (part, _) if part == unknown => return Err(Clash::Endless),
                (_, Shape::Arrow(arg, result)) => pending.extend([arg, result]),
                _ => {}
            }
        }
        self.shapes[unknown.0] = Shape::Same(image);
        self.bound.push(unknown);
        Ok(())
    }

    /// Its arguments and its base sort, unless it is past a limit. What is unknown is the first sort.
    pub fn parts(&self, of: Type, signature: &mut Signature) -> Option<(Vec<SortId>, SortId)> {
        self.parts_within(of, signature, &mut { limits::TYPE_SIZE })
    }

    fn parts_within(
        &self,
        mut of: Type,
        signature: &mut Signature,
        budget: &mut usize,
    ) -> Option<(Vec<SortId>, SortId)> {
        let mut args = Vec::new();
        while let (_, Shape::Arrow(arg, result)) = self.find(of) {
            *budget = budget.checked_sub(1)?;
            let (inner, base) = self.parts_within(arg, signature, budget)?;
            args.push(signature.function_sort(&inner, base));
            of = result;
        }
        let result = if let (_, Shape::Sort(sort)) = self.find(of) { sort } else { SortId(0) };
        (signature.functions.types.len() <= limits::FUNCTION_TYPES).then_some((args, result))
    }

    pub fn sort(&self, of: Type, signature: &mut Signature) -> Option<SortId> {
        let (args, result) = self.parts(of, signature)?;
        Some(signature.function_sort(&args, result))
    }

    /// "data of sort `nat`", "a function `nat -> nat`".
    pub fn describe(&self, of: Type, signature: &Signature) -> String {
        let mut signature = signature.clone();
        match self.sort(of, &mut signature) {
            Some(sort) if signature.is_function(sort) => {
                format!("a function {}", code(&signature[sort].name))
            }
            Some(sort) => format!("data of sort {}", code(&signature[sort].name)),
            None => "a function".to_owned(),
        }
    }
}
