import { buildProblem, type ProblemOutcome } from './build-problem';
import { parseIf } from './parse';

/** Parses, checks and builds in one call. */
export function readProblem(text: string): ProblemOutcome {
  const { result, diagnostics } = parseIf(text);
  if (result === undefined) return { diagnostics };
  const built = buildProblem(result);
  return { ...built, diagnostics: [...diagnostics, ...built.diagnostics] };
}
