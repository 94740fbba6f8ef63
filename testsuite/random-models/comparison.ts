// Holds a report of `--verify` against what the interpreter saw.
//
// The report may claim that something never happens: then one run of the interpreter refutes it. Or it claims that
// something does happen: only an exact search refutes that, and an inexact one leaves it unconfirmed.
import type { JsonReview, JsonReviewedGoal, JsonTransition, Outcome } from '@avispa/report';
import type { Step } from './interpreter/actor';
import type { Observations, Oddity } from './interpreter';

export interface Finding {
  readonly kind: string;
  /** The goal or the transition. */
  readonly subject: string;
  /** The report says that something happens, which the interpreter did not see. */
  readonly isUnseen?: boolean;
  readonly run?: readonly Step[];
}

/** How often an instance takes a transition in the runs that a SAFE "within bounds" covers. */
const DEFAULT_ROUNDS = 3;

const WARNINGS: readonly (readonly [Oddity, string])[] = [
  ['ill-typed value', 'ill-typed-value'],
  ['key pair as message', 'public-key-as-message'],
];

function isWithinBounds(run: readonly Step[]): boolean {
  const roundsOf = ({ instance, plan }: Step): number => run.filter((step) => step.instance === instance && step.plan === plan).length;
  return run.every((step) => roundsOf(step) <= DEFAULT_ROUNDS);
}

function verdictFindings({ id: subject, verdict, scope, opinions }: JsonReviewedGoal, { attacks }: Observations): Finding[] {
  const run = attacks.get(subject);
  if (run === undefined) return verdict === 'UNSAFE' ? [{ kind: 'false attack', subject, isUnseen: true }] : [];
  if (verdict === 'SAFE' && (scope !== 'bounded-runs' || isWithinBounds(run))) {
    return [{ kind: scope === 'any-sessions' ? 'false SAFE, proved' : 'false SAFE', subject, run }];
  }
  const safe = opinions.filter((opinion) => opinion.verdict === 'SAFE');
  const wrong = safe.filter(({ details }) => isWithinBounds(run) || !details.includes('BOUNDED_SEARCH_DEPTH'));
  return wrong.map(({ backend }) => ({ kind: `false SAFE of ${backend}, overruled`, subject, run }));
}

function exerciseFindings({ id: subject, verdict, exercised }: JsonReviewedGoal, { standings }: Observations): Finding[] {
  const standing = standings.get(subject);
  if (verdict !== 'SAFE' || standing === 'violated') return [];
  if (exercised === true && standing === 'unreached') return [{ kind: 'hollow goal called reached', subject, isUnseen: true }];
  if (exercised === false && standing === 'reached') return [{ kind: 'reached goal called hollow', subject }];
  return [];
}

function transitionFindings(review: JsonReview, { transitions, fired }: Observations): Finding[] {
  const namesOf = (rules: readonly JsonTransition[]): string[] =>
    rules.filter(({ step }) => !review.partlyDead.includes(step)).map(({ role, label }) => `${role}.${label}`);
  const dead = new Set(namesOf(review.deadTransitions));
  const idle = new Set(namesOf([...review.deadTransitions, ...review.unfiredTransitions]));
  // A comment says that the question was left open.
  const live = review.comments.length > 0 ? [] : [...transitions].filter((name) => !idle.has(name));
  return [
    ...[...dead].filter((name) => fired.has(name)).map((subject) => ({ kind: 'live transition called dead', subject })),
    ...live.filter((name) => !fired.has(name)).map((subject) => ({ kind: 'dead transition not reported', subject, isUnseen: true })),
  ];
}

/** What the intruder puts into a `message` cannot be told from the text, so it draws no warning. */
function warningFindings({ diagnostics }: JsonReview, { oddities }: Observations): Finding[] {
  const due = oddities.has('message variable') ? [] : WARNINGS.filter(([oddity]) => oddities.has(oddity)).map(([, code]) => code);
  const missing = due.filter((code) => !diagnostics.some((given) => given.code === code));
  return missing.map((subject) => ({ kind: 'missing warning', subject }));
}

/** By the table of exit statuses in docs/verify.md. */
function outcomeOf(goals: readonly JsonReviewedGoal[]): Outcome {
  if (goals.some(({ verdict }) => verdict === 'UNSAFE')) return 'attack';
  if (goals.some(({ exercised }) => exercised === false)) return 'hollow';
  return goals.every(({ verdict, exercised }) => verdict === 'SAFE' && exercised) ? 'holds' : 'inconclusive';
}

export function findingsIn(review: JsonReview, seen: Observations): Finding[] {
  const { goals, diagnostics, outcome } = review;
  if (outcome === 'bad-input') return [{ kind: 'refused', subject: diagnostics.map(({ message }) => message).join(' ') }];
  const crashed = goals.flatMap(({ opinions }) => opinions).filter(({ details }) => details.includes('NOT_ANALYSED'));
  const omitted = [...seen.standings.keys()].filter((id) => !goals.some((goal) => goal.id === id));
  return [
    ...omitted.map((subject) => ({ kind: 'goal not reported', subject })),
    ...goals.flatMap((goal) => [...verdictFindings(goal, seen), ...exerciseFindings(goal, seen)]),
    ...transitionFindings(review, seen),
    ...(outcome === outcomeOf(goals) ? [] : [{ kind: 'wrong outcome', subject: outcome }]),
    ...crashed.map(({ backend }) => ({ kind: 'crash', subject: backend })),
    ...warningFindings(review, seen),
  ];
}
