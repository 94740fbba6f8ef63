// The intruder is not given the arguments of a role that he plays. Without its keys he cannot play it, and attacks are missed.
import {
  carriesMessage, changedBy, isAsymmetricKey, isAtomic, statedFacts, subexpressions, testedFacts, typeOf, variablesIn,
  type Application, type BasicRole, type Expression, type Scope,
} from '@avispa/hlpsl';
import { printIfTerm, type IfTerm } from '@avispa/if';
import type { Context } from '../context';
import { term } from '../terms';
import type { Scenario } from './instantiate';

type Encryption = Extract<Expression, { kind: 'encryption' }>;

/** A parameter that the role uses as a key, or whose inverse it uses. */
interface KeyUse {
  readonly name: string;
  readonly inverse: boolean;
}

function keysNeededBy({ transitions, parameters }: BasicRole, scope: Scope): KeyUse[] {
  const changed = new Set(transitions.flatMap((transition) => [...changedBy(transition)]));
  const fixed = new Set(parameters.map(({ name }) => name).filter((name) => !changed.has(name)));
  const useOf = (key: Expression, inverse: boolean): KeyUse[] => {
    if (key.kind === 'inverse') return useOf(key.key, !inverse);
    const type = typeOf(key, scope);
    return key.kind === 'variable' && fixed.has(key.name) && (isAtomic(type, 'symmetric_key') || isAsymmetricKey(type)) ? [{ name: key.name, inverse }] : [];
  };
  // A certificate, or a ciphertext of fixed values, may be handed to him ready-made.
  const isReadyMade = ({ body, key }: Encryption): boolean => {
    const variables = variablesIn([body]);
    const certifies = key.kind === 'inverse' && variables.some((variable) => isAsymmetricKey(typeOf(variable, scope)));
    return certifies || variables.every(({ name }) => fixed.has(name));
  };
  const ciphertexts = (clauses: readonly Application[]): Encryption[] =>
    subexpressions(clauses.filter((clause) => carriesMessage(clause, scope)).flatMap(({ args }) => args))
      .filter((part) => part.kind === 'encryption').filter((part) => !isReadyMade(part));
  const sent = ciphertexts(statedFacts(transitions.flatMap(({ actions }) => actions)));
  const received = ciphertexts(testedFacts(transitions.flatMap(({ conditions }) => conditions)));
  const opening = received.flatMap(({ key }) => useOf(key, isAsymmetricKey(typeOf(key, scope))));
  // A signature that the role also receives is another's, which it passes on.
  const verified = new Set(opening.filter(({ inverse }) => !inverse).map(({ name }) => name));
  const uses = [...sent.flatMap(({ key }) => useOf(key, false)).filter(({ name, inverse }) => !inverse || !verified.has(name)), ...opening];
  return [...new Map(uses.map((use) => [`${use.name} ${use.inverse}`, use])).values()];
}

/** Generous, so that no key is called unknown that he can get: he opens what he holds, and computes what is no constant. */
function knowledgeTest({ facts, sets }: Scenario): (key: IfTerm) => boolean {
  const held = new Set(facts.filter(({ name }) => name === 'iknows').map(({ args }) => args[0]));
  for (const { name, args } of held) {
    const parts = name === 'pair' || name === 'xor' ? args : name.endsWith('crypt') ? args.slice(1) : (sets.get(name) ?? []);
    for (const part of parts) held.add(part);
  }
  const isSimple = (key: IfTerm): boolean => (key.name === 'inv' ? key.args[0] : key).args.length === 0;
  const known = new Set([...held].filter(isSimple).map(printIfTerm));
  return (key) => !isSimple(key) || known.has(printIfTerm(key));
}

export function checkIntruderKeys({ model, report }: Context, scenario: Scenario): void {
  const knows = knowledgeTest(scenario);
  const needs = new Map<BasicRole, KeyUse[]>();
  const reported = new Set<string>();
  for (const { role, values, session } of scenario.intruderInstances) {
    const uses = needs.get(role) ?? keysNeededBy(role, model.scopeOf(role));
    needs.set(role, uses);
    for (const { name, inverse } of uses) {
      const value = values.get(name) ?? term(name);
      const key = inverse ? term('inv', value) : value;
      if (knows(key) || reported.has(printIfTerm(key))) continue;
      const shown = printIfTerm(key);
      reported.add(shown);
      const lack = `The intruder plays role ${role.name.name} here, but does not know its key ${inverse ? `inv(${name})` : name}, which is ${shown}`;
      const hint = `Add ${shown} to intruder_knowledge. If it belongs to honest agents, pass him a key of his own instead, and add that.`;
      const argument = session.args.find((entry) => entry.kind === 'constant' && entry.name === value.name);
      report('intruder-without-key', (argument ?? session).span, `${lack}, so attacks by an insider may be missed.`, hint);
    }
  }
}
