// Linear algebra on the sums that a state accepts. Summands whose languages may overlap fall into one class, and each
// stored sum is read as a vector of classes. That reading is linear, so a sum of instances of the stored sums always
// lies in the span of their vectors. It is exact where the summands are ground.
import { basisOf, remainder, type SumBasis } from '@avispa/intruder';
import { constant, mayUnify, MESSAGE, sum, summandsOf, type Term, ZERO } from '@avispa/terms';
import { canonical, keyOf, type Language, TYPED } from './language';
import type { Transition } from './tree-automaton';

function groupsOf<Item>(items: readonly Item[], belongTogether: (one: Item, other: Item) => boolean): Item[][] {
  let groups: Item[][] = [];
  for (const item of items) {
    const joined = groups.filter((group) => group.some((other) => belongTogether(item, other)));
    groups = [...groups.filter((group) => !joined.includes(group)), [...joined.flat(), item]];
  }
  return groups;
}

export class SumClasses<Cause> {
  readonly summands: readonly Language[];
  private readonly classes = new Map<string, Term>();
  private readonly basis: SumBasis;
  /** The stored sums, in groups that share no class. */
  private readonly clusters: readonly (readonly { readonly transition: Transition<Cause>; readonly classes: readonly Term[] }[])[];

  constructor(stored: readonly Transition<Cause>[], mayOverlap: (one: Language, other: Language) => boolean) {
    const partsOf = ({ term, where }: Language): Language[] => summandsOf(term).map((summand) => canonical({ term: summand, where }));
    this.summands = [...new Map(stored.flatMap(partsOf).map((summand) => [keyOf(summand), summand])).values()];
    groupsOf(this.summands, (one, other) => mayUnify(one.term, other.term, TYPED) && mayOverlap(one, other)).forEach((group, index) => {
      for (const summand of group) this.classes.set(keyOf(summand), constant(`class ${index}`, MESSAGE));
    });
    const rows = stored.map((transition) => ({ transition, classes: partsOf(transition).map((summand) => this.classOf(summand)) }));
    this.basis = basisOf(rows.map(({ classes }) => sum(classes)));
    this.clusters = groupsOf(rows, (one, other) => one.classes.some((shared) => other.classes.includes(shared)));
  }

  /** Differs between two tables of the same sums only if their classes do. */
  get signature(): string {
    return [...this.classes].map(([key, { id }]) => `${key}=${id}`).join();
  }

  classOf(summand: Language): Term {
    return this.classes.get(keyOf(summand))!;
  }

  spans(classes: Term): boolean {
    return remainder(classes, this.basis) === ZERO;
  }

  /** The stored sums that can help to cancel the summand. */
  linkedTo(summand: Language): Transition<Cause>[] {
    const own = this.classOf(summand);
    return this.clusters.find((cluster) => cluster.some(({ classes }) => classes.includes(own)))!.map(({ transition }) => transition);
  }
}
