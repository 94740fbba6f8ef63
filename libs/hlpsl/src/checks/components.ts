// Kosaraju's algorithm, without recursion, because a role may have more transitions than the stack has frames.

/** For each node, the nodes that its edges lead to. */
export type Graph = readonly (readonly number[])[];

function finishingOrder(successors: Graph): number[] {
  const order: number[] = [];
  const visited = new Set<number>();
  const stack = successors.map((_, node) => ({ node, finished: false }));
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    const { node, finished } = top;
    if (finished) order.push(node);
    if (visited.has(node)) continue;
    visited.add(node);
    stack.push({ node, finished: true });
    for (const next of successors[node]) stack.push({ node: next, finished: false });
  }
  return order;
}

/** The strongly connected components, each before those that it has an edge to. */
export function strongComponents(successors: Graph): number[][] {
  const predecessors = successors.map((): number[] => []);
  successors.forEach((targets, node) => targets.forEach((target) => predecessors[target].push(node)));
  const placed = new Set<number>();
  return finishingOrder(successors).reverse().flatMap((root) => {
    if (placed.has(root)) return [];
    const component = [root];
    placed.add(root);
    for (const node of component) for (const before of predecessors[node]) if (!placed.has(before) && placed.add(before)) component.push(before);
    return [component];
  });
}
