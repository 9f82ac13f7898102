//! The rules of the semantics, as text that runs.

use std::rc::Rc;

use crate::syntax::{Form, Forms};

/// The statements that the built-in rule files declare.
pub fn built_in_forms() -> Forms {
    let mut forms = Forms::default();
    Form::declare("repeat S until b").into_iter().for_each(|form| forms.add(Rc::new(form)));
    forms
}
