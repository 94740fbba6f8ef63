// Secrecy and authentication, as section 3.1.4 of the manual spells them in IF.
import { atomic, type MacroGoal } from '@avispa/hlpsl';
import type { IfAttackState, IfCondition, IfFormula, IfTerm } from '@avispa/if';
import { fails, INTRUDER, term, variablesOf } from '../terms';
import type { Vocabulary } from '../vocabulary';
import type { TranslatedGoal } from './translated-goal';

const atom = (fact: IfTerm): IfFormula => ({ kind: 'atom', atom: fact });
const not = (fact: IfTerm): IfFormula => ({ kind: 'unary', operator: '~', operand: atom(fact) });
const implies = (left: IfFormula, right: IfTerm): IfFormula => ({ kind: 'binary', operator: '=>', left, right: atom(right) });
const all = (...parts: IfFormula[]): IfFormula => parts.reduceRight((right, left) => ({ kind: 'binary', operator: '/\\', left, right }));

function attackState(name: string, facts: readonly IfTerm[], conditions: readonly IfCondition[]): IfAttackState {
  return { name, variables: variablesOf(facts), facts, conditions };
}

function secrecy(goal: MacroGoal, vocabulary: Vocabulary): TranslatedGoal {
  const id = vocabulary.constant(goal.id.name);
  const name = `secrecy_of_${id.name}`;
  const value = vocabulary.ownVariable('MGoal', atomic('message'));
  const holders = vocabulary.ownVariable('ASGoal', { kind: 'set', element: atomic('agent') });
  const [secret, known, shared] = [term('secret', value, id, holders), term('iknows', value), term('contains', INTRUDER, holders)];
  return {
    goal,
    fileSuffix: `secrecy-${id.name}`,
    property: { name, variables: variablesOf([secret]), always: implies(all(atom(secret), atom(known)), shared) },
    attackStates: [attackState(name, [known, secret], [fails(shared)])],
  };
}

function authentication(goal: MacroGoal, vocabulary: Vocabulary): TranslatedGoal {
  const strong = goal.kind === 'authentication_on';
  const id = vocabulary.constant(goal.id.name);
  const name = `${goal.kind}_${id.name}`;
  const [verifier, partner] = ['A1Goal', 'A2Goal'].map((agent) => vocabulary.ownVariable(agent, atomic('agent')));
  const value = vocabulary.ownVariable('MGoal', atomic('message'));
  const [any, first, second] = ['SID', 'SID1', 'SID2'].map((instance) => vocabulary.ownVariable(instance, atomic('nat')));
  const request = (instance: IfTerm): IfTerm => term(strong ? 'request' : 'wrequest', verifier, partner, id, value, instance);
  const witness = term('witness', partner, verifier, id, value);
  const dishonest = term('equal', partner, INTRUDER);
  const agreement = implies(all(atom(request(any)), not(dishonest)), witness);
  const unwitnessed = attackState(name, [request(any)], [fails(witness), fails(dishonest)]);
  if (!strong) {
    return {
      goal,
      fileSuffix: `wauth-${id.name}`,
      property: { name, variables: unwitnessed.variables, always: agreement },
      attackStates: [unwitnessed],
    };
  }
  const sameInstance = term('equal', first, second);
  const uniqueness = implies(all(atom(request(first)), atom(request(second)), not(dishonest)), sameInstance);
  return {
    goal,
    fileSuffix: `auth-${id.name}`,
    property: { name, variables: [...unwitnessed.variables, first.name, second.name], always: all(agreement, uniqueness) },
    attackStates: [
      unwitnessed,
      attackState(`replay_protection_on_${id.name}`, [request(first), request(second)], [fails(sameInstance), fails(dishonest)]),
    ],
  };
}

export const translateMacroGoal = (goal: MacroGoal, vocabulary: Vocabulary): TranslatedGoal =>
  goal.kind === 'secrecy_of' ? secrecy(goal, vocabulary) : authentication(goal, vocabulary);
