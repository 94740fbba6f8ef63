// The problem and the meaning of terms under which a saved attack was found.
import { buildProblem, OPERATOR_ARITY, parseIf, withUserSymbols, withZero, type IfFile, type Problem } from '@avispa/if';
import { basicType, constant, hasSymbol, MESSAGE, userSymbol, type Algebra, type Laws, type Term, type Theory } from '@avispa/terms';
import { lawsOf, readTheory } from '@avispa/theory';
import type { Model } from '../model';
import type { JsonReader } from './json-reader';

export interface Meaning {
  readonly problem: Problem;
  readonly theory: Theory;
  readonly arities: ReadonlyMap<string, number>;
}

const problemOf = (file: IfFile): Problem => buildProblem(file).result as Problem;

function searching(): never {
  throw new Error('replay has asked for a unifier');
}

/** Replay goes by the laws alone. */
const algebraOf = (laws: Laws): Algebra => ({ laws, unify: searching, mayUnify: searching });

function zeroOf({ cancellations }: Laws): string | undefined {
  const zero = cancellations.find(([sum]) => hasSymbol(sum, userSymbol('xor')) && sum.args[0] === sum.args[1])?.[1];
  return zero?.kind === 'constant' ? zero.name : undefined;
}

/** @throws Malformed */
export function meaningOf(saved: JsonReader, { problem, specification }: Model): Meaning {
  const [typed, roots, associative] = ['typed', 'roots', 'associative'].map((name) => saved.field(name).truth());
  const savedFile = saved.field('file');
  if (savedFile.isAbsent) return { problem, theory: { typed, roots, associative }, arities: OPERATOR_ARITY };
  const file = { name: savedFile.field('name').text(), text: savedFile.field('text').text() };
  const definition = readTheory(file.text).result;
  if (definition === undefined) throw savedFile.field('text').fault('a theory');
  const constantNamed = (name: string): Term => problem.constants.find((each) => each.name === name) ?? constant(name, /^\d/.test(name) ? basicType('nat') : MESSAGE);
  const laws = lawsOf(definition, constantNamed);
  const parsed = parseIf(specification).result as IfFile;
  if (savedFile.field('builtIn').truth()) return { problem: problemOf(withZero(parsed, zeroOf(laws))), theory: { typed, roots, file }, arities: OPERATOR_ARITY };
  const renamed = problemOf(withUserSymbols(parsed));
  return {
    problem: { ...renamed, constants: [...renamed.constants, ...laws.publicConstants.filter((term) => term.kind === 'constant')] },
    theory: { typed, roots, file, algebra: algebraOf(laws) },
    arities: new Map([...OPERATOR_ARITY, ...definition.arities]),
  };
}
