// A replayed run as the result shows it: without rules and patterns, but with what they meant in this run.
import type { Condition, Pattern } from '@avispa/if';
import type { Bindings, RunStep } from '@avispa/replay';
import type { Attack, AttackStep } from '@avispa/report';
import { asPairs, associated, compose, type Term, type Theory } from '@avispa/terms';
import type { Confirmed } from './referee';

function instantiate<T extends Term>(term: T, bindings: Bindings): T {
  if (term.ground) return term;
  if (term.kind === 'variable') return (bindings.get(term.name) ?? term) as T;
  return compose(term.symbol, term.args.map((arg) => instantiate(arg, bindings))) as T;
}

type Instantiate = <T extends Term>(term: T) => T;

function instantiating(bindings: Bindings, { associative }: Theory): Instantiate {
  return (term) => (associative ? asPairs(associated(instantiate(term, bindings))) : instantiate(term, bindings));
}

function conditionsOf({ conditions }: Pattern, valueOf: Instantiate): Condition[] {
  return conditions.map((condition) => {
    if (condition.kind === 'absent') return { ...condition, fact: valueOf(condition.fact) };
    if (condition.kind === 'unknown') return { ...condition, message: valueOf(condition.message) };
    return { ...condition, left: valueOf(condition.left), right: valueOf(condition.right) };
  });
}

function toStep({ rule, ...step }: RunStep, theory: Theory): AttackStep {
  const valueOf = instantiating(step.bindings, theory);
  return {
    ...step,
    rule: rule.name,
    origin: rule.origin,
    matched: rule.left.facts.map(valueOf),
    conditions: conditionsOf(rule.left, valueOf),
    produced: rule.produced.map(valueOf),
  };
}

export function toAttack({ run: { steps, attackState, ...rest }, copies }: Confirmed, theory: Theory): Attack {
  const matched = attackState.pattern.facts.map(instantiating(rest.bindings, theory));
  return { ...rest, theory, copies, steps: steps.map((step) => toStep(step, theory)), attackState: attackState.name, matched };
}
