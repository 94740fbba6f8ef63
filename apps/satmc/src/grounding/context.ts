// What the runs that one derivation speaks of have in common. It is kept as marks on the nodes, and undone on the way back.
import { type Action, common, type Entry, type Need, type Slot } from './graph';

/** With more suppliers than this, only what all of them need is taken into account. */
export const FEW_SUPPLIERS = 12;

function isPossible(need: Need): boolean {
  if (need.assumed || need.kind === 'entry') return true;
  return need.kind === 'slot' ? need.claimant !== 'later' : need.claims.every(({ claimant }) => claimant === undefined);
}

export const fitsContext = ({ needs }: Action): boolean => needs.every(isPossible);

export class Context {
  readonly assumptions: Need[] = [];

  /** Does the work for runs in which none of these has been claimed yet. */
  before(later: readonly (Slot | Entry)[], work: () => void): void {
    for (const claim of later) claim.claimant = 'later';
    work();
    for (const claim of later) claim.claimant = undefined;
  }

  /** Does the work for runs that supply the entry, unless there are none. */
  assuming(entry: Entry, work: () => void): void {
    if (entry.initial || entry.assumed) return work();
    if (!entry.needs.every(isPossible)) return;
    const needs = entry.suppliers.length === 1 || entry.suppliers.length > FEW_SUPPLIERS ? entry.needs : this.needsOfFitting(entry);
    if (needs === undefined) return;
    const size = this.assumptions.length;
    for (const need of needs) if (!need.assumed) this.mark(need, true);
    work();
    while (this.assumptions.length > size) this.mark(this.assumptions.pop() as Need, false);
  }

  private needsOfFitting({ suppliers, needs }: Entry): readonly Need[] | undefined {
    const fitting = suppliers.filter(fitsContext);
    if (fitting.length === 0) return undefined;
    return fitting.length === suppliers.length ? needs : fitting.map((supplier) => supplier.needs).reduce(common);
  }

  private mark(need: Need, assumed: boolean): void {
    need.assumed = assumed;
    if (assumed) this.assumptions.push(need);
    if (need.kind === 'action') for (const claim of need.claims) claim.claimant = assumed ? need : undefined;
  }
}
