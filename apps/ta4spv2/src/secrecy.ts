// Picks the secrecy goals, has them approximated from above or below, and says what came of it.
import type { Approximation, SearchContext } from '@avispa/backend';
import type { AttackState, Problem } from '@avispa/if';
import { listInWords } from '@avispa/source';
import { mayUnify } from '@avispa/terms';
import { hunt, type Hunt } from './attack';
import type { Abstraction } from './completion';
import { explain, legendFor } from './explanation';
import { ladderOf, type LadderOptions } from './ladder';
import { type Attempt, prove } from './proof';

export interface Settings extends LadderOptions {
  readonly level: number;
}

type Finding = Approximation['findings'] extends ReadonlyMap<string, infer Value> ? Value : never;

const isSecrecy = ({ pattern: { known, facts } }: AttackState): boolean => known.length > 0 && !facts.some(({ symbol }) => /^(w?request|witness)$/.test(symbol));

/** Whether no step that can be taken, and no initial state, declares the goal's secret. */
function isVacuous({ pattern }: AttackState, { rules, initialStates }: Problem, firedRules: ReadonlySet<string>): boolean {
  const events = [...initialStates.flatMap(({ facts }) => facts), ...rules.filter(({ name }) => firedRules.has(name)).flatMap(({ produced }) => produced)];
  return pattern.facts.some((wanted) => !events.some((event) => mayUnify(wanted, event, { typed: false, roots: true })));
}

function abstractionComments(used: readonly Abstraction[], { twoAgents, coarser }: LadderOptions): string[] {
  const needed = (test: (abstraction: Abstraction) => boolean, comment: string): string[] => (used.some(test) ? [comment] : []);
  return [
    ...(twoAgents ? [
      'TA4SP uses abstractions \'2AgentsOnly\'',
      ...needed(({ merges }) => merges === 'agents', 'A proof had to keep the honest agents\' keys apart.'),
      ...needed(({ merges }) => merges === 'nothing', 'A proof had to keep the honest agents apart.'),
    ] : []),
    ...(coarser ? ['TA4SP uses abstractions \'CoarserAbstractions\'', ...needed(({ freshBy }) => freshBy !== 'agents', 'A proof had to keep fresh values of one type apart.')] : []),
  ];
}

function failureComments(name: string, attempt: Attempt): string[] {
  if (attempt.kind === 'proved') return [];
  if (attempt.kind === 'tooLarge') return [`No proof of ${name}: the automaton outgrew the bound on work.`];
  return [`No proof of ${name}. How the intruder gets the secret in the abstraction:`, ...explain(attempt.leak)];
}

function fromAbove(problem: Problem, settings: Settings, context: SearchContext): Approximation {
  const attempts = prove(problem, ladderOf(settings), context);
  const findings = new Map(problem.attackStates.map((goal): [string, Finding] => {
    const attempt = attempts.get(goal.name)!;
    return [goal.name, attempt.kind !== 'proved' ? 'unknown' : isVacuous(goal, problem, attempt.firedRules) ? 'vacuous' : 'proved'];
  }));
  const naming = (heading: string, ...wanted: Finding[]): string[] => {
    const names = [...findings].filter(([, finding]) => wanted.includes(finding)).map(([name]) => name);
    return names.length > 0 ? [`${heading}: ${listInWords(names, 'and')}.`] : [];
  };
  const failures = [...attempts].flatMap(([name, attempt]) => failureComments(name, attempt));
  const summary = failures.length > 0
    ? ['Use an under-approximation in order to show a potential attack', 'The intruder might know some critical information']
    : ['For the given initial state, an over-approximation is used with an unbounded number of sessions.', 'Terms supposed not to be known by the intruder are still secret.'];
  const comments = [
    ...abstractionComments([...attempts.values()].flatMap((attempt) => (attempt.kind === 'proved' ? [attempt.abstraction] : [])), settings),
    ...summary,
    ...naming('Proved for any number of sessions', 'proved', 'vacuous'),
    ...naming('These say nothing, because no run declares their secret', 'vacuous'),
    ...failures,
    ...([...attempts.values()].some(({ kind }) => kind === 'leaks') ? legendFor(problem) : []),
  ];
  return { kind: 'approximated', detail: 'OVER_APPROXIMATION', findings, comments };
}

const ADVICE: Readonly<Record<Hunt['end'], string>> = {
  level: 'Use a greater bound or check the protocol in an over-approximated context.',
  closed: 'A greater bound adds nothing. Check the protocol in an over-approximated context.',
  tooLarge: 'The automaton outgrew the bound on work before the last round.',
};

function fromBelow(problem: Problem, { level, twoAgents, coarser }: Settings, context: SearchContext): Approximation {
  const { attacked, leaks, end } = hunt(problem, level, context);
  const unconfirmed = [...leaks].filter(([name]) => !attacked.has(name));
  const comments = [
    ...(twoAgents || coarser ? ['The optional abstractions are for --level 0 only, and were not used.'] : []),
    ...[...attacked].map(([name, round]) => `Round ${round} gives an attack on ${name}.`),
    ...(attacked.size === 0 ? [ADVICE[end]] : []),
    ...unconfirmed.flatMap(([name, leak]) => [`No run was found that breaks ${name} as the abstraction does:`, ...explain(leak)]),
    ...(unconfirmed.length > 0 ? legendFor(problem) : []),
  ];
  return { kind: 'approximated', detail: 'UNDER_APPROXIMATION', findings: new Map(problem.attackStates.map(({ name }) => [name, 'unknown'])), comments };
}

export function checkSecrecy(given: Problem, settings: Settings, context: SearchContext): Approximation {
  const isPartOfOtherGoal = ({ property }: AttackState): boolean => property !== undefined && given.attackStates.some((other) => other.property === property && !isSecrecy(other));
  const problem = { ...given, attackStates: given.attackStates.filter((state) => isSecrecy(state) && !isPartOfOtherGoal(state)) };
  if (problem.attackStates.length > 0) return (settings.level === 0 ? fromAbove : fromBelow)(problem, settings, context);
  return { kind: 'approximated', detail: 'OVER_APPROXIMATION', findings: new Map(), comments: ['TA4SP checks secrecy only, and the specification has no secrecy goal.'] };
}
