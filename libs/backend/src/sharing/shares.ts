// A search is divided at a fixed frontier, whose nodes are dealt out in turn: first among shards, then among a shard's threads.
import os from 'node:os';
import type { Division } from '../search';

/** `index` counts from 1. */
export interface Share {
  readonly index: number;
  readonly count: number;
}

export interface Shard extends Share {
  /** What the other shards must have too, besides the specification: the options, the back-end and its theory. */
  readonly settings: readonly string[];
}

export const WHOLE: Share = { index: 1, count: 1 };

/** Each thread has its own terms and caches, so many of them cost more memory than most users would expect. */
export const defaultJobs = (): number => Math.min(os.availableParallelism(), 4);

/** Subtrees differ much in size, so each share needs many of them. */
const BREADTH = 500;

export class Dealer implements Division {
  /** What was dealt. Shares cover the search only if they all saw the same. */
  frontier = '';

  constructor(private readonly shard: Share, private readonly thread: Share, readonly breadth = BREADTH) {}

  deal<Node>(nodes: readonly Node[], describe: (node: Node) => string): Node[] {
    this.frontier += nodes.map(describe).join('\n');
    const own = (all: readonly Node[], { index, count }: Share): Node[] => all.filter((_, place) => place % count === index - 1);
    return own(own(nodes, this.shard), this.thread);
  }
}
