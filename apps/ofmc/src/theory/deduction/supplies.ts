// What destructors can make of messages, with the intruder's choices left open. A choice may be made anew for each use,
// so a supply that an earlier one covers is left out, and the list comes to an end where splitting a variable does not.
import { type Application, isFreeIn, substitute, substituteAll, type Term } from '@avispa/terms';
import { type Cases, NONE_FROZEN } from '../algebra/mutation';
import { partsOf, tuple } from '../algebra/term-parts';
import { CertainKnowledge } from './certain-knowledge';
import type { Abilities } from './destructors';
import { answersToComposed, answersToSupplied, asOracle, type Oracle } from './oracles';
import { packed, standardised, type Supply } from './supply';

const MAX_SUPPLIES = 300;
const MAX_GROWTH = 12;
const MAX_WORK = 100_000;

const sizeOf = ({ term }: Supply): number => partsOf([term]).length;

export class Supplies {
  /** If so, the list says nothing. */
  coverAnything = false;
  private readonly list: Supply[] = [];
  private readonly oracles: Oracle[] = [];

  /** The supplies of `everything` that the intruder has can be used one upon another; those of `one chain` cannot. */
  constructor(private readonly abilities: Abilities, private readonly scope: 'everything' | 'one chain') {}

  /** `isAvailable` may change its mind as the list grows. */
  close(start: readonly Supply[], isAvailable: (supply: Supply) => boolean = () => true): this {
    let waiting = start.flatMap((supply) => this.variantsOf(supply));
    const isSpent = this.abilities.calculus.rewriting.allowance(MAX_WORK);
    const maxSize = Math.max(0, ...waiting.map(sizeOf)) + MAX_GROWTH;
    for (let before = -1; before !== this.list.length; ) {
      before = this.list.length;
      const tried = waiting;
      waiting = [];
      for (const supply of tried) {
        this.coverAnything ||= isSpent() || this.list.length > MAX_SUPPLIES;
        if (this.coverAnything) return this;
        if (this.isRedundant(supply)) continue;
        if (!isAvailable(supply)) waiting.push(supply);
        else if (sizeOf(supply) > maxSize) this.coverAnything = true;
        else tried.push(...this.abilities.calculus.scratch.scoped(() => this.add(supply).flatMap((next) => this.variantsOf(next))));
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

  private variantsOf({ term, needs, implied = [] }: Supply): Supply[] {
    const { calculus } = this.abilities;
    return this.coverAnything ? [] : calculus.scratch.scoped(() => this.all(calculus.variants(term)).map((variant) => {
      const instance = tuple([variant.term, ...substituteAll([...needs, ...implied], variant.substitution)]);
      const [first, ...rest] = standardised(calculus.rewriting.normal(instance) as Application).args;
      return { term: first, needs: rest.slice(0, needs.length), implied: rest.slice(needs.length) };
    }));
  }

  private isRedundant({ term, needs, implied = [] }: Supply): boolean {
    const { mutation } = this.abilities.calculus;
    const given = new CertainKnowledge([...needs, ...implied], this.abilities);
    const follows = (goal: Term, uses: number): boolean =>
      given.derives(goal) ||
      (uses > 0 && this.list.some((other) =>
        mutation.covers(other.term, goal, NONE_FROZEN, (bindings) => other.needs.every((need) => follows(substitute(need, bindings), uses - 1)))));
    return follows(term, this.scope === 'everything' ? 2 : 1);
  }

  /** Gives what follows from it. */
  private add(supply: Supply): Supply[] {
    const { calculus, destructors } = this.abilities;
    const { term, needs } = supply;
    if (term.kind === 'variable' && isFreeIn({ typed: calculus.typed, roots: false }, term)) return this.addOracle(supply);
    this.list.push(supply);
    const opened = destructors.flatMap((destructor) => {
      const [main, result, ...premises] = calculus.renamed([destructor.main, destructor.result, ...destructor.premises]);
      return this.all(calculus.mutation.unify([[main, term]]))
        .map((unifier) => ({ term: substitute(result, unifier), needs: substituteAll([...new Set([...needs, ...premises])], unifier) }));
    });
    return [...opened, ...this.oracles.flatMap((oracle) => this.all(answersToSupplied(oracle, supply, calculus)))];
  }

  private addOracle(supply: Supply): Supply[] {
    const { calculus } = this.abilities;
    const oracle = this.scope === 'everything' ? asOracle(supply) : undefined;
    this.coverAnything ||= oracle === undefined;
    if (oracle === undefined || this.oracles.some((other) => packed(other) === packed(oracle))) return [];
    this.oracles.push(oracle);
    return [...this.all(answersToComposed(oracle, calculus)), ...this.list.flatMap((other) => this.all(answersToSupplied(oracle, other, calculus)))];
  }
}
