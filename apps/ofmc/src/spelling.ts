// OFMC's way of writing the Output Format.
import { attackOf, printActor, printTerm, type Attack, type AttackStep, type Result, type Spelling } from '@avispa/report';
import { VERSION } from '@avispa/source';
import type { Term } from '@avispa/terms';

/** AVISPA's OFMC checks secrecy with a pseudo-role of this name, which is shown receiving the secret twice. */
const SECRECY_OBSERVER = '(i,17)';

export const print = (term: Term): string => printTerm(term, { infixXor: true });

export type Exchange = Pick<AttackStep, 'rule' | 'actor' | 'received' | 'sent'>;

export function printStep({ rule, actor, received, sent }: Exchange): string[] {
  const instance = printActor({ rule, actor });
  return [
    ...(received.length > 0 ? [`i -> ${instance}: ${received.map(print).join(',')}`] : []),
    ...(sent.length > 0 ? [`${instance} -> i: ${sent.map(print).join(',')}`] : []),
  ];
}

function trace({ steps, leaked, facts }: Attack): string[] {
  const disclosures = leaked.map((secret) => `i -> ${SECRECY_OBSERVER}: ${print(secret)}`);
  return [
    ...steps.flatMap(printStep),
    ...disclosures.flatMap((line) => [line, line]),
    '',
    '',
    '% Reached State:',
    '% ',
    ...facts.map((fact) => `% ${print(fact)}`).reverse(),
  ];
}

function statistics({ statistics: { parseSeconds, searchSeconds, states, depth } }: Result): string[] {
  return [
    `parseTime: ${parseSeconds.toFixed(2)}s`,
    `searchTime: ${searchSeconds.toFixed(2)}s`,
    `visitedNodes: ${states} nodes`,
    `depth: ${depth} plies`,
  ];
}

export const OFMC_SPELLING: Spelling = {
  header: ['% OFMC', `% Version ${VERSION} of avispa-ts, an independent implementation`],
  goal: (result) => attackOf(result)?.attackState ?? 'as_specified',
  statistics,
  trace,
};
