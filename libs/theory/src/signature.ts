// Whether each operator is declared once, and used as it is declared.
import type { Diagnostic } from '@avispa/source';
import { fault } from './faults';
import { type Arrangement, type Named, partsOf, type TheoryFile, type TheoryTerm } from './syntax';

/** IF fixes these, so a theory need not declare them. */
const PRELUDE: ReadonlyMap<string, number> = new Map(Object.entries({ pair: 2, crypt: 2, scrypt: 2, apply: 2, inv: 1, exp: 2, xor: 2 }));

export const isPreludeOperator = (name: string): boolean => PRELUDE.has(name);

export const arityMessage = (name: string, wanted: number, given: number): string => `${name} takes ${wanted} argument${wanted === 1 ? '' : 's'}, but has ${given}.`;

export function aritiesOf({ operators }: TheoryFile, faults: Diagnostic[]): Map<string, number> {
  const arities = new Map(PRELUDE);
  for (const operator of operators) {
    const { name, arity } = operator;
    const known = arities.get(name) ?? arity;
    arities.set(name, known);
    if (known !== arity) faults.push(fault(operator, 'conflicting-arity', `${name} is already ${name}/${known}${PRELUDE.has(name) ? ' in every specification' : ''}.`));
  }
  return arities;
}

export function usageFaults({ cancellations, topdecs, decanas }: TheoryFile, arities: ReadonlyMap<string, number>): Diagnostic[] {
  const unknown = (use: Named, given: number): Diagnostic =>
    fault(use, 'unknown-operator', `No signature declares the operator ${use.name}.`, `Add ${use.name}/${given} under Signature.`);
  const check = (use: Named, given: number, place = use): Diagnostic[] => {
    const wanted = arities.get(use.name);
    // A constant that the signature lacks is one of the specification's.
    if (wanted === undefined) return given === 0 && place === use ? [] : [unknown(use, given)];
    return wanted === given ? [] : [fault(place, 'wrong-arity', arityMessage(use.name, wanted, given))];
  };
  const checkTerms = (terms: readonly TheoryTerm[]): Diagnostic[] => partsOf(terms).flatMap((part) => check(part, part.args.length));
  const checkArrangement = (arrangement: Arrangement, operator: Named): Diagnostic[] => {
    if (arrangement.kind === 'condition') return [...checkTerms([arrangement.pattern]), ...arrangement.inner.flatMap((inner) => checkArrangement(inner, operator))];
    const { args, offset } = arrangement;
    if (arities.get(operator.name) === 0) return [fault(operator, 'constant-as-operator', `${operator.name} is a constant, so no term can be written under it.`)];
    return [...check(operator, args.length, { name: '[', offset }), ...checkTerms(args)];
  };
  return [
    ...checkTerms(cancellations.flat()),
    ...topdecs.flatMap(({ operator, pattern, arrangements }) => [...checkTerms([pattern]), ...arrangements.flatMap((each) => checkArrangement(each, operator))]),
    ...decanas.flatMap(({ pattern, guard = [], openings }) => checkTerms([pattern, ...guard, ...openings.flatMap(({ needed, learnt }) => [...needed, ...learnt])])),
  ];
}
