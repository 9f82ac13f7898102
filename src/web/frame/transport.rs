//! The buttons and the scrubber that move along a run.

use yew::prelude::*;

use crate::link::Tab;
use crate::page::{Action, Motion, Move, SPEEDS};
use crate::web::dispatch::{ModelProps, use_dispatch};
use crate::web::widgets::{Icon, Select, grouped};

#[component]
pub fn Transport(ModelProps { model }: &ModelProps) -> Html {
    let dispatch = use_dispatch();
    let is_playing = model.motion == Motion::Playing;
    let button = |movement: Move, name: &'static str, icon: Icon, key: &str| {
        // Not `disabled`, which would drop the keyboard's focus at the end of a run.
        html! {
            <button
                class={name.to_ascii_lowercase()}
                title={format!("{} ({key})", if movement == Move::StepOver { "Step over the loop" } else { name })}
                aria-disabled={(!model.can(movement)).to_string()}
                aria-pressed={(movement == Move::Play).then(|| is_playing.to_string())}
                onclick={dispatch.on(Action::Move(movement))}
            >
                {icon.draw()}{name}
            </button>
        }
    };

    let position = model.position();
    let length = model.scene().map_or(0, |scene| scene.length).max(position);
    let is_length_final = model.scene().is_some_and(|scene| scene.is_length_final);
    let on_seek = dispatch.with(move |event: InputEvent| {
        let scrubber = event.target_dyn_into::<web_sys::HtmlInputElement>();
        Action::Move(Move::Seek(scrubber.map_or(position, |it| it.value_as_number() as u64)))
    });
    let scrubber = use_node_ref();
    {
        // After the range has been set, or the browser would clamp the value to the old one.
        let scrubber = scrubber.clone();
        use_effect(move || {
            if let Some(scrubber) = scrubber.cast::<web_sys::HtmlInputElement>() {
                scrubber.set_value(&position.to_string());
            }
        });
    }

    html! {
        <div class="transport">
            <div class="buttons">
                {button(Move::Reset, "Reset", Icon::Reset, "Home")}
                {button(Move::Back, "Back", Icon::Back, "←")}
                {button(Move::Step, "Step", Icon::Step, "→")}
                {button(Move::StepOver, "Over", Icon::Over, "O")}
                {button(Move::Play, "Play", if is_playing { Icon::Pause } else { Icon::Play }, "P")}
                {button(Move::Run, "Run", Icon::Run, "End")}
                {button(Move::Stop, "Stop", Icon::Stop, "Esc")}
                {button(Move::Continue, "Continue", Icon::Continue, "C")}
            </div>
            <input
                ref={scrubber}
                type="range"
                aria-label="Position"
                min="0"
                max={length.to_string()}
                oninput={on_seek}
            />
            <span class="counter">
                if !matches!(model.link.view, Tab::Outcomes | Tab::Check) {
                    {grouped(position)}
                    if is_length_final {
                        <span class="length">{" of "}{grouped(length)}</span>
                    }
                }
            </span>
            <Select
                label="Speed"
                options={SPEEDS.map(|speed| speed.title.to_owned()).to_vec()}
                chosen={model.speed_index()}
                onchoose={dispatch.with(|index| Action::Move(Move::Speed(index)))}
            />
        </div>
    }
}
