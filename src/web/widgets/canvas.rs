//! A drawing that can be scrolled, zoomed and fitted to its frame.

use yew::prelude::*;

use super::{Icon, tool};
use crate::web::glue::Zoom;

const ZOOM_FACTOR: f64 = 1.25;

#[derive(Properties, PartialEq)]
pub struct CanvasProps {
    pub label: &'static str,
    /// Whether it is the main thing of its view.
    #[prop_or_default]
    pub is_main: bool,
    /// What stands beside the zoom buttons.
    pub tools: Html,
    pub children: Html,
}

#[component]
pub fn Canvas(props: &CanvasProps) -> Html {
    let (frame, sheet, drawing) = (use_node_ref(), use_node_ref(), use_node_ref());
    let zoom = use_mut_ref(|| None::<Zoom>);
    {
        let zoom = zoom.clone();
        use_effect_with((frame.clone(), sheet.clone(), drawing.clone()), move |(frame, sheet, drawing)| {
            if let (Some(frame), Some(sheet), Some(drawing)) = (frame.cast(), sheet.cast(), drawing.cast()) {
                zoom.replace(Some(Zoom::new(&frame, &sheet, &drawing)));
            }
        });
    }
    let button = |label: &'static str, face: Html, act: fn(&Zoom)| {
        let zoom = zoom.clone();
        tool(label, face, Callback::from(move |_| zoom.borrow().iter().for_each(act)))
    };
    html! {
        <div class="canvas">
            <div class="toolbar">
                {props.tools.clone()}
                <span class="zoom">
                    {button("Zoom out", Icon::Minus.draw(), |zoom| zoom.multiply(1.0 / ZOOM_FACTOR))}
                    {button("Zoom in", Icon::Plus.draw(), |zoom| zoom.multiply(ZOOM_FACTOR))}
                    {button("Zoom to fit", "Fit".into(), Zoom::toggle_fit)}
                </span>
            </div>
            <div
                ref={frame}
                class={classes!("frame", props.is_main.then_some("is-main"))}
                role="group"
                aria-label={props.label}
                tabindex="0"
            >
                <div ref={sheet} class="sheet">
                    <div ref={drawing} class="drawing">{props.children.clone()}</div>
                </div>
            </div>
        </div>
    }
}
