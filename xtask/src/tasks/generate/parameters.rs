//! Parameters in generated code: their descriptions, and the typed names that code reads them by.

use super::code::{lines, one_line};
use crate::base::words::{Namespace, words};
use crate::model::manifest::{Parameter, ParameterKind};
use crate::model::rules::constant_clash::words_in_rust;

/// A parameter for the descriptor. What the manifest leaves out is left to the runtime.
pub fn literal(parameter: &Parameter) -> String {
    let short_names: Vec<_> = parameter.short.iter().map(|name| name.as_str()).collect();
    let fields = [
        Some(format!("id: {:#010X}", parameter.number())),
        Some(format!("name: {:?}", parameter.name.as_str())),
        (!short_names.is_empty()).then(|| format!("short_names: &{short_names:?}")),
        parameter.unit.as_deref().map(|unit| format!("unit: {:?}", one_line(Some(unit)))),
        parameter.group.as_deref().map(|group| format!("group: {group:?}")),
        Some(format!("scale: Scale::{}", scale(parameter))),
        Some(format!("default: {:?}", parameter.default_value())),
        parameter.decimals.map(|decimals| format!("decimals: Some({decimals})")),
        (parameter.smoothing.as_deref())
            .map(|milliseconds| format!("smoothing_seconds: {:?}", milliseconds / 1000.0)),
        (!parameter.automatable).then(|| "automatable: false".to_owned()),
        parameter.bypass.then(|| "bypass: true".to_owned()),
    ];
    let fields: Vec<_> = fields.into_iter().flatten().collect();
    format!("Parameter {{ {}, ..Parameter::EMPTY }},", fields.join(", "))
}

fn scale(parameter: &Parameter) -> String {
    let (min, max) = parameter.range().into_inner();
    let labels: Vec<_> = parameter.values.iter().map(|label| label.as_str()).collect();
    match (parameter.kind, labels.as_slice()) {
        (ParameterKind::Linear, _) => format!("Linear({min:?}, {max:?})"),
        (ParameterKind::Log, _) => format!("Log({min:?}, {max:?})"),
        (ParameterKind::Integer, _) => format!("Integer({}, {})", min as i32, max as i32),
        (ParameterKind::List, _) => format!("List(&{labels:?})"),
        (ParameterKind::Toggle, [off, on]) => format!("Toggle({off:?}, {on:?})"),
        (ParameterKind::Toggle, _) => r#"Toggle("Off", "On")"#.to_owned(),
    }
}

/// The body of `mod param`: a constant for each parameter, and an enum for each list.
pub fn handles(parameters: &[Parameter]) -> String {
    let (mut constants, mut types) = <(Namespace, Namespace)>::default();
    let (mut code, mut enums) = (String::new(), String::new());
    for (index, parameter) in parameters.iter().enumerate() {
        let words = words_in_rust(parameter);
        let value = match parameter.kind {
            ParameterKind::Linear | ParameterKind::Log => "f32".to_owned(),
            ParameterKind::Integer => "i32".to_owned(),
            ParameterKind::Toggle => "bool".to_owned(),
            ParameterKind::List => types.type_name(&words),
        };
        if parameter.kind == ParameterKind::List {
            enums += &list_enum(&value, parameter);
        }
        code += &format!(
            "    /// {:?}\n    pub const {}: runtime::Param<{value}> = runtime::Param::at({index});\n",
            parameter.name.as_str(),
            constants.constant(&words),
        );
    }
    format!("    use plugwright_runtime as runtime;\n\n{code}{enums}")
}

fn list_enum(name: &str, parameter: &Parameter) -> String {
    let mut namespace = Namespace::default();
    let variants: Vec<_> =
        parameter.values.iter().map(|label| namespace.type_name(&words(label))).collect();
    format!(
        "
    /// The choices for {title:?}.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum {name} {{
{declared}    }}

    impl runtime::Value for {name} {{
        fn from_number(number: f64) -> Self {{
            [{all}][number as usize]
        }}

        fn to_number(self) -> f64 {{
            self as u32 as f64
        }}
    }}
",
        title = parameter.name.as_str(),
        declared = lines(variants.iter().zip(&parameter.values), 2, |(variant, label)| {
            format!("#[doc = {:?}] {variant},", label.as_str())
        }),
        all = Vec::from_iter(variants.iter().map(|variant| format!("Self::{variant}"))).join(", "),
    )
}
