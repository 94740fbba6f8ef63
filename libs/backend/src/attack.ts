// A replayed run as the result shows it: without rules and patterns, but with what they meant in this run.
import type { Condition, Fact, Pattern } from '@avispa/if';
import type { Bindings, Run, RunStep } from '@avispa/replay';
import type { Attack, AttackStep } from '@avispa/report';
import { compose, type Term, type Theory } from '@avispa/terms';

function instantiate<T extends Term>(term: T, bindings: Bindings): T {
  if (term.ground) return term;
  if (term.kind === 'variable') return (bindings.get(term.name) ?? term) as T;
  return compose(term.symbol, term.args.map((arg) => instantiate(arg, bindings))) as T;
}

const factsOf = (facts: readonly Fact[], bindings: Bindings): Fact[] => facts.map((fact) => instantiate(fact, bindings));

function conditionsOf({ conditions }: Pattern, bindings: Bindings): Condition[] {
  return conditions.map((condition) => {
    if (condition.kind === 'absent') return { ...condition, fact: instantiate(condition.fact, bindings) };
    if (condition.kind === 'unknown') return { ...condition, message: instantiate(condition.message, bindings) };
    return { ...condition, left: instantiate(condition.left, bindings), right: instantiate(condition.right, bindings) };
  });
}

function toStep({ rule, ...step }: RunStep): AttackStep {
  return {
    ...step,
    rule: rule.name,
    origin: rule.origin,
    matched: factsOf(rule.left.facts, step.bindings),
    conditions: conditionsOf(rule.left, step.bindings),
    produced: factsOf(rule.produced, step.bindings),
  };
}

export function toAttack({ steps, attackState, ...rest }: Run, theory: Theory): Attack {
  return { ...rest, theory, steps: steps.map(toStep), attackState: attackState.name, matched: factsOf(attackState.pattern.facts, rest.bindings) };
}
