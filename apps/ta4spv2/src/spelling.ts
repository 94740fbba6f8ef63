// TA4SP's way of writing the Output Format.
import { attackOf, printActor, printOutputFormat, printTerm, type Attack, type Result, type Spelling } from '@avispa/report';
import type { Term } from '@avispa/terms';

const print = (terms: readonly Term[]): string => terms.map((term) => printTerm(term)).join(',');

/** The original's order, which depends on the verdict. */
function details({ summary, details: words }: Result): string[] {
  if (summary === 'SAFE') return ['TYPED_MODEL', ...words];
  const approximation = words.filter((word) => word.endsWith('_APPROXIMATION'));
  return [...approximation, ...words.filter((word) => !approximation.includes(word)), 'TYPED_MODEL'];
}

/** The first goal that is attacked, or else not proved. The misspelling is the original's, which scripts match. */
function goal({ goals, details: words }: Result): string {
  const open = words.includes('OVER_APPROXIMATION') ? goals.find(({ verdict, checked }) => verdict !== 'SAFE' && checked !== false) : undefined;
  const named = goals.find(({ attack }) => attack !== undefined) ?? open;
  return named ? `SECRECY - Property with identitier: ${named.id.replace(/^secrecy_of_/, '')}` : 'SECRECY - As specified';
}

function trace({ copies = [], steps, leaked }: Attack): string[] {
  return [
    ...copies.map(({ of, instance }) => `% Instance ${printTerm(instance)} is a further copy of instance ${printTerm(of)}.`),
    ...steps.flatMap((step) => [
      ...(step.received.length > 0 ? [`i -> ${printActor(step)}: ${print(step.received)}`] : []),
      ...(step.sent.length > 0 ? [`${printActor(step)} -> i: ${print(step.sent)}`] : []),
    ]),
    `% The intruder knows ${print(leaked)}`,
  ].map((line) => `  ${line}`);
}

const SPELLING: Spelling = {
  header: [],
  details,
  goal,
  statistics: ({ statistics: { parseSeconds, searchSeconds, states, depth } }) => [
    `Translation: ${parseSeconds.toFixed(2)} seconds`,
    `Computation ${searchSeconds.toFixed(2)} seconds`,
    `Transitions: ${states} transitions`,
    `Completion: ${depth} rounds`,
  ],
  trace,
};

/** The original indents by three, and always ends with the section of the trace. */
export function printResult(result: Result): string {
  const text = printOutputFormat(result, SPELLING);
  return (attackOf(result) ? text : `${text.trimEnd()}\nATTACK TRACE\n  No Trace: no attack was found.\n`).replace(/^ /gm, '  ');
}
