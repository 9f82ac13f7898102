//! Free variables, a[y ↦ a₀], and both sides of the substitution lemma in the current state.

use super::{Context, graph};
use crate::engine::protocol::{SyntaxQuery, SyntaxView};
use crate::notation::{Calculation, Face, Formula, Writer, math, typeset, variable};
use crate::semantics::expression::evaluate;
use crate::semantics::{Fuel, NumberedState};
use crate::syntax::{Expression, ExpressionKind, Operator, Statement, Variable, Variables, parse_expression};

/// The workbench is for what fits on a slide, and substitution multiplies sizes.
const LARGEST: usize = 500;
const MOST_FREE_VARIABLES: usize = 20;

/// Everything in the Syntax tab but its tree.
pub fn workbench(query: &SyntaxQuery, state: &NumberedState, context: &mut Context) -> SyntaxView {
    let or_else = |typed: &str, default: &dyn Fn() -> String| {
        if typed.trim().is_empty() { default() } else { typed.to_owned() }
    };
    let mut variables = context.prepared.variables.clone();
    let mut view = SyntaxView {
        expression: or_else(&query.expression, &|| example_in(&context.prepared.program.body)),
        ..SyntaxView::default()
    };
    let expression = read("the expression", &view.expression, &mut variables);
    let free = expression.as_ref().map(Expression::free_variables).unwrap_or_default();
    view.variable = or_else(&query.variable, &|| free.first().map_or("x", Variable::name).to_owned());
    view.replacement = or_else(&query.replacement, &|| format!("{} + 1", view.variable.trim()));

    let replaced = read("the variable", &view.variable, &mut variables);
    let replacement = read("the replacement", &view.replacement, &mut variables);

    let writer = &mut context.writer;
    writer.avoid_also(&variables);
    view.letters = ["a", "y", "a_0"].map(|letter| writer.style.math(letter, []));
    writer.style.notation.dialect.groups = true;
    let outcome = expression.and_then(|expression| {
        view.free_variables = Some(free_variables(&expression, &free, writer));
        view.graph = Some(graph::draw(&expression, state, writer));
        let replaced = replaced?;
        let ExpressionKind::Variable(replaced) = replaced.kind() else {
            return Err("Only a variable can be replaced.".to_owned());
        };
        let replacement = replacement?;
        if replacement.is_test() {
            return Err("A variable stands for a number, so it cannot be replaced by a test.".to_owned());
        }
        view.substitution = Some(substitution(&expression, replaced, &replacement, writer));
        (view.lemma, view.lemma_remark) = lemma(&expression, replaced, &replacement, state, writer);
        Ok(())
    });
    writer.style.notation.dialect.groups = false;
    SyntaxView { problem: outcome.err(), ..view }
}

fn read(what: &str, text: &str, variables: &mut Variables) -> Result<Expression, String> {
    match parse_expression(text, variables) {
        Err(error) => Err(format!("In {what}: {}", error.message)),
        Ok(expression) if expression.size() > LARGEST => {
            Err(format!("Here {what} may have at most {LARGEST} parts."))
        }
        Ok(expression) => Ok(expression),
    }
}

/// The program's first calculation, or failing that its first expression.
fn example_in(program: &Statement) -> String {
    let own = || program.descendants().flat_map(|it| it.kind().expressions()).filter(|it| it.size() <= 40);
    own()
        .find(|it| it.size() > 1 && !it.is_test())
        .or(own().next())
        .map_or("x + 1".to_owned(), ToString::to_string)
}

fn free_variables(expression: &Expression, free: &[Variable], writer: &mut Writer) -> Calculation {
    let mut of = |part: &Expression| math("FV($)", [writer.expression(part)]);
    let left = of(expression);
    let by_parts = match expression.kind() {
        ExpressionKind::Let(x, bound, body) => {
            math("$ ∪ ($ − {$})", [of(bound), of(body), variable(x.name())])
        }
        ExpressionKind::Function(x, body) => math("$ − {$}", [of(body), variable(x.name())]),
        other => Formula::join(other.parts().map(of), " ∪ "),
    };
    let names = free.iter().take(MOST_FREE_VARIABLES).map(|it| variable(it.name()));
    let names = Formula::join(names.chain((free.len() > MOST_FREE_VARIABLES).then(|| math("⋯", []))), ", ");
    let set = if free.is_empty() { math("∅", []) } else { math("{$}", [names]) };
    Calculation {
        left,
        lines: [by_parts, set].into_iter().filter(|line| !line.is_empty()).collect(),
        remark: String::new(),
    }
}

fn substitution(
    expression: &Expression,
    replaced: &Variable,
    replacement: &Expression,
    writer: &mut Writer,
) -> Calculation {
    let mut pending = |part: &Expression| {
        let holes = [writer.expression(part), variable(replaced.name()), writer.expression(replacement)];
        math(if part.size() == 1 { "$[$ ↦ $]" } else { "($)[$ ↦ $]" }, holes)
    };
    let mut calculation = Calculation { left: pending(expression), ..Calculation::default() };
    if let ExpressionKind::Binary(operator, left, right) = expression.kind() {
        let symbol = if *operator == Operator::Apply {
            " ".to_owned()
        } else {
            format!(" {} ", typeset(operator.symbol()))
        };
        calculation
            .lines
            .push(math("($)$($)", [pending(left), Formula::of(&symbol, Face::Plain), pending(right)]));
    }
    calculation.lines.push(writer.expression(&expression.substitute(replaced, replacement)));
    calculation
}

/// 𝒜⟦a[y ↦ a₀]⟧s = 𝒜⟦a⟧(s[y ↦ 𝒜⟦a₀⟧s])
fn lemma(
    a: &Expression,
    y: &Variable,
    a0: &Expression,
    state: &NumberedState,
    writer: &mut Writer,
) -> (Vec<Calculation>, String) {
    if [a, a0].iter().any(|it| it.descendants().any(Expression::is_functional)) {
        return (Vec::new(), "The lemma is about 𝒜 and ℬ, which have no equations for functions.".to_owned());
    }
    let name = writer.state(state);
    let substituted = a.substitute(y, a0);
    let left = writer.calculation(&substituted, state, &name);
    let Ok(value) = evaluate(a0, state, &mut Fuel::default()) else {
        let remark = "The replacement has no value in this state, so the right-hand side is undefined.";
        return (vec![left, writer.calculation(a0, state, &name)], remark.to_owned());
    };
    let updated = |value: Formula| math("($[$ ↦ $])", [name.clone(), variable(y.name()), value]);
    let (symbolic, evaluated) = (updated(writer.meaning(a0, name.clone())), updated(writer.value(&value)));
    let mut changed = state.clone();
    changed.write(y, value);
    let mut right = writer.calculation(a, &changed, &evaluated);
    right.lines.insert(0, std::mem::replace(&mut right.left, writer.meaning(a, symbolic)));
    let remark = match (
        evaluate(&substituted, state, &mut Fuel::default()),
        evaluate(a, &changed, &mut Fuel::default()),
    ) {
        (Ok(one), Ok(other)) if one == other => {
            format!("Both sides are {}, as the lemma says.", writer.value(&one))
        }
        (Err(_), Err(_)) => "Neither side has a value in this state.".to_owned(),
        _ => "The two sides differ. That is a fault in Meanwhile.".to_owned(),
    };
    (vec![left, right], remark)
}
