//! The rows in which the nodes of a small graph are drawn.

/// Puts each node below all that lead to it, other than along an edge that closes a cycle. The start is node 0.
pub fn layers(count: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let mut finished = Vec::new();
    visit(0, edges, &mut Vec::new(), &mut finished);
    let mut layers = vec![0; count];
    while let Some(node) = finished.pop() {
        for &(from, to) in edges {
            if from == node && finished.contains(&to) {
                layers[to] = layers[to].max(layers[from] + 1);
            }
        }
    }
    layers
}

fn visit(node: usize, edges: &[(usize, usize)], seen: &mut Vec<usize>, finished: &mut Vec<usize>) {
    if seen.contains(&node) {
        return;
    }
    seen.push(node);
    for &(from, to) in edges {
        if from == node {
            visit(to, edges, seen, finished);
        }
    }
    finished.push(node);
}
