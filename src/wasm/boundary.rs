//! How values cross between Rust and JavaScript, and the TypeScript types that describe them.

use crate::syntax::diagnostic::Diagnostic;
use serde::Serialize;

/// Turns a list of `name(arguments) -> Answer = body;` into exported functions in wasm, and into
/// their TypeScript types under the `typescript` feature. After `with report(Event)`, the body may
/// call `report` to tell of its progress.
macro_rules! calls {
    ($(
        $name:ident($($arg:ident: $type:ty),*) $(with $report:ident($event:ty))?
            -> $answer:ty = $body:expr;
    )*) => {
        /// The calls as plain Rust, so that a native build checks their types too.
        #[allow(non_snake_case)]
        pub mod plain {
            use super::*;
            $(pub fn $name($($arg: $type,)* $($report: &mut dyn FnMut($event))?) -> $answer {
                $body
            })*
        }

        #[cfg(target_arch = "wasm32")]
        #[allow(non_snake_case)]
        mod exported {
            use $crate::wasm::boundary::js;
            use wasm_bindgen::prelude::*;
            $(#[wasm_bindgen]
            pub fn $name(
                $($arg: JsValue,)* $($report: &js_sys::Function)?
            ) -> Result<JsValue, JsValue> {
                js::write(&super::plain::$name(
                    $(js::read(stringify!($arg), $arg)?,)*
                    $(&mut |event| js::report($report, &event))?
                ))
            })*
        }

        /// The TypeScript interface `Calls`, and every type that it names. xtask asks for it.
        #[cfg(feature = "typescript")]
        #[cfg_attr(target_arch = "wasm32", wasm_bindgen::prelude::wasm_bindgen)]
        pub fn declarations() -> String {
            let mut types = $crate::wasm::boundary::Types::default();
            let members = [$(format!(
                "  {}: {{ args: [{}]; answer: {}; progress: {} }};\n",
                stringify!($name),
                [$(format!("{}: {}", stringify!($arg), types.name::<$type>())),*].join(", "),
                types.name::<$answer>(),
                [$(types.name::<$event>(),)? String::from("never")][0],
            )),*];
            format!("{}export interface Calls {{\n{}}}\n", types.declarations(), members.concat())
        }
    };
}

/// The contents of a file, which cross in one piece.
#[derive(serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(type = "Uint8Array"))]
pub struct Bytes(#[serde(with = "serde_bytes")] pub Vec<u8>);

/// A `Result` that TypeScript can narrow on `ok`.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(untagged)]
pub enum Outcome<T> {
    Value {
        #[cfg_attr(feature = "typescript", ts(type = "true"))]
        ok: bool,
        value: T,
    },
    Refusal {
        #[cfg_attr(feature = "typescript", ts(type = "false"))]
        ok: bool,
        diagnostics: Vec<Diagnostic>,
    },
}

impl<T> From<Result<T, Vec<Diagnostic>>> for Outcome<T> {
    fn from(result: Result<T, Vec<Diagnostic>>) -> Self {
        match result {
            Ok(value) => Self::Value { ok: true, value },
            Err(diagnostics) => Self::Refusal { ok: false, diagnostics },
        }
    }
}

#[cfg(target_arch = "wasm32")]
pub mod js {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use wasm_bindgen::prelude::*;

    /// The search spends much of its time allocating, and this is faster than the standard one.
    #[cfg(feature = "allocator")]
    #[global_allocator]
    static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

    /// A panic aborts with no message, so log it first.
    #[wasm_bindgen(start)]
    fn log_panics() {
        std::panic::set_hook(Box::new(|panic| {
            web_sys::console::error_1(&panic.to_string().into())
        }));
    }

    /// Fails with a bare string, by which `www/src/core/answer.ts` tells it from a crash.
    pub fn read<T: DeserializeOwned>(name: &str, value: JsValue) -> Result<T, JsValue> {
        let reader = serde_wasm_bindgen::Deserializer::from(value);
        serde_path_to_error::deserialize(reader).map_err(|error| complaint(name, error))
    }

    fn complaint(
        name: &str,
        error: serde_path_to_error::Error<serde_wasm_bindgen::Error>,
    ) -> JsValue {
        let path = error.path();
        let place = if path.iter().len() == 0 { name.to_owned() } else { path.to_string() };
        let cause = js_sys::Error::from(JsValue::from(error.into_inner())).message();
        let cause = String::from(cause)
            .replace("expected u32", "expected a whole number from 0 to 4294967295")
            .replace("expected f64", "expected a number");
        format!("{place}: {cause}").into()
    }

    pub fn write(value: &impl Serialize) -> Result<JsValue, JsValue> {
        Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
    }

    /// A listener that fails loses its event, and the work goes on.
    pub fn report(listener: &js_sys::Function, event: &impl Serialize) {
        if let Err(error) = write(event).and_then(|event| listener.call1(&JsValue::NULL, &event)) {
            web_sys::console::error_1(&error);
        }
    }
}

/// The declarations of the types met so far, by their TypeScript names.
#[cfg(feature = "typescript")]
#[derive(Default)]
pub struct Types {
    config: ts_rs::Config,
    declared: std::collections::BTreeMap<String, String>,
}

#[cfg(feature = "typescript")]
impl Types {
    /// The TypeScript name of `T`, which is declared along with all that it holds.
    pub fn name<T: ts_rs::TS + 'static>(&mut self) -> String {
        ts_rs::TypeVisitor::visit::<T>(self);
        T::name(&self.config)
    }

    pub fn declarations(self) -> String {
        self.declared.into_values().collect()
    }
}

#[cfg(feature = "typescript")]
impl ts_rs::TypeVisitor for Types {
    fn visit<T: ts_rs::TS + 'static + ?Sized>(&mut self) {
        T::visit_generics(self);
        // Only derived types have a path; the others are TypeScript's own.
        if T::output_path().is_none() {
            return;
        }
        let name = T::ident(&self.config);
        let text = format!("{}export {}\n\n", T::docs().unwrap_or_default(), T::decl(&self.config));
        match self.declared.insert(name.clone(), text.clone()) {
            Some(earlier) => assert!(earlier == text, "two types are named {name}"),
            None => T::visit_dependencies(self),
        }
    }
}
