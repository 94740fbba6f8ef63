// Leaves out what cannot matter to the goals: facts that nothing reads, and values that a role will not use again.
// Fewer values make fewer transitions.
import type { Fact, Rule } from '@avispa/if';
import { termsOfCondition } from '@avispa/rules';
import { application, constant, hasType, mayUnify, shapeOf, type Term, type Variable, variablesOf } from '@avispa/terms';
import { TYPED } from '../automaton';
import { isStateFact } from './vocabulary';

interface Reader {
  readonly rule: Rule;
  readonly pattern: Fact;
}

/** The members that a step gives to the set of those who may know its secret. */
export function confidantsOf(secret: Fact, { produced }: Rule): Term[] {
  if (secret.symbol !== 'secret') return [];
  return produced.filter(({ symbol, args }) => symbol === 'contains' && args.length === 2 && args[1] === secret.args.at(-1)).map(({ args }) => args[0]);
}

export const removedBy = ({ left, produced }: Rule): Fact[] => left.facts.filter((fact) => !produced.includes(fact));

/** The variables that a rule tests or sends. */
function usedAtOnce(rule: Rule, keepsInstances: boolean): Set<Variable> {
  const { left, produced, sent } = rule;
  const slots = left.facts.flatMap(({ args }) => args);
  const tested = slots.filter((slot, index) => slot.kind !== 'variable' || slots.indexOf(slot) !== index);
  const instances = keepsInstances ? left.facts.flatMap(({ args }) => args.slice(-1)) : [];
  const shared = left.facts.filter((fact) => !isStateFact(fact));
  return variablesOf([...tested, ...instances, ...shared, ...left.known, ...left.conditions.flatMap(termsOfCondition), ...sent, ...produced.flatMap((fact) => confidantsOf(fact, rule))]);
}

/** Gives for each rule what it produces in the slice. Goals count among the rules. */
export function slice(rules: readonly Rule[], keepsInstances: boolean): Map<Rule, Map<Fact, Fact>> {
  const patterns = rules.flatMap((rule) => rule.left.facts.map((pattern): Reader => ({ rule, pattern })));
  // Without types, since a variable of a compound type stands for a shape.
  const readersOf = (fact: Fact): Reader[] => patterns.filter(({ pattern }) => mayUnify(pattern, fact, { ...TYPED, typed: false }));
  const readers = new Map(rules.flatMap(({ produced }) => produced).map((fact) => [fact, readersOf(fact)]));
  const needed = new Map(rules.map((rule) => [rule, usedAtOnce(rule, keepsInstances)]));
  const blanked = (fact: Fact): Fact => application(fact.symbol, fact.args.map((arg, index) => {
    const slots = readers.get(fact)!.map(({ rule, pattern }) => ({ rule, slot: pattern.args[index] }));
    const [{ slot: first }] = slots;
    if (first.kind !== 'variable' || first.type.kind === 'enumeration' || !hasType(arg, first.type)) return arg;
    const isDead = slots.every(({ rule, slot }) => slot.kind === 'variable' && slot.type === first.type && !needed.get(rule)!.has(slot));
    const blank = shapeOf('', first.type, (_, type) => constant('_', type));
    return isDead && hasType(blank, first.type) ? blank : arg;
  }));
  const sliceOf = ({ produced }: Rule): Map<Fact, Fact> => new Map(produced.filter((fact) => readers.get(fact)!.length > 0).map((fact) => [fact, blanked(fact)]));
  const total = (): number => [...needed.values()].reduce((count, { size }) => count + size, 0);
  for (let before = -1; before !== total(); ) {
    before = total();
    for (const rule of rules.toReversed()) variablesOf([...sliceOf(rule).values()], needed.get(rule));
  }
  return new Map(rules.map((rule) => [rule, sliceOf(rule)]));
}
