// The role instances as trees of steps.
import type { InstanceDescription, StepDescription } from '../search';
import { eventNotes, piecesOf, print, testNotes, updateNotes } from './notation';
import { wrap, wrapNotes } from './wrapping';

function printStep({ received, sent, equations, tests, conditions, added, removed }: StepDescription, margin: string, columns: number): string[] {
  const [first, ...rest] = piecesOf(sent, `${margin}     `);
  const equalities = equations.map(([left, right]) => `${print(left)}=${print(right)}`).join(' ');
  const pieces = [
    ...piecesOf(received, margin),
    { text: `=> ${first.text}`, gap: ' ', indent: `${margin}  ` },
    ...rest,
    ...(equations.length > 0 ? [{ text: `[ ${equalities} ]`, gap: '  ', indent: `${margin}   & ` }] : []),
  ];
  const notes = [...eventNotes(added), ...testNotes(tests.filter((fact) => !removed.includes(fact)), conditions), ...updateNotes(added, removed)];
  return [...wrap(margin, pieces, columns), ...wrapNotes(`${margin}   `, notes, columns)];
}

function printBranches(steps: readonly StepDescription[], margin: string, columns: number): string[] {
  if (steps.length === 1) return [...printStep(steps[0], margin, columns), ...printBranches(steps[0].next, margin, columns)];
  return steps.flatMap((step, index) => [margin + (index === 0 ? 'Choice Point' : 'Or'), ...printBranches([step], `${margin} | `, columns)]);
}

export function printRole({ role, agent, number, steps }: InstanceDescription, columns: number): string[] {
  const player = agent && number ? ` played by (${print(agent)},${print(number)})` : '';
  return [`Role ${role}${player}:`, ...printBranches(steps, '| ', columns), ''];
}
