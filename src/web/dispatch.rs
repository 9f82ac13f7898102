//! How components read the model and send it actions.

use std::rc::Rc;

use yew::prelude::*;

use crate::page::{Action, Model};

impl Reducible for Model {
    type Action = Action;

    fn reduce(self: Rc<Model>, action: Action) -> Rc<Model> {
        self.after(action)
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct Dispatch(pub Callback<Action>);

impl Dispatch {
    pub fn send(&self, action: Action) {
        self.0.emit(action);
    }

    /// A handler that sends `action`, whatever the event.
    pub fn on<Event: 'static>(&self, action: Action) -> Callback<Event> {
        self.0.reform(move |_| action.clone())
    }

    /// A handler that makes an action of its argument.
    pub fn with<Value: 'static>(&self, action: impl Fn(Value) -> Action + 'static) -> Callback<Value> {
        self.0.reform(action)
    }
}

#[hook]
pub fn use_dispatch() -> Dispatch {
    use_context().unwrap_or_default()
}

/// For a component that reads the whole model, and so is drawn again after every action.
#[derive(Properties)]
pub struct ModelProps {
    pub model: UseReducerHandle<Model>,
}

impl PartialEq for ModelProps {
    fn eq(&self, _: &ModelProps) -> bool {
        false
    }
}
