import { operandsOfRole, subexpressions, type BasicRole, type Model } from '@avispa/hlpsl';
import type { IfInitialState, IfTerm } from '@avispa/if';
import type { Context } from '../context';
import { stateLayout, type StateLayout } from '../state-layout';
import { atomsOf, distinctTerms, INTRUDER, term } from '../terms';
import type { Instance, Scenario } from './instantiate';

function stateFact({ vocabulary }: Context, layout: StateLayout, { values, number }: Instance): IfTerm {
  const variables = layout.variables.map(({ name, type }) => values.get(name) ?? vocabulary.placeholder(type));
  const sets = layout.setLiterals.map(() => vocabulary.newSet({ kind: 'set' }));
  return { name: layout.factName, args: [...variables, ...sets, vocabulary.constant(String(number))] };
}

/** Only the sets that the facts can reach: one that merely lists the sessions has done its work. */
function memberships(facts: readonly IfTerm[], sets: Scenario['sets']): IfTerm[] {
  const reached = atomsOf(facts);
  for (const name of reached) for (const inner of atomsOf(sets.get(name) ?? [])) reached.add(inner);
  return [...sets].flatMap(([name, members]) => (reached.has(name) ? members.map((member) => term('contains', member, term(name))) : []));
}

/** `start` and the one-way function that `exp` of one argument stands for, if the model uses them. */
function publicConstants({ specification }: Model): string[] {
  const parts = subexpressions(specification.roles.flatMap(operandsOfRole));
  const usesStart = parts.some((part) => part.kind === 'constant' && part.name === 'start');
  const appliesExp = parts.some((part) => part.kind === 'application' && part.callee.name === 'exp' && part.args.length === 1);
  return [...(usesStart ? ['start'] : []), ...(appliesExp ? ['exp'] : [])];
}

export function initialState(context: Context, { instances, facts, sets }: Scenario): IfInitialState {
  const layouts = new Map<BasicRole, StateLayout>();
  const states = instances.map((instance) => {
    const layout = layouts.get(instance.role) ?? stateLayout(instance.role);
    layouts.set(instance.role, layout);
    return stateFact(context, layout, instance);
  });
  const known = [
    ...publicConstants(context.model).map((name) => term('iknows', term(name))),
    ...facts.filter(({ name }) => name === 'iknows'),
    term('iknows', INTRUDER),
  ];
  const present = [...known, ...facts.filter(({ name }) => name !== 'iknows'), ...states];
  return { name: 'init1', facts: distinctTerms([...present, ...memberships(present, sets)]) };
}
