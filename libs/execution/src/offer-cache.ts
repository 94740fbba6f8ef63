// What a thread can do next, worked out once for each of its local states.
import type { Fact } from '@avispa/if';
import { type Offer, offersOf, type ThreadRule } from '@avispa/rules';
import type { Theory } from '@avispa/terms';

const CACHE_CAPACITY = 50_000;

export class OfferCache {
  private readonly cache = new Map<Fact, (readonly Offer[])[]>();

  constructor(
    private readonly rulesAt: (local: Fact) => readonly ThreadRule[],
    private readonly theory: Theory,
  ) {}

  /** Variables are named after the thread and its step count, so that different interleavings share their terms. */
  of(thread: number, local: Fact, stepsTaken: number): readonly Offer[] {
    if (this.cache.size > CACHE_CAPACITY) this.cache.clear();
    let bySteps = this.cache.get(local);
    if (!bySteps) this.cache.set(local, (bySteps = []));
    return (bySteps[stepsTaken] ??= this.rulesAt(local).flatMap((rule) => offersOf(rule, local, `@${thread}.${stepsTaken}`, this.theory)));
  }
}
