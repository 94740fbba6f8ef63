// What an attack violates, in the model's own names.
import type { Fact } from '@avispa/if';
import { attackToJson, printActor, printTerm, type Attack, type AttackStep, type JsonToldAttack } from '@avispa/report';
import { listInWords } from '@avispa/source';
import { hasSymbol, type Term, type Theory } from '@avispa/terms';
import { derivationsOf } from './derivations';
import { withTypes } from './renaming';
import { replayed, type Replayed } from './saved-attack';

export interface Told extends JsonToldAttack {
  /** The parts of its theory without which it does not replay. */
  readonly usesRoots: boolean;
  readonly usesAssociativity: boolean;
}

const print = (term: Term): string => printTerm(term);

const stepOf = (event: Fact, { steps }: Attack): number => steps.findIndex(({ produced }) => produced.includes(event));

function placeOf(step: AttackStep | undefined): string {
  if (step === undefined) return '(from the start)';
  return step.origin ? `(role ${step.origin.role}, line ${step.origin.line})` : `(rule ${step.rule})`;
}

const membersOf = (set: Term, { facts }: Attack): string[] => facts.flatMap((fact) => (hasSymbol(fact, 'contains') && fact.args[1] === set ? [print(fact.args[0])] : []));

/** As the model writes it: with the members of a set, and without the instance. */
function printEvent(event: Fact, attack: Attack): string {
  const { symbol, args } = event;
  if (symbol === 'secret' && args.length === 3) return `secret(${print(args[0])}, ${print(args[1])}, {${membersOf(args[2], attack).join(',')}})`;
  const shown = /^w?request$/.test(symbol) && args.length === 5 ? args.slice(0, -1) : args;
  return `${symbol === 'contains' ? 'in' : symbol}(${shown.map(print).join(', ')})`;
}

function secrecy(event: Fact, attack: Attack): string {
  const step = attack.steps[stepOf(event, attack)] as AttackStep | undefined;
  const holders = membersOf(event.args[2], attack);
  const declaration = step?.actor ? `${print(step.actor.agent)} declares secret` : 'is declared secret';
  return `The intruder learns ${print(event.args[0])}, which ${declaration}${holders.length > 0 ? ` to all but ${listInWords(holders, 'and')}` : ''} ${placeOf(step)}.`;
}

/** What the partner did vouch for is usually the key to the attack. */
function nearestWitness({ args: [verifier, partner, id, value] }: Fact, { facts }: Attack): string {
  const witnesses = facts.flatMap((fact) => (hasSymbol(fact, 'witness') && fact.args[2] === id ? [fact.args] : []));
  const elsewhere = witnesses.find(([by, , , said]) => by === partner && said === value);
  const otherValue = witnesses.find(([by, to]) => by === partner && to === verifier);
  const otherAgent = witnesses.find(([, , , said]) => said === value);
  if (elsewhere) return `${print(partner)} meant it for ${print(elsewhere[1])}`;
  if (otherValue) return `what ${print(partner)} vouched for is ${print(otherValue[3])}`;
  if (otherAgent) return `it is ${print(otherAgent[0])} who vouched for it, to ${print(otherAgent[1])}`;
  return `${print(partner)} has issued no witness for it`;
}

function violationOf(attack: Attack): string {
  const { attackState, matched, leaked, steps } = attack;
  const [event] = matched;
  if (/^secrecy_of_/.test(attackState) && matched.length === 1 && event.symbol === 'secret' && event.args.length === 3) return secrecy(event, attack);
  if (/^(?:(?:weak_)?authentication|replay_protection)_on_/.test(attackState) && matched.length > 0 && matched.every(({ args }) => args.length === 5)) {
    const [verifier, partner, , value] = event.args.map(print);
    const claim = `${verifier} accepts ${value} as coming from ${partner} ${placeOf(steps[stepOf(event, attack)])}`;
    if (matched.length === 1) return `${claim}, but ${nearestWitness(event, attack)}.`;
    const instances = matched.map((request) => printActor(steps[stepOf(request, attack)] ?? { rule: 'system' }));
    return `${claim} twice, as ${listInWords(instances, 'and')}, which is a replay.`;
  }
  const state = [...matched.map((fact) => `${printEvent(fact, attack)} holds`), ...leaked.map((message) => `the intruder knows ${print(message)}`)];
  return `The run reaches a state that the goal forbids${state.length > 0 ? `, in which ${listInWords(state, 'and')}` : ''}.`;
}

export function told({ problem, candidate, attack }: Replayed): Told {
  const { theory, copies = [], matched } = attack;
  const failsWith = (change: Partial<Theory>, run = candidate): boolean => typeof replayed(problem, run, { ...theory, ...change }) === 'string';
  const [usesRoots, usesAssociativity] = [theory.roots && failsWith({ roots: false }), theory.associative === true && failsWith({ associative: false })];
  const needs = [
    copies.length > 0 && `It needs more sessions than the scenario has: ${listInWords(copies.map(({ of, instance }) => `instance ${print(instance)} is a copy of ${print(of)}`), 'and')}.`,
    !theory.typed && failsWith({ typed: true }, withTypes(candidate, problem)) && 'It needs the untyped model: a variable takes a value of another type.',
    usesRoots && 'It needs an intruder who can remove from a power an exponent that he knows.',
    usesAssociativity && 'It needs (A.B).C to be the same as A.B.C.',
    theory.algebra !== undefined && `It was replayed under the laws of ${theory.file?.name}, as the result quotes them.`,
  ];
  const account = {
    violation: violationOf(attack),
    events: matched.map((event) => ({ step: stepOf(event, attack), text: printEvent(event, attack) })).filter(({ step }) => step >= 0),
    needs: needs.filter((need) => need !== false),
    derivations: derivationsOf(attack, problem.initialStates.find(({ name }) => name === attack.initialState)?.known ?? []),
  };
  return { attack: attackToJson(attack), account, usesRoots, usesAssociativity };
}
