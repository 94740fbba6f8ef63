// SATMC's way of writing the Output Format.
import { attackOf, printActor, printTerm, type Attack, type Result, type Spelling } from '@avispa/report';
import type { Question } from './planner';

/** What the statistics tell beyond the frame's result. */
export interface Figures {
  readonly solver: string;
  readonly max: number;
  readonly question?: Question;
  readonly solvingSeconds: number;
}

function goal(result: Result): string {
  const attack = attackOf(result);
  if (attack === undefined) return 'as_specified';
  const values = [...attack.bindings.values()].map((value) => printTerm(value));
  return values.length === 0 ? attack.attackState : `${attack.attackState}(${values.join(',')})`;
}

function statistics(result: Result, { solver, max, question, solvingSeconds }: Figures): string[] {
  const { parseSeconds, searchSeconds } = result.statistics;
  const found = result.summary === 'UNSAFE';
  const rows: [string, string | number | boolean, string][] = [
    ['attackFound', found, 'boolean'],
    ['upperBoundReached', !found && question?.depth === max, 'boolean'],
    question?.levelsOffAt === undefined ? ['graphLeveledOff', 'no', 'boolean'] : ['graphLeveledOff', question.levelsOffAt, 'steps'],
    ['satSolver', solver, 'solver'],
    ['maxStepsNumber', max === Infinity ? -1 : max, 'steps'],
    ['stepsNumber', question?.depth ?? 0, 'steps'],
    ['atomsNumber', question?.formula.variables ?? 0, 'atoms'],
    ['clausesNumber', question === undefined ? 0 : question.formula.clauses + 1, 'clauses'],
    ['encodingTime', Math.max(0, searchSeconds - solvingSeconds).toFixed(2), 'seconds'],
    ['solvingTime', solvingSeconds.toFixed(2), 'seconds'],
    ['if2sateCompilationTime', parseSeconds.toFixed(2), 'seconds'],
  ];
  return rows.map(([name, value, unit]) => `${name.padEnd(25)} ${String(value).padEnd(9)} ${unit}`);
}

function trace({ steps }: Attack): string[] {
  return steps.flatMap((step) => {
    const line = (from: string, to: string, messages: typeof step.sent): string[] =>
      (messages.length === 0 ? [] : [`  ${from.padEnd(7)} ->    ${to.padEnd(8)} : ${messages.map((message) => printTerm(message)).join(',')}`]);
    return [...line('i', printActor(step), step.received), ...line(printActor(step), 'i', step.sent)];
  });
}

/** As in the original, an attack is listed with the kinds of bound that the search for it had. */
function details({ summary, details: words }: Result, { max }: Figures): readonly string[] {
  return summary === 'UNSAFE' ? [...words, 'BOUNDED_NUMBER_OF_SESSIONS', ...(max < Infinity ? ['BOUNDED_SEARCH_DEPTH'] : []), 'BOUNDED_MESSAGE_DEPTH'] : words;
}

export function satmcSpelling(figures: Figures): Spelling {
  return { header: [], details: (result) => details(result, figures), goal, statistics: (result) => statistics(result, figures), trace };
}
