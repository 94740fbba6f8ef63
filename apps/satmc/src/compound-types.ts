// --ct=false: a variable of a compound type takes any message. A fresh value still has the shape of its type.
import type { Pattern, Problem, Rule } from '@avispa/if';
import { mapCondition, termsOfPattern } from '@avispa/rules';
import { MESSAGE, substitute, substituteAll, type Substitution, variable, variablesOf } from '@avispa/terms';

function wideningOf(pattern: Pattern): Substitution {
  return new Map([...variablesOf(termsOfPattern(pattern))].filter(({ type }) => type.kind === 'compound').map((narrow) => [narrow, variable(narrow.name, MESSAGE)]));
}

function widened(pattern: Pattern): Pattern {
  const widening = wideningOf(pattern);
  const conditions = pattern.conditions.map((condition) => mapCondition(condition, (term) => substitute(term, widening)));
  return { facts: substituteAll(pattern.facts, widening), known: substituteAll(pattern.known, widening), conditions };
}

function widenedRule(rule: Rule): Rule {
  const widening = new Map([...wideningOf(rule.left)].filter(([narrow]) => !rule.fresh.includes(narrow)));
  return { ...rule, left: widened(rule.left), produced: substituteAll(rule.produced, widening), sent: substituteAll(rule.sent, widening) };
}

export function withoutCompoundTypes(problem: Problem): Problem {
  return { ...problem, rules: problem.rules.map(widenedRule), attackStates: problem.attackStates.map((state) => ({ ...state, pattern: widened(state.pattern) })) };
}
