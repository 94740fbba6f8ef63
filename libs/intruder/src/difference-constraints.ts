// Systems of bounds x - y <= c over the integers. One has a solution exactly if its graph has no cycle of negative weight.

export interface Bound<Node> {
  /** The value of `to` exceeds that of `from` by at most `most`. */
  readonly from: Node;
  readonly to: Node;
  readonly most: number;
}

/** Bounds that contradict each other, by Bellman and Ford's method; nothing if there is a solution. */
export function negativeCycle<Node, Kind extends Bound<Node>>(bounds: readonly Kind[]): Kind[] | undefined {
  const distances = new Map<Node, number>();
  const lastBound = new Map<Node, Kind>();
  const nodeCount = new Set(bounds.flatMap(({ from, to }) => [from, to])).size;
  const relax = (bound: Kind): boolean => {
    const distance = (distances.get(bound.from) ?? 0) + bound.most;
    if (distance >= (distances.get(bound.to) ?? 0)) return false;
    distances.set(bound.to, distance);
    lastBound.set(bound.to, bound);
    return true;
  };
  let relaxed: Kind | undefined;
  for (let round = 0; round <= nodeCount; round++) {
    relaxed = bounds.filter(relax).at(-1);
    if (!relaxed) return undefined;
  }
  const path: Kind[] = [];
  let bound = lastBound.get((relaxed as Kind).to) as Kind;
  for (; !path.includes(bound); bound = lastBound.get(bound.from) as Kind) path.push(bound);
  return path.slice(path.indexOf(bound));
}

export function pinned<Node>(origin: Node, node: Node, value: number): Bound<Node>[] {
  return [{ from: origin, to: node, most: value }, { from: node, to: origin, most: -value }];
}

/** A solution in which `origin` is zero, and each node in turn as near to zero as it can be; nothing if there is none. */
export function smallestSolution<Node>(bounds: readonly Bound<Node>[], origin: Node, nodes: readonly Node[]): Map<Node, number> | undefined {
  if (negativeCycle(bounds)) return undefined;
  const solution = new Map<Node, number>();
  const all = [...bounds];
  for (const node of nodes) {
    let value = 0;
    while (negativeCycle([...all, ...pinned(origin, node, value)])) value = value > 0 ? -value : 1 - value;
    all.push(...pinned(origin, node, value));
    solution.set(node, value);
  }
  return solution;
}
