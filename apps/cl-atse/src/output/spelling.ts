// CL-AtSe's way of writing the Output Format.
import { attackOf, commentsOf, type Result, type Spelling } from '@avispa/report';
import type { Settings } from '../options';
import { printTrace, violationOf } from './trace';

export function statisticsOf({ statistics: { states, reachable = states, parseSeconds, searchSeconds } }: Result): string[] {
  return [
    `Analysed   : ${states} states`,
    `Reachable  : ${reachable} states`,
    `Translation: ${parseSeconds.toFixed(2)} seconds`,
    `Computation: ${searchSeconds.toFixed(2)} seconds`,
  ];
}

/** For the layouts without DETAILS: the words that qualify a verdict, and the comments. */
export function reservationsOf(result: Result): string[] {
  const words = result.details.filter((detail) => detail !== 'ATTACK_FOUND' && detail !== 'BOUNDED_NUMBER_OF_SESSIONS');
  return [...words.map((word) => (word === 'NOT_ANALYSED' ? 'No search was made.' : word)), ...commentsOf(result)];
}

function goalOf(result: Result): string {
  const attack = attackOf(result);
  if (attack === undefined) return 'As Specified';
  const { kind, subject } = violationOf(attack);
  return `${kind === 'Other' ? 'Attack' : `${kind} attack`} on (${subject})`;
}

export function spellingOf({ search: { theory }, columns }: Settings): Spelling {
  const typing = theory.typed ? 'TYPED_MODEL' : 'UNTYPED_MODEL';
  return {
    header: [],
    spaced: true,
    details: ({ summary, details }) => (summary === 'INCONCLUSIVE' ? details : [details[0], typing, ...details.slice(1)]),
    goal: goalOf,
    statistics: statisticsOf,
    trace: (attack) => printTrace(attack, columns),
  };
}
