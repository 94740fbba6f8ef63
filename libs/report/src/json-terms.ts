// The terms of an attack as JSON.
//
// They are written out as trees, unless that would take megabytes, as it does when a value doubles at each step. Then each large
// subterm is written once, in a table, and stands elsewhere as its place in that table.
import { sizeOf, type Term } from '@avispa/terms';
import type { JsonTerm } from './json-types';
import type { Attack } from './result';

/** About 5 MB of JSON. */
const MOST_SYMBOLS_AS_TREES = 100_000;
const LEAST_SHARED_SIZE = 30;

function termsOf({ steps, bindings, leaked }: Attack): Term[] {
  return [...steps.flatMap((step) => [...step.received, ...step.sent, ...step.bindings.values()]), ...bindings.values(), ...leaked];
}

export const isBulky = (attack: Attack): boolean => termsOf(attack).reduce((size, term) => size + sizeOf(term), 0) > MOST_SYMBOLS_AS_TREES;

export class TermWriter {
  /** Each entry refers only to earlier ones. */
  readonly table: JsonTerm[] = [];
  private readonly places = new Map<Term, number>();

  constructor(private readonly shares: boolean) {}

  readonly write = (term: Term): JsonTerm => {
    if (!this.shares || sizeOf(term) < LEAST_SHARED_SIZE) return this.spell(term);
    if (!this.places.has(term)) this.places.set(term, this.table.push(this.spell(term)) - 1);
    return { shared: this.places.get(term) as number };
  };

  private spell(term: Term): JsonTerm {
    if (term.kind === 'variable') throw new Error(`an attack holds the variable ${term.name}`);
    if (term.kind === 'constant') return { constant: term.name, type: term.type.name, origin: term.origin };
    return { symbol: term.symbol, args: term.args.map(this.write) };
  }
}
