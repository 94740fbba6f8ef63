// From a theory file and an IF file to the problem and the meaning of its terms.
import { faultsIn } from '@avispa/backend';
import { buildProblem, type IfFile, parseIf, type Problem, withUserSymbols, withZero } from '@avispa/if';
import type { SourceText } from '@avispa/source';
import { basicType, constant, type Laws, MESSAGE, type Term } from '@avispa/terms';
import { lawsOf, readTheory, type TheoryDefinition } from '@avispa/theory';
import type { TheoryWithIntruder } from '../search/intruder';
import { terminationGaps } from './algebra/termination';
import { UserAlgebra } from './algebra/user-algebra';
import { asBuiltIn } from './built-in-laws';
import { UserIntruder } from './deduction/user-intruder';
import { relevantLaws } from './relevant-laws';
import { signatureFaults, vocabularyOf } from './specification';

export interface Interpretation {
  readonly problem: Problem;
  readonly theory: TheoryWithIntruder;
}

/** The specification must be free of faults of its own. @throws BadInput */
export type Interpreter = (specification: SourceText, typed: boolean) => Interpretation;

function generalTheory(laws: Laws, typed: boolean, knownGaps: readonly string[]): TheoryWithIntruder {
  const algebra = new UserAlgebra(laws, typed, knownGaps);
  return { typed, roots: false, algebra, intruder: new UserIntruder(algebra) };
}

const problemOf = (file: IfFile): Problem => buildProblem(file).result as Problem;

function interpret(definition: TheoryDefinition, file: IfFile, typed: boolean): Interpretation {
  const problem = problemOf(withUserSymbols(file));
  const constantNamed = (name: string): Term => problem.constants.find((each) => each.name === name) ?? constant(name, /^\d/.test(name) ? basicType('nat') : MESSAGE);
  const stated = lawsOf(definition, constantNamed);
  const gaps = terminationGaps(stated.cancellations, stated.equations);
  const vocabulary = vocabularyOf(file);
  const laws = relevantLaws(stated, vocabulary);
  const builtIn = gaps.length === 0 ? asBuiltIn(laws, vocabulary) : undefined;
  if (builtIn === undefined) return { problem, theory: generalTheory(laws, typed, gaps) };
  const zero = builtIn.zero?.kind === 'constant' ? builtIn.zero.name : undefined;
  return { problem: problemOf(withZero(file, zero)), theory: { typed, roots: builtIn.roots } };
}

/** @throws BadInput */
export function interpreterFor(source: SourceText): Interpreter {
  const { result: definition, diagnostics } = readTheory(source.text);
  if (definition === undefined) throw faultsIn('theory file', source, diagnostics);
  return (specification, typed) => {
    const file = parseIf(specification.text).result as IfFile;
    const faults = signatureFaults(file, definition.arities);
    if (faults.length > 0) throw faultsIn('IF specification', specification, faults);
    const { problem, theory } = interpret(definition, file, typed);
    return { problem, theory: { ...theory, file: { name: source.name, text: source.text } } };
  };
}
