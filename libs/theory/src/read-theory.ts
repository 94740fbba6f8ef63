// From the text of a theory file to its checked laws, which are still written in names.
import { type Diagnostic, hasErrors, inTextOrder, type ParseOutcome } from '@avispa/source';
import type { AnalysisRule, Laws } from '@avispa/terms';
import { equationsOf } from './equations';
import { fault, unboundVariables } from './faults';
import { parseTheory } from './parse';
import { aritiesOf, usageFaults } from './signature';
import { type Decana, isVariable, mentions, type TheoryTerm } from './syntax';

export interface TheoryDefinition {
  /** Of the declared operators and those of the prelude. */
  readonly arities: ReadonlyMap<string, number>;
  readonly laws: Laws<TheoryTerm>;
}

function patternFaults(pattern: TheoryTerm, role: string): Diagnostic[] {
  if (pattern.args.length > 0) return [];
  const kind = isVariable(pattern) ? 'variable' : 'constant';
  return [fault(pattern, `${kind}-as-pattern`, `${role} cannot be a mere ${kind}.`)];
}

function analysesOf({ pattern, guard, openings }: Decana, faults: Diagnostic[]): AnalysisRule<TheoryTerm>[] {
  faults.push(...patternFaults(pattern, 'The pattern of a decana'), ...unboundVariables(guard ? [guard[0]] : [], [pattern], 'the pattern'));
  // The guard's own variables range over all terms, so a namesake among the needed terms is another variable.
  const apart = (term: TheoryTerm): TheoryTerm =>
    isVariable(term) && !mentions([pattern], term) ? { ...term, name: `${term.name}!` } : { ...term, args: term.args.map(apart) };
  return openings.flatMap(({ needed, learnt }) => {
    faults.push(...unboundVariables(learnt, [pattern, ...needed], 'the pattern or in what is needed'));
    return learnt.map((each): AnalysisRule<TheoryTerm> => ({ pattern, guard: guard && [guard[0], apart(guard[1])], needed, learnt: each }));
  });
}

/** `result` is absent exactly when a diagnostic is an error. */
export function readTheory(text: string): ParseOutcome<TheoryDefinition> {
  const { result: file, diagnostics } = parseTheory(text);
  if (file === undefined) return { diagnostics };
  const faults: Diagnostic[] = [];
  const arities = aritiesOf(file, faults);
  faults.push(...usageFaults(file, arities));
  if (hasErrors(faults)) return { diagnostics: inTextOrder(faults) };
  for (const [left, right] of file.cancellations) {
    faults.push(...patternFaults(left, 'The left side of a cancellation'), ...unboundVariables([right], [left], 'the left side'));
  }
  const laws: Laws<TheoryTerm> = {
    publicConstants: file.operators.filter(({ arity }) => arity === 0).map(({ name, offset }) => ({ name, offset, args: [] })),
    cancellations: file.cancellations,
    equations: file.topdecs.flatMap((topdec) => equationsOf(topdec, faults)),
    analyses: file.decanas.flatMap((decana) => analysesOf(decana, faults)),
  };
  return hasErrors(faults) ? { diagnostics: inTextOrder(faults) } : { result: { arities, laws }, diagnostics };
}
