//! Which configuration leads to which. Nodes are numbered breadth first, from the start at 0.

use serde::{Deserialize, Serialize};

#[derive(Default)]
pub struct Graph {
    /// The successors of all the nodes that have been visited, in order, and where those of each node end.
    edges: Vec<u32>,
    ends: Vec<u32>,
    /// For each node but the start, the one before it on a shortest path.
    parents: Vec<u32>,
}

/// The way from the start to some configuration.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Route {
    /// The option to take at each point that has several, counted from 1.
    pub choices: Vec<u32>,
    pub steps: u64,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    UnderWay,
    Over,
}

impl Graph {
    pub fn node_count(&self) -> usize {
        self.parents.len() + 1
    }

    /// A node that has not been visited has none yet.
    pub fn successors(&self, node: usize) -> &[u32] {
        let Some(&end) = self.ends.get(node) else { return &[] };
        let start = node.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.edges[start as usize..end as usize]
    }

    pub fn parent(&self, node: usize) -> Option<usize> {
        node.checked_sub(1).map(|index| self.parents[index] as usize)
    }

    /// Which of the successors of `from` the other is, counted from 0.
    pub fn option(&self, from: usize, to: usize) -> usize {
        self.successors(from).iter().take_while(|it| **it as usize != to).count()
    }

    /// A shortest path to the first of the nodes, and from there through the others.
    pub fn route_through(&self, nodes: &[usize]) -> Route {
        let mut passed: Vec<_> = std::iter::successors(Some(nodes[0]), |&node| self.parent(node)).collect();
        passed.reverse();
        passed.extend_from_slice(&nodes[1..]);
        let forks = passed.windows(2).filter(|step| self.successors(step[0]).len() > 1);
        let choices = forks.map(|step| self.option(step[0], step[1]) as u32 + 1).collect();
        Route { choices, steps: passed.len() as u64 - 1 }
    }

    /// Some cycle near the start, with its first node at its end again.
    pub fn cycle(&self) -> Option<Vec<usize>> {
        let head = self.first_loop_head()?;
        // Breadth first from the head, until an edge leads back to it.
        let (mut queue, mut reached_from) = (vec![head], vec![None; self.node_count()]);
        let mut next = 0;
        while reached_from[head].is_none() {
            let from = *queue.get(next)?;
            for &to in self.successors(from) {
                if reached_from[to as usize].is_none() {
                    reached_from[to as usize] = Some(from as u32);
                    queue.push(to as usize);
                }
            }
            next += 1;
        }
        let mut cycle = vec![head];
        while cycle.len() == 1 || cycle[cycle.len() - 1] != head {
            cycle.push(reached_from[cycle[cycle.len() - 1]]? as usize);
        }
        cycle.reverse();
        Some(cycle)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<u32>() * (self.edges.len() + self.ends.len() + self.parents.len())
    }

    /// Adds an edge from the node that is being visited, to a node that is known or to the next one.
    pub(super) fn add_edge(&mut self, to: usize) {
        self.edges.push(to as u32);
        if to == self.node_count() {
            self.parents.push(self.ends.len() as u32);
        }
    }

    pub(super) fn end_visit(&mut self) {
        self.ends.push(self.edges.len() as u32);
    }

    /// The least node that a depth-first walk comes back to while it is still below that node.
    fn first_loop_head(&self) -> Option<usize> {
        let mut visits = vec![Visit::NotYet; self.node_count()];
        visits[0] = Visit::UnderWay;
        // Each node on the way down, with the number of its edges that have been followed.
        let mut stack = vec![(0_u32, 0_u32)];
        let mut head = None;
        while let Some((node, followed)) = stack.pop() {
            let Some(&next) = self.successors(node as usize).get(followed as usize) else {
                visits[node as usize] = Visit::Over;
                continue;
            };
            stack.push((node, followed + 1));
            match visits[next as usize] {
                Visit::NotYet => {
                    visits[next as usize] = Visit::UnderWay;
                    stack.push((next, 0));
                }
                Visit::UnderWay => head = Some(next.min(head.unwrap_or(next))),
                Visit::Over => {}
            }
        }
        head.map(|head| head as usize)
    }
}
