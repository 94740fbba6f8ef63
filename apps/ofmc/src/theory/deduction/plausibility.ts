// An over-approximation of what the intruder can derive under some instantiation, in which the parts of a goal are
// met independently of each other. "Implausible" is certain, and is what lets a search end without a gap.
import { application, isPublicSymbol, type Term, variable } from '@avispa/terms';
import type { Cases } from '../algebra/mutation';
import type { Abilities } from './destructors';
import { Supplies } from './supplies';
import type { Supply } from './supply';

const MAX_WORK = 50_000;
const MAX_HEIGHT = 24;

/** Each occurrence of a variable becomes one of its own, named after its place. Splitting one then makes nothing else grow. */
function loosened(term: Term): Term {
  let places = 0;
  const loosen = (part: Term): Term => {
    if (part.ground) return part;
    return part.kind === 'variable' ? variable(`?${places++}`, part.type) : application(part.symbol, part.args.map(loosen));
  };
  return loosen(term);
}

export class Plausibility {
  private readonly supplies: Supplies;
  private readonly plausible = new Set<Term>();
  private readonly implausible = new Set<Term>();
  private isSpent = (): boolean => false;

  constructor(messages: readonly Supply[], private readonly abilities: Abilities) {
    const constructed = abilities.constructions.map(({ result, premises }) => ({ term: result, needs: premises }));
    this.supplies = new Supplies(abilities, 'everything');
    this.supplies.close([...messages, ...constructed], ({ needs }) => {
      const isAvailable = needs.every((need) => this.allows(need));
      if (isAvailable) this.implausible.clear();
      return isAvailable;
    });
  }

  allows(goal: Term): boolean {
    this.isSpent = this.abilities.calculus.rewriting.allowance(MAX_WORK);
    for (;;) {
      const [visited, before] = [new Set<Term>(), this.plausible.size];
      if (this.abilities.calculus.scratch.scoped(() => this.explore(goal, visited, 0))) return true;
      if (this.plausible.size > before) continue;
      // Nothing was found that a goal met a second time could have used, so all of them fail for good.
      for (const failed of visited) if (!this.plausible.has(failed)) this.implausible.add(failed);
      return false;
    }
  }

  private explore(wanted: Term, visited: Set<Term>, height: number): boolean {
    const { abilities, supplies, plausible } = this;
    const { calculus } = abilities;
    const goal = loosened(calculus.rewriting.normal(wanted));
    if (supplies.coverAnything || goal.kind === 'variable' || abilities.composes(goal, plausible)) return true;
    if (this.implausible.has(goal) || visited.has(goal)) return false;
    visited.add(goal);
    const some = <Item>({ items, isCut }: Cases<Item>, test: (item: Item) => boolean): boolean => isCut || items.some(test);
    const meets = (goals: readonly Term[]): boolean => goals.every((each) => this.explore(each, visited, height + 1));
    const isComposed = (term: Term): boolean =>
      term.kind === 'application' ? some(calculus.arrangements(term), (form) => isPublicSymbol(form.term.symbol) && meets(form.term.args)) : abilities.composes(term, plausible);
    const isFound =
      this.isSpent() || height > MAX_HEIGHT ||
      some(calculus.variants(goal), ({ term }) => term.kind === 'variable' || supplies.offer(term, meets) || isComposed(term));
    if (isFound) plausible.add(goal);
    return isFound;
  }
}
