//! Every path of small steps, breadth first, with equal configurations merged.

use super::graph::Graph;
use super::packed::PackedSet;
use super::{Bounds, Cut, Exploration, Findings};
use crate::rules::{Configuration, Rules, Successors, successors};
use crate::semantics::{Cause, Fuel, Halt};
use crate::syntax::Variable;

/// The fuel for looking up a configuration, beside that for the size of its state.
const LOOKUP: usize = 32;
/// How many different ways to end with no final state are kept.
const MOST_FAILURES: usize = 20;

pub struct Paths<'p> {
    rules: &'p Rules,
    start: Configuration<'p>,
    /// Their numbers are the nodes of the graph.
    configurations: PackedSet<'p>,
    /// The length of a shortest path to the node that is next, and the first node that is further away.
    depth: u64,
    depth_ends_at: usize,
    findings: Findings<'p>,
    pub graph: Graph,
    /// For each final state, the nearest node that has it.
    pub final_nodes: Vec<u32>,
    /// The nearest node for each way to be stuck, to raise an exception or to meet a limit.
    pub failures: Vec<(usize, Halt)>,
    pub can_stick: bool,
    /// It is looked for once the search is finished.
    pub cycle: Option<Vec<usize>>,
}

impl<'p> Paths<'p> {
    pub fn new(
        rules: &'p Rules,
        start: Configuration<'p>,
        variables: &'p [Variable],
        bounds: Bounds,
    ) -> Self {
        let mut configurations = PackedSet::default();
        configurations.add(start.clone());
        Paths {
            rules,
            start,
            configurations,
            depth: 0,
            depth_ends_at: 1,
            findings: Findings::new(variables, bounds),
            graph: Graph::default(),
            final_nodes: Vec::new(),
            failures: Vec::new(),
            can_stick: false,
            cycle: None,
        }
    }

    /// Each node's configuration, and why it has no step if it has none.
    ///
    /// They are derived again along shortest paths, for the places and the labels that `==` ignores.
    pub fn replayed(&self) -> Vec<(Configuration<'p>, Option<Halt>)> {
        let (mut all, mut reached) = (Vec::new(), vec![self.start.clone()]);
        while let Some(configuration) = reached.get(all.len()).cloned() {
            let next = successors(self.rules, &configuration, &mut Fuel::default());
            let halt = self.halt_at(&configuration, &next);
            for (successor, &node) in next.found.into_iter().zip(self.graph.successors(all.len())) {
                if node as usize == reached.len() {
                    reached.push(successor);
                }
            }
            all.push((configuration, halt));
        }
        all
    }

    /// Roughly the memory that the configurations and the graph take.
    fn bytes(&self) -> usize {
        self.configurations.bytes().saturating_add(self.graph.bytes() + size_of_val(&self.final_nodes[..]))
    }

    fn visit(&mut self, node: usize, fuel: &mut Fuel) {
        if node == self.depth_ends_at {
            (self.depth, self.depth_ends_at) = (self.depth + 1, self.graph.node_count());
        }
        let configuration = self.configurations.get(node);
        fuel.spend(LOOKUP);
        let next = successors(self.rules, &configuration, fuel);
        self.findings.has_used_range |= next.has_used_range;
        if let Some(fault) = next.fault.filter(|_| !next.is_complete) {
            self.findings.cut = self.findings.cut.or(Some(Cut::Unknown(fault)));
        }
        if let Some(halt) = self.halt_at(&configuration, &next) {
            self.end_at(node, &configuration, halt);
        } else if self.depth >= self.findings.bounds.steps {
            self.findings.cut = Some(Cut::Steps);
        } else {
            for successor in next.found {
                fuel.spend(LOOKUP + successor.state().weight() / 16);
                self.graph.add_edge(self.configurations.add(successor));
            }
        }
        self.graph.end_visit();
        self.findings.visited += 1;
    }

    fn halt_at(&self, configuration: &Configuration, next: &Successors) -> Option<Halt> {
        if !next.found.is_empty() {
            return None;
        }
        Some(if next.is_complete && configuration.raised().is_some() {
            Halt::Raised(configuration.span())
        } else if next.is_complete && self.rules.is_final(configuration) {
            Halt::Terminated
        } else {
            Halt::Fault(next.fault.unwrap_or(Cause::NoRule.at(configuration.span())))
        })
    }

    fn end_at(&mut self, node: usize, configuration: &Configuration, halt: Halt) {
        match halt {
            Halt::Terminated => {
                if self.findings.add_final(configuration.state()) {
                    self.final_nodes.push(node as u32);
                }
                return;
            }
            Halt::Fault(fault) if !fault.cause.is_stuck() => {}
            Halt::Raised(_) => self.findings.can_raise = true,
            Halt::Fault(_) | Halt::Bottom => self.can_stick = true,
        }
        if self.failures.len() < MOST_FAILURES && self.failures.iter().all(|(_, known)| *known != halt) {
            self.failures.push((node, halt));
        }
    }
}

impl<'p> Exploration<'p> for Paths<'p> {
    fn advance(&mut self, fuel: &mut u64) {
        let mut spent = Fuel::default();
        while !self.findings.is_finished && spent.spent() < *fuel {
            let node = self.findings.visited as usize;
            if node == self.graph.node_count() {
                self.findings.is_finished = true;
            } else if self.findings.visited >= self.findings.bounds.configurations {
                self.findings.stop(Cut::Configurations);
            } else if self.findings.is_out_of_memory(self.bytes()) {
                self.findings.stop(Cut::Memory);
            }
            if self.findings.is_finished {
                self.cycle = self.graph.cycle();
            } else {
                self.visit(node, &mut spent);
            }
        }
        *fuel = fuel.saturating_sub(spent.spent());
    }

    fn findings(&self) -> &Findings<'p> {
        &self.findings
    }
}
