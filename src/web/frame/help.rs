//! The keys, and what the two colours mean.

use yew::prelude::*;

use crate::web::keys::KEYS;
use crate::web::widgets::Menu;

#[component]
pub fn Help() -> Html {
    html! {
        <Menu title="Help" class="help">
            <h2>{"Colours"}</h2>
            <p>
                <mark class="next">{"What happens next"}</mark>{" and "}
                <mark class="changed">{"what just changed"}</mark>{"."}
            </p>
            <h2>{"Keys"}</h2>
            <dl>
                for (keys, effect) in KEYS {
                    <dt>{for keys.split(' ').map(|key| html!(<kbd>{key}</kbd>))}</dt>
                    <dd>{*effect}</dd>
                }
            </dl>
        </Menu>
    }
}
