// What the intruder can derive without choosing a value for any variable. It may fall short of that,
// because it only spares the solver work.
import { hasSymbol, type Term } from '@avispa/terms';
import type { Calculus } from '../algebra/calculus';
import type { Abilities, Deduction } from './destructors';

const MAX_TERMS = 400;

/** The parts that the intruder has exactly when he has the term. */
export function fieldsOfMessage(term: Term, calculus: Calculus): Term[] {
  const { rewriting } = calculus;
  if (term.kind !== 'application' || (!term.ground && rewriting.mayReduce('pair'))) return [term];
  const pair = rewriting.forms(term).find((form) => hasSymbol(form, 'pair'));
  return pair ? pair.args.flatMap((arg) => fieldsOfMessage(arg, calculus)) : [term];
}

export class CertainKnowledge {
  private readonly known = new Set<Term>();

  constructor(messages: readonly Term[], private readonly abilities: Abilities) {
    let locked: Deduction[] = [];
    const learn = (message: Term): void => {
      for (const field of fieldsOfMessage(abilities.calculus.rewriting.normal(message), abilities.calculus)) {
        if (!this.known.has(field) && this.known.add(field)) locked.push(...abilities.certainOpenings(field));
      }
    };
    messages.forEach(learn);
    for (let before = -1; before !== this.known.size && this.known.size < MAX_TERMS; ) {
      before = this.known.size;
      const tried = locked;
      locked = [];
      for (const opening of tried) {
        if (!opening.premises.every((premise) => this.derives(premise))) locked.push(opening);
        else if (!this.derives(opening.result)) learn(opening.result);
      }
    }
  }

  derives(term: Term): boolean {
    return this.abilities.composes(this.abilities.calculus.rewriting.normal(term), this.known);
  }
}
