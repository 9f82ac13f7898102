//! Every path of small steps, breadth first, with equal configurations merged.

use std::rc::Rc;

use super::graph::Graph;
use super::packed::PackedSet;
use super::{Bounds, Cut, Exploration, Findings};
use crate::rules::successors::{BRIEF_SEARCH, Finder, PORTION, PORTION_FUEL};
use crate::rules::{Arrow, Configuration, Rules, Successors, successors};
use crate::semantics::{Fuel, Halt};
use crate::syntax::Variable;

/// The fuel for looking up a configuration, beside that for the size of its state.
const LOOKUP: usize = 32;
/// How many different ways to end with no final state are kept.
const MOST_FAILURES: usize = 20;
/// A graph of no more nodes than this can be derived again quickly.
pub const MOST_REPLAYED: usize = 64;

pub struct Paths<'p> {
    rules: &'p Rules,
    start: Configuration<'p>,
    /// Their numbers are the nodes of the graph.
    configurations: PackedSet<'p>,
    /// The length of a shortest path to the node that is next, and the first node that is further away.
    depth: u64,
    depth_ends_at: usize,
    findings: Findings<'p>,
    /// The long search for the successors of the node that is next.
    unfinished: Option<Finder<'p>>,
    /// What such searches have found for the first nodes, which are derived again for a drawing.
    long_steps: Vec<(usize, Rc<Successors<'p>>)>,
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
            unfinished: None,
            long_steps: Vec::new(),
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
            let known = self.long_steps.iter().find(|(node, _)| *node == all.len()).map(|(_, it)| it.clone());
            let next = known
                .unwrap_or_else(|| Rc::new(successors(self.rules, &configuration, &mut Fuel::default())));
            let halt = self.halt_at(&configuration, &next);
            for (successor, &node) in next.found.iter().zip(self.graph.successors(all.len())) {
                if node as usize == reached.len() {
                    reached.push(successor.clone());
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

    /// `None` if the search for them is long, and has more portions to come.
    fn successors_of(
        &mut self,
        node: usize,
        configuration: &Configuration<'p>,
        fuel: &mut Fuel,
    ) -> Option<Successors<'p>> {
        if !self.rules.has_long_searches() {
            return Some(successors(self.rules, configuration, fuel));
        }
        let start = |is_recorded| Finder::new(self.rules, Arrow::Small, configuration, is_recorded);
        // Only a search that records keeps all the rules in use, of which one may have to be blamed for a limit.
        if self.unfinished.is_none()
            && let Some(all) = start(false).go_on(BRIEF_SEARCH).filter(|it| it.is_complete)
        {
            fuel.spend_all(all.cost);
            return Some(all);
        }
        fuel.spend_all(PORTION_FUEL);
        let all = self.unfinished.get_or_insert_with(|| start(true)).go_on(PORTION)?.without_derivations();
        self.unfinished = None;
        if node < MOST_REPLAYED {
            self.long_steps.push((node, Rc::new(all.clone())));
        }
        Some(all)
    }

    fn visit(&mut self, node: usize, fuel: &mut Fuel) {
        let configuration = self.configurations.get(node);
        fuel.spend(LOOKUP);
        let Some(next) = self.successors_of(node, &configuration, fuel) else { return };
        if node == self.depth_ends_at {
            (self.depth, self.depth_ends_at) = (self.depth + 1, self.graph.node_count());
        }
        self.findings.has_used_range |= next.has_used_range;
        if let Some(fault) = next.fault.filter(|_| !next.is_complete && self.findings.cut.is_none()) {
            self.findings.cut = Some(Cut::Unknown(fault));
        }
        self.findings.runaway = self.findings.runaway.or(next.runaway);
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
        Some(match next.fault {
            Some(fault) if !next.is_complete => fault.into(),
            fault => self.rules.halt_at(configuration, fault),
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
