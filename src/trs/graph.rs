//! Strongly connected components of a graph whose nodes are numbered from 0.

/// The components, each after every one that it reaches. Independent nodes keep their order.
pub fn strong_components(successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (node, targets) in successors.iter().enumerate() {
        targets.iter().for_each(|&target| predecessors[target].push(node));
    }
    // Kosaraju's algorithm.
    let mut seen = vec![false; successors.len()];
    let finished: Vec<_> =
        (0..seen.len()).rev().flat_map(|root| post_order(root, &predecessors, &mut seen)).collect();
    seen.fill(false);
    let components = finished.iter().rev().map(|&root| {
        let mut component = post_order(root, successors, &mut seen);
        component.sort_unstable();
        component
    });
    components.filter(|component| !component.is_empty()).collect()
}

/// For each node, the index of its component in [`strong_components`].
pub fn component_numbers(successors: &[Vec<usize>]) -> Vec<usize> {
    let mut numbers = vec![0; successors.len()];
    for (number, component) in strong_components(successors).into_iter().enumerate() {
        component.into_iter().for_each(|node| numbers[node] = number);
    }
    numbers
}

/// For each node, whether one of `roots` is it or reaches it.
pub fn reached(roots: impl IntoIterator<Item = usize>, successors: &[Vec<usize>]) -> Vec<bool> {
    let mut seen = vec![false; successors.len()];
    for root in roots {
        post_order(root, successors, &mut seen);
    }
    seen
}

/// The unseen nodes that `root` reaches, each after its successors.
fn post_order(root: usize, successors: &[Vec<usize>], seen: &mut [bool]) -> Vec<usize> {
    let mut order = Vec::new();
    let mut path = Vec::new();
    if !std::mem::replace(&mut seen[root], true) {
        path.push((root, successors[root].iter()));
    }
    while let Some((node, rest)) = path.last_mut() {
        match rest.find(|&&next| !seen[next]) {
            Some(&next) => {
                seen[next] = true;
                path.push((next, successors[next].iter()));
            }
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn components_come_after_what_they_reach() {
        let graph = [vec![1], vec![0, 3], vec![], vec![3]];
        assert_eq!(strong_components(&graph), [vec![2], vec![3], vec![0, 1]]);
    }
}
