//! Generated programs with blocks and procedures, and an interpreter for them that shares nothing with the rules.

use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

use crate::semantics::Scope;

/// `x + n`
pub struct Sum(String, i64);

pub enum Command {
    Assign(String, Sum),
    Print(Sum),
    Sequence(Box<Command>, Box<Command>),
    /// `if fuel > 0 then (fuel := fuel - 1; S)`, which lets every recursion end.
    Guarded(Box<Command>),
    Var(String, Sum, Box<Command>),
    Proc(Rc<Procedure>, Box<Command>),
    Call(String, Option<(Sum, String)>),
    Raise,
    Handle(Box<Command>),
}

pub struct Procedure {
    name: String,
    /// A value parameter and a result.
    parameters: Option<(String, String)>,
    body: Command,
}

pub struct Generator {
    state: u64,
    /// Whether each declaration gets a name of its own.
    has_distinct_names: bool,
    declared: usize,
    variables: Vec<String>,
    procedures: Vec<(String, bool)>,
}

impl Generator {
    pub fn program(seed: u64, has_distinct_names: bool) -> Command {
        let variables = vec!["x".to_owned(), "y".to_owned()];
        Generator { state: seed, has_distinct_names, declared: 0, variables, procedures: Vec::new() }
            .procedure(6)
    }

    fn below(&mut self, bound: usize) -> usize {
        self.state =
            self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) as usize % bound
    }

    fn command(&mut self, depth: usize) -> Command {
        match self.below(if depth == 0 { 12 } else { 40 }) {
            0..=3 => Command::Assign(self.variable(), self.sum()),
            4..=5 => Command::Print(self.sum()),
            6..=11 => {
                let index = self.below(self.procedures.len());
                let (name, has_parameters) = self.procedures[index].clone();
                Command::Guarded(Box::new(Command::Call(
                    name,
                    has_parameters.then(|| (self.sum(), self.variable())),
                )))
            }
            12..=24 => {
                Command::Sequence(Box::new(self.command(depth - 1)), Box::new(self.command(depth - 1)))
            }
            25..=31 => {
                let (value, name) = (self.sum(), self.name(&["x", "y", "z"]));
                self.variables.push(name.clone());
                let body =
                    Command::Sequence(Box::new(self.command(depth - 1)), Box::new(self.command(depth - 1)));
                self.variables.pop();
                Command::Var(name, value, Box::new(body))
            }
            32..=37 => self.procedure(depth),
            38 => Command::Raise,
            _ => Command::Handle(Box::new(self.command(depth - 1))),
        }
    }

    fn procedure(&mut self, depth: usize) -> Command {
        let has_parameters = self.below(3) == 0;
        let name = self.name(if has_parameters { &["f"] } else { &["p", "q"] });
        let parameters = has_parameters.then(|| (self.name(&["x", "z"]), self.name(&["y", "r"])));
        let known = self.variables.len();
        self.procedures.push((name.clone(), has_parameters));
        self.variables.extend(parameters.iter().flat_map(|(value, result)| [value.clone(), result.clone()]));
        let body = Command::Sequence(Box::new(self.command(depth / 2)), Box::new(self.command(0)));
        self.variables.truncate(known);
        let rest = Command::Sequence(Box::new(self.command(depth - 1)), Box::new(self.command(depth - 1)));
        self.procedures.pop();
        Command::Proc(Rc::new(Procedure { name, parameters, body }), Box::new(rest))
    }

    fn name(&mut self, names: &[&str]) -> String {
        self.declared += 1;
        let name = names[self.below(names.len())];
        if self.has_distinct_names { format!("{name}{}", self.declared) } else { name.to_owned() }
    }

    fn variable(&mut self) -> String {
        let index = self.below(self.variables.len());
        self.variables[index].clone()
    }

    fn sum(&mut self) -> Sum {
        Sum(self.variable(), self.below(90) as i64 + 1)
    }
}

impl fmt::Display for Sum {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} + {}", self.0, self.1)
    }
}

impl fmt::Display for Command {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Command::Assign(name, value) => write!(out, "{name} := {value}"),
            Command::Print(value) => write!(out, "print {value}"),
            Command::Sequence(first, second) => write!(out, "({first}; {second})"),
            Command::Guarded(body) => write!(out, "(if fuel > 0 then (fuel := fuel - 1; {body}) else skip)"),
            Command::Var(name, value, body) if value.1 % 4 == 0 => {
                write!(out, "(let {name} = {value} in {body})")
            }
            Command::Var(name, value, body) => write!(out, "begin var {name} := {value}; {body} end"),
            Command::Proc(procedure, rest) => {
                let Procedure { name, parameters, body } = &**procedure;
                let list = parameters.as_ref().map(|(value, result)| format!("({value}; {result})"));
                write!(out, "begin proc {name}{} is {body}; {rest} end", list.unwrap_or_default())
            }
            Command::Call(name, None) => write!(out, "call {name}"),
            Command::Call(name, Some((value, target))) => write!(out, "call {name}({value}; {target})"),
            Command::Raise => write!(out, "raise e"),
            Command::Handle(body) => write!(out, "begin {body} handle e: y := y + 1000 end"),
        }
    }
}

/// What the names mean at one place.
#[derive(Clone, Default)]
struct Names {
    variables: BTreeMap<String, usize>,
    procedures: BTreeMap<String, Rc<(Rc<Procedure>, Names)>>,
}

pub struct Interpreter {
    scope: Scope,
    /// The first two are the global x and y.
    pub memory: Vec<i64>,
    fuel: i64,
    pub output: Vec<String>,
}

pub struct Raised;

impl Interpreter {
    /// With x = 1, y = 2 and so much fuel.
    pub fn run(program: &Command, scope: Scope, fuel: i64) -> (Result<(), Raised>, Interpreter) {
        let mut interpreter = Interpreter { scope, memory: vec![1, 2], fuel, output: Vec::new() };
        let variables = [("x".to_owned(), 0), ("y".to_owned(), 1)].into();
        (interpreter.execute(program, &Names { variables, ..Names::default() }), interpreter)
    }

    fn execute(&mut self, command: &Command, names: &Names) -> Result<(), Raised> {
        match command {
            Command::Assign(name, value) => self.memory[names.variables[name]] = self.value(value, names),
            Command::Print(value) => self.output.push(self.value(value, names).to_string()),
            Command::Sequence(first, second) => {
                self.execute(first, names).and_then(|()| self.execute(second, names))?
            }
            Command::Guarded(body) if self.fuel > 0 => {
                self.fuel -= 1;
                self.execute(body, names)?;
            }
            Command::Guarded(_) => {}
            Command::Var(name, value, body) => {
                let mut inner = names.clone();
                self.declare(name, self.value(value, names), &mut inner);
                self.execute(body, &inner)?;
            }
            Command::Proc(procedure, rest) => {
                let mut inner = names.clone();
                inner.procedures.insert(procedure.name.clone(), Rc::new((procedure.clone(), names.clone())));
                self.execute(rest, &inner)?;
            }
            Command::Call(name, arguments) => self.call(name, arguments.as_ref(), names)?,
            Command::Raise => return Err(Raised),
            Command::Handle(body) => {
                if self.execute(body, names).is_err() {
                    self.memory[names.variables["y"]] += 1000;
                }
            }
        }
        Ok(())
    }

    fn call(&mut self, name: &str, arguments: Option<&(Sum, String)>, caller: &Names) -> Result<(), Raised> {
        let closure = caller.procedures[name].clone();
        let (procedure, declaration) = &*closure;
        let mut inner = Names {
            variables: (if self.scope == Scope::Static { declaration } else { caller }).variables.clone(),
            procedures: (if self.scope == Scope::Dynamic { caller } else { declaration }).procedures.clone(),
        };
        inner.procedures.insert(name.to_owned(), closure.clone());
        let Some(((argument, target), (parameter, result))) = arguments.zip(procedure.parameters.as_ref())
        else {
            return self.execute(&procedure.body, &inner);
        };
        self.declare(parameter, self.value(argument, caller), &mut inner);
        self.declare(result, 0, &mut inner);
        self.execute(&procedure.body, &inner)?;
        self.memory[caller.variables[target]] = self.memory[inner.variables[result]];
        Ok(())
    }

    fn declare(&mut self, name: &str, value: i64, names: &mut Names) {
        names.variables.insert(name.to_owned(), self.memory.len());
        self.memory.push(value);
    }

    fn value(&self, Sum(name, number): &Sum, names: &Names) -> i64 {
        self.memory[names.variables[name]] + number
    }
}
