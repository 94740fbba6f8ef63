// An agent who decrypts whatever he is sent supplies a bare variable: "Z, given enc(k,Z)". That would fit every goal,
// so it is replaced by what it gives for each way in which the intruder can come by enc(k,Z).
import { type Application, isPublicSymbol, occursIn, substitute, substituteAll, type Substitution, type Term, type Variable } from '@avispa/terms';
import type { Calculus } from '../algebra/calculus';
import { type Cases, NONE_FROZEN } from '../algebra/mutation';
import { packed, type Supply } from './supply';

export interface Oracle extends Supply {
  readonly term: Variable;
  /** The need that holds the variable. */
  readonly input: Application;
}

export function asOracle({ term, needs }: Supply): Oracle | undefined {
  if (term.kind !== 'variable') return undefined;
  const input = needs.find((need): need is Application => need.kind === 'application' && occursIn(term, need));
  return input && { term, needs, input };
}

/** The oracle's answer when its input is made from the parts. These have shorter derivations, so it may be used on them too. */
function answer({ term, needs, input }: Oracle, substitution: Substitution, parts: readonly Term[], calculus: Calculus): Supply {
  const others = needs.filter((need) => need !== input);
  const instances = substituteAll(others, substitution);
  const implied = parts.flatMap((part) => calculus.rewriting.match(input, part))
    .filter((bindings) => [...bindings].every(([bound, value]) => calculus.mutation.mayTake(bound, value, NONE_FROZEN)))
    .filter((bindings) => substituteAll(others, bindings).every((need) => instances.includes(need)))
    .map((bindings) => substitute(term, bindings));
  return { term: substitute(term, substitution), needs: [...new Set([...parts, ...instances])], implied };
}

export function answersToComposed(oracle: Oracle, calculus: Calculus): Cases<Supply> {
  const { items, isCut } = calculus.arrangements(oracle.input);
  const variants = calculus.variants(oracle.input);
  return {
    items: items.filter(({ term }) => isPublicSymbol(term.symbol)).map(({ substitution, term }) => answer(oracle, substitution, term.args, calculus)),
    isCut: isCut || variants.isCut || variants.items.length > 1,
  };
}

export function answersToSupplied(oracle: Oracle, supply: Supply, calculus: Calculus): Cases<Supply> {
  const [offered, ...needs] = calculus.renamed(packed(supply).args);
  const { items, isCut } = calculus.mutation.unify([[offered, oracle.input]]);
  return { items: items.map((unifier) => answer(oracle, unifier, substituteAll(needs, unifier), calculus)), isCut };
}
