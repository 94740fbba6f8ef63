import type { Condition, Pattern, Problem } from '@avispa/if';
import { mapCondition } from '@avispa/rules';
import { associated } from '@avispa/terms';

function associatedPattern({ facts, known, conditions }: Pattern): Pattern {
  return { facts: facts.map(associated), known: known.map(associated), conditions: conditions.map((condition): Condition => mapCondition(condition, associated)) };
}

/** The problem with sequences in place of pairs. */
export function associatedProblem(problem: Problem): Problem {
  return {
    ...problem,
    initialStates: problem.initialStates.map(({ name, facts, known }) => ({ name, facts: facts.map(associated), known: known.map(associated) })),
    rules: problem.rules.map((rule) => ({ ...rule, left: associatedPattern(rule.left), produced: rule.produced.map(associated), sent: rule.sent.map(associated) })),
    attackStates: problem.attackStates.map((attackState) => ({ ...attackState, pattern: associatedPattern(attackState.pattern) })),
  };
}
