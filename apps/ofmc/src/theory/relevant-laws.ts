// Laws about operators that the specification never meets are left out. A term that the intruder builds with these
// tells him nothing and equals nothing else, so a value of his own does as well in any attack.
import { type Laws, type Term, writtenName } from '@avispa/terms';
import { partsOf, termsOfAnalysis } from './algebra/term-parts';
import { holdsInBuiltIn } from './built-in-laws';
import type { Vocabulary } from './specification';

type Group = Omit<Laws, 'publicConstants'>;

const NONE: Group = { cancellations: [], equations: [], analyses: [] };

function namesOf({ cancellations, equations, analyses }: Group): string[] {
  const parts: Term[] = partsOf([...cancellations.flat(), ...equations.flat(), ...analyses.flatMap(termsOfAnalysis)]);
  return parts.flatMap((part) => (part.kind === 'application' ? [writtenName(part.symbol)] : part.kind === 'constant' ? [part.name] : []));
}

/** The usual laws of exp mention inv, but say nothing about it where there is no power. */
function triggersOf(law: Group): string[] {
  const names = namesOf(law);
  const isUsualForExp = names.includes('exp') && names.every((name) => name === 'exp' || name === 'inv') && holdsInBuiltIn(law, { roots: true });
  return isUsualForExp ? ['exp'] : names;
}

export function relevantLaws(laws: Laws, { operators, atoms }: Vocabulary): Laws {
  const each: Group[] = [
    ...laws.cancellations.map((rule) => ({ ...NONE, cancellations: [rule] })),
    ...laws.equations.map((equation) => ({ ...NONE, equations: [equation] })),
    ...laws.analyses.map((rule) => ({ ...NONE, analyses: [rule] })),
  ];
  const met = new Set(['pair', ...operators, ...atoms]);
  const isMet = (law: Group): boolean => triggersOf(law).some((name) => met.has(name));
  for (let before = -1; before !== met.size; ) {
    before = met.size;
    for (const name of each.filter(isMet).flatMap(namesOf)) met.add(name);
  }
  const kept = each.filter(isMet);
  return {
    publicConstants: laws.publicConstants,
    cancellations: kept.flatMap(({ cancellations }) => cancellations),
    equations: kept.flatMap(({ equations }) => equations),
    analyses: kept.flatMap(({ analyses }) => analyses),
  };
}
