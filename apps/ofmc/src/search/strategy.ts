// Finds a shallowest goal in a tree that may be infinite. It goes breadth first while a level fits in memory,
// and from the last such level on by iterative deepening.

export interface Tree<Node, Goal> {
  readonly roots: readonly Node[];
  children(node: Node): readonly Node[];
  /** Called for each node that is made, again if it is made again. */
  visit(node: Node, depth: number): Goal | undefined;
  /** Picks the nodes to go on from, of the first level that has the breadth. */
  readonly share?: { readonly breadth: number; readonly pick: (level: readonly Node[]) => readonly Node[] };
}

export type Exploration<Goal> = { readonly goal: Goal } | { readonly goal?: undefined; readonly cutByDepth: boolean };

export interface Bounds {
  /** May shrink during the search. */
  readonly maxDepth: () => number;
  /** The largest level that is kept. */
  readonly maxBreadth: number;
}

interface Pass<Goal> {
  goal?: Goal;
  /** Shrinks when a goal is found, so that only shallower ones follow. */
  limit: number;
  cut: boolean;
  nodes: number;
}

function depthFirst<Node, Goal>(tree: Tree<Node, Goal>, node: Node, depth: number, pass: Pass<Goal>): void {
  if (depth >= pass.limit) {
    pass.cut ||= pass.goal === undefined && tree.children(node).length > 0;
    return;
  }
  for (const child of tree.children(node)) {
    if (depth >= pass.limit) return;
    pass.nodes++;
    const goal = tree.visit(child, depth + 1);
    if (goal === undefined) depthFirst(tree, child, depth + 1, pass);
    else [pass.goal, pass.limit] = [goal, depth];
  }
}

/** Each pass should be this many times as large as the one before, which keeps the repeated work small. */
const GROWTH_PER_PASS = 6;

function deepen<Node, Goal>(tree: Tree<Node, Goal>, level: readonly Node[], depth: number, maxDepth: Bounds['maxDepth']): Exploration<Goal> {
  for (let reached = depth, stride = 2, previousNodes = level.length; ; ) {
    reached = Math.min(maxDepth(), reached + stride);
    const pass: Pass<Goal> = { limit: reached, cut: false, nodes: 0 };
    for (const node of level) depthFirst(tree, node, depth, pass);
    if (pass.goal !== undefined) return { goal: pass.goal };
    if (!pass.cut || reached >= maxDepth()) return { cutByDepth: pass.cut };
    if (pass.nodes < previousNodes * GROWTH_PER_PASS) stride *= 2;
    previousNodes = pass.nodes;
  }
}

export function explore<Node, Goal>(tree: Tree<Node, Goal>, { maxDepth, maxBreadth }: Bounds): Exploration<Goal> {
  for (const root of tree.roots) {
    const goal = tree.visit(root, 0);
    if (goal !== undefined) return { goal };
  }
  let { share } = tree;
  for (let level = tree.roots, depth = 0; level.length > 0; depth++) {
    if (share && level.length >= share.breadth) [level, share] = [share.pick(level), undefined];
    if (depth >= maxDepth()) return { cutByDepth: level.some((node) => tree.children(node).length > 0) };
    if (level.length > maxBreadth) return deepen(tree, level, depth, maxDepth);
    const next: Node[] = [];
    for (const node of level) {
      for (const child of tree.children(node)) {
        const goal = tree.visit(child, depth + 1);
        if (goal !== undefined) return { goal };
        next.push(child);
      }
    }
    level = next;
  }
  return { cutByDepth: false };
}
