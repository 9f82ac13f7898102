//! The page's few pictures, each one path on a 16 × 16 grid.

use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Icon {
    Reset,
    Back,
    Step,
    Over,
    Play,
    Pause,
    Run,
    Stop,
    Continue,
    Open,
    Close,
    Plus,
    Minus,
    Focus,
}

impl Icon {
    pub fn draw(self) -> Html {
        let path = match self {
            Icon::Reset => "M3.5 3.5v9M12.5 3.5 7.5 8l5 4.5",
            Icon::Back => "M13 8H3M7 4 3 8l4 4",
            Icon::Step => "M3 8h10M9 4l4 4-4 4",
            Icon::Over => "M2.5 10a5.5 5.5 0 0 1 10.7-1.5M13.8 4.5l-.6 4-4-.6M8 12.5v.1",
            Icon::Play => "M4.5 3v10l8-5z",
            Icon::Pause => "M5.5 3.5v9M10.5 3.5v9",
            Icon::Run => "M12.5 3.5v9M3.5 3.5 8.5 8l-5 4.5",
            Icon::Stop => "M4 4h8v8H4z",
            Icon::Continue => "M3 4l4 4-4 4M9 4l4 4-4 4",
            Icon::Open => "M4 6.5l4 4 4-4",
            Icon::Close => "M4 4l8 8M12 4l-8 8",
            Icon::Plus => "M3.5 8h9M8 3.5v9",
            Icon::Minus => "M3.5 8h9",
            Icon::Focus => "M3 6V3h3M10 3h3v3M13 10v3h-3M6 13H3v-3",
        };
        html!(<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg>)
    }
}
