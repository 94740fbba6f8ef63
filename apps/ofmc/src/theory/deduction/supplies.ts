// What destructors can make of messages, with the intruder's choices left open. A choice may be made anew for each use,
// so a supply that an earlier one covers is left out, and the list comes to an end where splitting a variable does not.
import { type Application, isFreeIn, substitute, substituteAll, type Term, variable, variablesOf } from '@avispa/terms';
import { type Cases, NONE_FROZEN } from '../algebra/mutation';
import { tuple } from '../algebra/term-parts';
import { CertainKnowledge } from './certain-knowledge';
import type { Abilities } from './destructors';

/** The intruder has each instance of the term for which he has those of the needs. */
export interface Supply {
  readonly term: Term;
  readonly needs: readonly Term[];
}

const MAX_SUPPLIES = 100;

/** Terms that differ only in the names of their variables become the same, with names that nothing else has. */
export function standardised<Shape extends Term>(term: Shape, prefix: string): Shape {
  return substitute(term, new Map([...variablesOf([term])].map((old, index) => [old, variable(`${prefix}${index}`, old.type)]))) as Shape;
}

export const packed = ({ term, needs }: Supply): Application => tuple([term, ...needs]);

const unpacked = ([term, ...needs]: readonly Term[]): Supply => ({ term, needs });

export class Supplies {
  readonly list: Supply[] = [];
  /** If so, the list says nothing. */
  coverAnything = false;

  /** A supply is left out if so many uses of the others, one upon another, give it. */
  constructor(private readonly abilities: Abilities, private readonly uses: number) {}

  /** `isAvailable` may change its mind as the list grows. */
  close(start: readonly Supply[], isAvailable: (supply: Supply) => boolean = () => true): this {
    let waiting = start.flatMap((supply) => this.variantsOf(supply));
    for (let before = -1; before !== this.list.length; ) {
      before = this.list.length;
      const tried = waiting;
      waiting = [];
      for (const supply of tried) {
        if (this.coverAnything) return this;
        if (this.isRedundant(supply)) continue;
        if (isAvailable(supply)) tried.push(...this.add(supply));
        else waiting.push(supply);
      }
    }
    return this;
  }

  /** Whether one of them unifies with the term in such a way that its needs are met. */
  offer(term: Term, meets: (needs: readonly Term[]) => boolean): boolean {
    const { calculus } = this.abilities;
    return this.coverAnything || this.list.some((supply) => calculus.scratch.scoped(() => {
      const [offered, ...needs] = calculus.renamed(packed(supply).args);
      const { items, isCut } = calculus.mutation.unify([[offered, term]]);
      return isCut || items.some((unifier) => meets(substituteAll(needs, unifier)));
    }));
  }

  private all<Item>({ items, isCut }: Cases<Item>): readonly Item[] {
    this.coverAnything ||= isCut;
    return items;
  }

  private variantsOf({ term, needs }: Supply): Supply[] {
    const { calculus } = this.abilities;
    return calculus.scratch.scoped(() => this.all(calculus.variants(term)).map((variant) => {
      const instance = packed({ term: variant.term, needs: substituteAll(needs, variant.substitution) });
      return unpacked(standardised(calculus.rewriting.normal(instance) as Application, '$').args);
    }));
  }

  private isRedundant({ term, needs }: Supply): boolean {
    const { mutation, rewriting } = this.abilities.calculus;
    const given = new CertainKnowledge(needs, this.abilities);
    const follows = (goal: Term, uses: number): boolean =>
      given.derives(goal) ||
      (uses > 0 && this.list.some((other) => rewriting.match(other.term, goal).some((bindings) =>
        [...bindings].every(([bound, value]) => mutation.mayTake(bound, value, NONE_FROZEN)) &&
        other.needs.every((need) => follows(substitute(need, bindings), uses - 1)))));
    return follows(term, this.uses);
  }

  /** Gives what the destructors make of it. */
  private add(supply: Supply): Supply[] {
    const { calculus, destructors } = this.abilities;
    const { term, needs } = supply;
    this.list.push(supply);
    this.coverAnything ||= this.list.length > MAX_SUPPLIES || (term.kind === 'variable' && isFreeIn({ typed: calculus.typed, roots: false }, term));
    return this.coverAnything ? [] : destructors.flatMap((destructor) => calculus.scratch.scoped(() => {
      const [main, result, ...premises] = calculus.renamed([destructor.main, destructor.result, ...destructor.premises]);
      return this.all(calculus.mutation.unify([[main, term]])).flatMap((unifier) =>
        this.variantsOf(unpacked(substituteAll([result, ...new Set([...needs, ...premises])], unifier))));
    }));
  }
}
