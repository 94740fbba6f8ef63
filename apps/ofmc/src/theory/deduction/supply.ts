import { type Application, substitute, type Term, variable, variablesOf } from '@avispa/terms';
import { tuple } from '../algebra/term-parts';

/** The intruder has each instance of the term for which he has those of the needs. */
export interface Supply {
  readonly term: Term;
  readonly needs: readonly Term[];
  /** What he has for certain if he has the needs. */
  readonly implied?: readonly Term[];
}

export const packed = ({ term, needs }: Supply): Application => tuple([term, ...needs]);

/** Terms that differ only in the names of their variables become the same, with names that nothing else has. */
export function standardised<Shape extends Term>(term: Shape): Shape {
  return substitute(term, new Map([...variablesOf([term])].map((old, index) => [old, variable(`$${index}`, old.type)]))) as Shape;
}
