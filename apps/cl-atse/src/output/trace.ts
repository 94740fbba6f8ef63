// An attack: what it violates, and its steps.
import type { Fact } from '@avispa/if';
import { printActor, type Attack, type AttackStep } from '@avispa/report';
import { eventNotes, piecesOf, print, printAll, testNotes, updateNotes } from './notation';
import { wrap, wrapNotes } from './wrapping';

/** A goal that is neither secrecy nor authentication goes by the name of its attack state. */
export interface Violation {
  readonly kind: 'Secrecy' | 'Authentication' | 'Other';
  readonly subject: string;
}

const isRequest = ({ symbol, args }: Fact): boolean => (symbol === 'request' || symbol === 'wrequest') && args.length === 5;

export function violationOf({ attackState, matched, leaked }: Attack): Violation {
  if (leaked.length > 0 && matched.some(({ symbol }) => symbol === 'secret')) return { kind: 'Secrecy', subject: printAll(leaked) };
  const request = matched.find(isRequest);
  return request ? { kind: 'Authentication', subject: printAll(request.args.slice(0, 4)) } : { kind: 'Other', subject: attackState };
}

/** Agreement with the intruder is no goal, so such events are clutter. */
const isWithIntruder = (fact: Fact): boolean => (fact.symbol === 'witness' || isRequest(fact)) && fact.args.length > 1 && print(fact.args[1]) === 'i';

function printStep(step: AttackStep, attack: Attack, columns: number): string[] {
  const isShown = (fact: Fact): boolean => !fact.symbol.startsWith('state_') && (!isWithIntruder(fact) || attack.matched.includes(fact));
  const [matched, produced] = [step.matched.filter(isShown), step.produced.filter(isShown)];
  const added = produced.filter((fact) => !matched.includes(fact));
  const removed = matched.filter((fact) => !produced.includes(fact));
  const tests = testNotes(matched.filter((fact) => produced.includes(fact)), step.conditions.filter(({ kind }) => kind !== 'equal'));
  const [incoming, outgoing] = [` i -> ${printActor(step)}:  `, ` ${printActor(step)} -> i:  `];
  const margin = ' '.repeat(incoming.length);
  return [
    ...wrap(incoming, piecesOf(step.received, margin), columns),
    ...wrapNotes(margin, tests, columns),
    ...wrap(outgoing, piecesOf(step.sent, margin), columns),
    ...wrapNotes(margin, [...eventNotes(added), ...updateNotes(added, removed)], columns),
    '',
  ];
}

export const printTrace = (attack: Attack, columns: number): string[] => attack.steps.flatMap((step) => printStep(step, attack, columns));
