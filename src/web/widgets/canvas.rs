//! A drawing that can be scrolled, zoomed and fitted to its frame.

use yew::prelude::*;

use super::{Icon, after_update, tool};
use crate::web::glue::Zoom;

const ZOOM_FACTOR: f64 = 1.25;

#[derive(Properties, PartialEq)]
pub struct CanvasProps {
    pub label: &'static str,
    /// When this changes, the current part of the drawing is brought into sight.
    #[prop_or_default]
    pub position: u64,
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
            move || zoom.take().iter().for_each(Zoom::destroy)
        });
    }
    let control = |act: fn(&Zoom)| {
        let zoom = zoom.clone();
        move || zoom.borrow().iter().for_each(act)
    };
    let follow = control(Zoom::follow);
    use_effect_with((props.position, frame.clone()), |(_, frame)| {
        after_update(frame.clone(), move |_| follow())
    });

    let button = |label: &'static str, face: Html, act: fn(&Zoom)| {
        let act = control(act);
        tool(label, face, Callback::from(move |_| act()))
    };
    html! {
        <div class="canvas">
            <div class="toolbar">
                {props.tools.clone()}
                <span class="zoom">
                    {button("Zoom out", Icon::Minus.draw(), |zoom| zoom.multiply(1.0 / ZOOM_FACTOR))}
                    {button("Zoom in", Icon::Plus.draw(), |zoom| zoom.multiply(ZOOM_FACTOR))}
                    {button("Zoom to fit", "Fit".into(), Zoom::fit)}
                </span>
            </div>
            <div ref={frame} class="frame" role="group" aria-label={props.label} tabindex="0">
                <div ref={sheet} class="sheet">
                    <div ref={drawing} class="drawing">{props.children.clone()}</div>
                </div>
            </div>
        </div>
    }
}
