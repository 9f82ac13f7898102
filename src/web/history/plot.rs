//! A variable's values against the steps. It stretches to its box, while its type and its lines do not.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::{neighbours, seek_by_key};
use crate::engine::protocol::{History, PLOT_HEIGHT, Point, Tick};
use crate::notation::{Level, Token};
use crate::web::math::formula;
use crate::web::widgets::grouped;

/// The width of the drawing in its own units. They are fine enough for whole numbers to do.
const WIDTH: u64 = 10_000;
/// A click this many pixels from a point goes to that point's step.
const SNAP: f64 = 6.0;
/// More dots than this would hide the line that joins them.
const MOST_DOTS: usize = 60;

pub fn plot(history: &Rc<History>, position: u64, onseek: &Callback<u64>) -> Html {
    let History { variable, reach, plot, .. } = &**history;
    let reach = *reach;
    let so_far = &plot.points[..plot.points.partition_point(|point| point.step <= position)];
    // Between two samples the value is not known.
    let current = so_far.last().filter(|point| !plot.is_sampled || point.step == position);
    let has_dots = plot.is_sampled || plot.points.len() <= MOST_DOTS;
    let curve = |class: &'static str, points: &[Point], last: u64| {
        let dots: String = points.iter().map(|it| dot(it.step, it.height, reach)).collect();
        html! {
            <g {class}>
                if !plot.is_sampled {
                    <path class="line" d={staircase(points, last, reach, true)} />
                    <path class="line is-apart" d={staircase(points, last, reach, false)} />
                }
                if has_dots {
                    <path class="dots" d={dots} />
                }
            </g>
        }
    };
    let grid: String =
        plot.height_ticks.iter().map(|it| format!("M0 {}H{WIDTH}", PLOT_HEIGHT - it.at)).collect();

    let [before, after] = neighbours(plot.points.iter().map(|point| point.step).chain([reach]), position);
    let onkeydown = seek_by_key(onseek, move |key| match key {
        "ArrowLeft" | "ArrowDown" => Some(before),
        "ArrowRight" | "ArrowUp" => Some(after),
        "Home" => Some(0),
        "End" => Some(reach),
        _ => None,
    });
    let (clicked, onseek) = (history.clone(), onseek.clone());
    let onclick = move |event: MouseEvent| {
        if let Some(area) = event.target_dyn_into::<Element>() {
            onseek.emit(step_at(event.offset_x().into(), area.client_width().into(), &clicked));
        }
    };

    html! {
        <div class={classes!("plot", plot.is_sampled.then_some("is-sampled"))}>
            <span class="ordinate" aria-hidden="true">
                <var translate="no">{variable}</var>
                if plot.is_sampled {
                    {", sampled"}
                }
            </span>
            <ol class="heights" aria-hidden="true">
                for tick in &plot.height_ticks {
                    <li>{formula(&tick.label)}</li>
                }
            </ol>
            <div
                class="area"
                role="slider"
                tabindex="0"
                aria-label={format!("Plot of {variable} against the steps")}
                aria-valuemin="0"
                aria-valuemax={reach.to_string()}
                aria-valuenow={position.to_string()}
                aria-valuetext={format!("step {}", grouped(position))}
                {onclick}
                {onkeydown}
            >
                <svg aria-hidden="true">
                    <svg viewBox={format!("0 0 {WIDTH} {PLOT_HEIGHT}")} preserveAspectRatio="none">
                        <path class="grid" d={grid} />
                        <path class="axes" d={format!("M0 0V{PLOT_HEIGHT}H{WIDTH}")} />
                        {curve("later", &plot.points, reach)}
                        <path class="cursor" d={format!("M{} 0V{PLOT_HEIGHT}", across(position, reach))} />
                        {curve("so-far", so_far, position)}
                        if let Some(point) = current {
                            <path class="dots is-current" d={dot(position, point.height, reach)} />
                        }
                    </svg>
                    {for plot.step_ticks.iter().map(|tick| step_tick(tick, reach))}
                </svg>
            </div>
            <span class="abscissa" aria-hidden="true">{"step"}</span>
        </div>
    }
}

fn across(step: u64, reach: u64) -> u64 {
    (u128::from(step) * u128::from(WIDTH) / u128::from(reach.max(1))) as u64
}

/// A line of no length, which its round ends make a dot that no stretching distorts.
fn dot(step: u64, height: u64, reach: u64) -> String {
    format!("M{} {}h.1", across(step, reach), PLOT_HEIGHT - height)
}

/// Each value held until the next, up to step `last`: either the integers, which are joined, or the others.
fn staircase(points: &[Point], last: u64, reach: u64, of_integers: bool) -> String {
    let mut path = String::new();
    for (index, point) in points.iter().enumerate().filter(|(_, point)| point.is_integer == of_integers) {
        let (x, y) = (across(point.step, reach), PLOT_HEIGHT - point.height);
        let is_joined = of_integers && index > 0 && points[index - 1].is_integer;
        let until = across(points.get(index + 1).map_or(last, |next| next.step), reach);
        path += &format!("{}{x} {y}H{until}", if is_joined { 'L' } else { 'M' });
    }
    path
}

fn step_tick(Tick { at, label }: &Tick, reach: u64) -> Html {
    let hundredths = across(*at, reach) * 10_000 / WIDTH;
    let part = |token: &Token| match token.level {
        Level::Superscript => html!(<tspan class="exponent" dy="-0.5em">{&token.text}</tspan>),
        Level::Base | Level::Subscript => html!(<tspan>{&token.text}</tspan>),
    };
    html! {
        <svg class="tick" x={format!("{}.{:02}%", hundredths / 100, hundredths % 100)} y="100%">
            <line y2="0.3em" />
            <text y="1.35em">
                {for label.0.iter().map(part)}
            </text>
        </svg>
    }
}

/// The step that a click means, `x` pixels into an area `width` wide.
fn step_at(x: f64, width: f64, history: &History) -> u64 {
    let steps_a_pixel = history.reach as f64 / width.max(1.0);
    let step = ((x * steps_a_pixel).round() as u64).min(history.reach);
    let nearest = history.plot.points.iter().map(|point| point.step).min_by_key(|it| it.abs_diff(step));
    nearest.filter(|it| it.abs_diff(step) as f64 <= SNAP * steps_a_pixel).unwrap_or(step)
}
