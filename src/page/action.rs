//! Everything that can happen, and the reducer that hands each to its part of the model.

use std::rc::Rc;

use super::{Address, Menu, Model, Move, Notice, Pointer, PracticeAction, Reframe, Ticket, WorkAction};
use crate::engine::protocol::{Answer, Counterexample, Form, Job, RuleSet, Scope, Strategy, Switch, Unset};
use crate::link::{Link, Style, Tab};
use crate::syntax::Fix;

#[derive(Clone)]
pub enum Action {
    Typed(String),
    TypedOwnCode(String),
    TypedRules(String),
    /// Opens the rules editor, and adds this copy of a built-in rule unless it is empty.
    EditRules(String),
    ChooseRuleSet(RuleSet),
    /// These three change the second program of Compare.
    TypedOther(String),
    ApplyFixToOther(Fix),
    CopyToOther,
    ApplyFix(Fix),
    Format,
    Set(Setting),
    SetBreakpoints(Vec<u32>),
    Switch(Switch),

    /// Takes this option of the current fork, counted from 1.
    Choose(u32),
    /// Opens Steps at this step of the path that makes these choices.
    Replay {
        choices: Vec<u32>,
        step: u64,
    },
    /// Opens Steps at the start of its run.
    StepFrom(Box<Counterexample>),
    /// Opens the instance that refutes a law in Steps, with its second program waiting in Compare.
    OpenInstance {
        programs: Box<[String; 2]>,
        state: String,
    },
    /// Opens Check, and goes on with it if it was stopped.
    Check,
    /// Opens a run of Check at this step, by the rules in force.
    OpenCounterexample(Box<Job>, u64),
    ForgetChoices,
    /// Answers a `read` that has no input left.
    GiveInput(String),
    ShowEndUnder(Scope),

    /// By its place in `examples()`.
    OpenExample(usize),
    /// With its name, and its text or why it has none.
    OpenFile(String, Result<String, String>),
    OpenDraft(u64),
    DiscardDraft(u64),
    /// Undo or redo has led to the visit with this id.
    ReturnToVisit(u64),
    AddressChanged(Box<Address>),
    Shared,
    TabRefused,
    SavingFailed,

    ToggleMenu(Menu),
    CloseMenu,
    Present(bool),
    TogglePresent,
    TogglePractice,
    Escape,

    Move(Move),
    Practice(PracticeAction),
    Work(WorkAction),
    Reframe(Reframe),
    Point(Option<Pointer>),
    ToggleSchemata,
    /// By the name of the variable. `None` closes it.
    OpenHistory(Option<String>),
    ExportTrace(Form),
    OpenValue(String),
    /// By the number of the condition.
    OpenSmtlib(usize),
    Export(Form),
    ExportRules(Form),
    CloseHandout,
    Notify(Option<Notice>),

    Answered(Ticket, Answer),
    WorkerFailed(String),
    /// The client has ended a worker that was overdue, and is free again.
    WorkerReplaced,
    RetryWorker,
}

/// A change to one of the fields that links and drafts carry.
#[derive(Clone)]
pub enum Setting {
    State(String),
    Unset(Unset),
    Strategy(Strategy),
    Scope(Scope),
    Input(String),
    Range(String),
    View(Tab),
    Style(Style),
    Names(bool),
    OwnCode(Option<String>),
    Expression(String),
    Variable(String),
    Replacement(String),
}

impl Model {
    /// The model after the action. It is the very same one if nothing needs to be drawn again.
    pub fn after(self: Rc<Model>, action: Action) -> Rc<Model> {
        // The mouse and the focus move far more often than anything comes of it.
        match action {
            Action::Point(pointer) if self.span_at(pointer) == self.pointed_span() => return self,
            Action::CloseMenu if self.menu.is_none() => return self,
            _ => {}
        }
        let mut model = Model::clone(&self);
        match action {
            Action::Typed(code) => model.amend(|link| link.job.code = code),
            Action::TypedOwnCode(code) => {
                model.typed_own_code = Some(code.clone());
                model.amend(|link| link.own_code = Some(code));
            }
            Action::TypedRules(text) => model.amend(|link| link.job.rule_file = Some(text)),
            Action::EditRules(copy) => model.edit_rules(&copy),
            Action::ChooseRuleSet(set) => model.choose_rule_set(set),
            Action::TypedOther(code) => model.amend(|link| link.other = code),
            Action::ApplyFixToOther(fix) => model.apply_fix_to_other(&fix),
            Action::CopyToOther => model.replace_other(model.link.job.code.clone()),
            Action::ApplyFix(fix) => model.apply_fix(&fix),
            Action::Format => model.ask_to_format(),
            Action::Set(setting) => model.amend(|link| setting.apply(link)),
            Action::SetBreakpoints(lines) => model.set_breakpoints(lines),
            Action::Switch(switch) => {
                if switch == Switch::FineRules {
                    model.extend_fine_rules();
                }
                model.amend(|link| follow(switch, link));
            }

            Action::Choose(option) => model.choose(option),
            Action::Replay { choices, step } => model.replay(choices, step),
            Action::StepFrom(counterexample) => model.step_from(*counterexample),
            Action::OpenInstance { programs, state } => model.open_instance(*programs, state),
            Action::Check => model.check(),
            Action::OpenCounterexample(job, step) => model.open_counterexample(*job, step),
            Action::ForgetChoices => model.forget_choices(),
            Action::GiveInput(text) => model.give_input(&text),
            Action::ShowEndUnder(scope) => model.show_end_under(scope),

            Action::OpenExample(index) => model.open_example(index),
            Action::OpenFile(name, text) => model.open_file(name, text),
            Action::OpenDraft(id) => model.return_to_draft(id),
            Action::DiscardDraft(id) => model.drafts.retain(|draft| draft.id != id),
            Action::ReturnToVisit(id) => model.return_to_visit(id),
            Action::AddressChanged(address) => model.follow_address(*address),
            Action::Shared => model.address = Some(Rc::new(model.link_to_share())),
            Action::TabRefused => model.offer_link(),
            Action::SavingFailed => model.warn_of_storage(),

            Action::ToggleMenu(menu) => model.toggle_menu(menu),
            Action::CloseMenu => model.menu = None,
            Action::Present(is_presenting) => model.present(is_presenting),
            Action::TogglePresent => model.present(!model.modes.is_presenting),
            Action::TogglePractice => model.toggle_practice(),
            Action::Escape => model.escape(),

            Action::Move(movement) if model.is_building_tree() => model.move_among_goals(movement),
            Action::Move(movement) => model.travel(movement),
            Action::Practice(action) => model.update_practice(action),
            Action::Work(action) => model.update_work(action),
            Action::Reframe(change) => model.reframe(change),
            Action::Point(pointer) => model.pointer = pointer,
            Action::ToggleSchemata => model.shows_schemata = !model.shows_schemata,
            Action::OpenHistory(variable) => model.open_history(variable),
            Action::ExportTrace(form) => model.ask_for_trace(form),
            Action::OpenValue(name) => model.ask_for_value(name),
            Action::OpenSmtlib(number) => model.ask_for_smtlib(number),
            Action::Export(form) => model.ask_to_export(form),
            Action::ExportRules(form) => model.ask_to_export_rules(form),
            Action::CloseHandout => model.handout = None,
            Action::Notify(notice) => model.notify(notice),

            Action::Answered(ticket, answer) => {
                model.receive(&ticket, answer);
                model.place_breakpoints();
                model.take_early_options();
            }
            Action::WorkerFailed(reason) => model.lose_worker(&reason),
            Action::WorkerReplaced => {}
            Action::RetryWorker => model.retry_worker(),
        }
        Rc::new(model)
    }
}

impl Setting {
    fn apply(self, link: &mut Link) {
        match self {
            Setting::State(state) => link.job.state = state,
            Setting::Unset(unset) => link.job.unset = unset,
            Setting::Strategy(strategy) => link.job.strategy = strategy,
            Setting::Scope(scope) => link.job.scope = scope,
            Setting::Input(input) => link.job.input = input,
            Setting::Range(range) => link.job.range = range,
            Setting::View(view) => link.view = view,
            Setting::Style(style) => link.style = style,
            Setting::Names(names) => link.names = names,
            Setting::OwnCode(code) => link.own_code = code,
            Setting::Expression(text) => link.expression = text,
            Setting::Variable(text) => link.variable = text,
            Setting::Replacement(text) => link.replacement = text,
        }
    }
}

fn follow(switch: Switch, link: &mut Link) {
    match switch {
        Switch::FineRules => {
            link.job.rules = RuleSet::Fine;
            if link.view != Tab::Tree {
                link.view = Tab::Steps;
            }
        }
        Switch::ContinuationStyle => (link.view, link.style) = (Tab::Meaning, Style::Continuation),
        Switch::Compare => link.view = Tab::Compare,
        Switch::Steps => link.view = Tab::Steps,
    }
}
