// The sentences that the text and the page have in common.
import type { JsonAct, JsonHonestRun, JsonReview, JsonReviewedGoal, JsonTransition, JsonUnfired, Scope } from '@avispa/report';
import { listInWords } from '@avispa/source';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const actorName = ({ agent, instance }: JsonAct): string => (agent === null ? 'system' : `(${agent},${instance})`);

export const placeOf = ({ role, label, line, step }: JsonTransition): string => (role === null ? `rule ${step}` : `role ${role}, transition ${label}, line ${line}`);

const SCOPES: Readonly<Record<Scope, string>> = {
  'any-sessions': 'proved for any number of sessions',
  scenario: 'only for this scenario',
  'bounded-runs': 'only for this scenario, within bounds',
};

function meaningOf({ verdict, exercised, scope, beyondScenario }: JsonReviewedGoal): string {
  if (verdict === 'UNSAFE') return 'attack found';
  if (scope === null) return 'not decided';
  if (exercised === false) return 'hollow: no run reaches its event with arguments that could violate it';
  if (exercised === null) return `${SCOPES[scope]}; no run was seen to reach its event`;
  return SCOPES[scope] + (beyondScenario ? '; more sessions allow an attack' : '');
}

export const remarkOn = (goal: JsonReviewedGoal): string => meaningOf(goal) + (goal.disagreement === null ? '' : '; the back-ends disagree');

export const opinionsOn = ({ opinions }: JsonReviewedGoal): string =>
  opinions.map(({ backend, verdict, details }) => `${backend}: ${verdict}${verdict === 'INCONCLUSIVE' ? ` (${details.join(', ')})` : ''}`).join('; ');

export interface Idle {
  readonly isDead: boolean;
  readonly title: string;
  readonly note: string;
  readonly transitions: readonly JsonTransition[];
}

/** A transition may have become several rules. Some of them being dead is no news if another one fires. */
export function idleTransitions({ deadTransitions, unfiredTransitions, partlyDead }: JsonReview): Idle[] {
  const whole = (rules: readonly JsonTransition[]): JsonTransition[] =>
    [...new Map(rules.filter(({ step }) => !partlyDead.includes(step)).map((rule) => [placeOf(rule), rule])).values()];
  return [
    { isDead: true, title: 'Dead transitions', note: "They fire in no run, even with the intruder's help, so no verdict covers what they do.", transitions: whole(deadTransitions) },
    { isDead: false, title: 'Unfired transitions', note: 'They fire in no run within the bounds of the search.', transitions: whole(unfiredTransitions) },
  ].filter(({ transitions }) => transitions.length > 0);
}

const isObstacle = ({ cause, optional }: JsonUnfired): boolean => !optional && ['mismatch', 'condition', 'state'].includes(cause);

/** What stops the run, what follows from that, and the rest. Waiting in vain is a cause only for want of another. */
export function sortedUnfired({ unfired, outcome }: JsonHonestRun): { obstacles: JsonUnfired[]; others: { title: string; transitions: JsonUnfired[] }[] } {
  const needed = unfired.filter(({ optional }) => !optional);
  const choices = [needed.filter(isObstacle), needed.filter(({ cause }) => cause === 'silence'), outcome === 'stuck' ? needed : []];
  const obstacles = choices.find((choice) => choice.length > 0) ?? [];
  const others = [
    { title: outcome === 'stuck' ? 'Never taken either' : 'Not tried', transitions: needed.filter((transition) => !obstacles.includes(transition)) },
    { title: 'Branches that honest agents do not take', transitions: unfired.filter(({ optional }) => optional) },
  ];
  return { obstacles, others: others.filter(({ transitions }) => transitions.length > 0) };
}

export function honestSummary({ outcome, unfired }: JsonHonestRun): string {
  if (outcome === 'stuck') return 'The honest agents cannot finish the protocol on their own.';
  if (outcome === 'executable') return unfired.length === 0 ? 'The honest agents can take every transition.' : 'The honest agents can finish the protocol.';
  const advice = unfired.some(({ cause }) => cause === 'intruder') ? ' Add a session in which honest agents play every role.' : '';
  return `It is not known whether the honest agents can finish the protocol.${advice}`;
}

function verificationSummary(review: JsonReview): string {
  const { goals, honestRun } = review;
  const safe = goals.filter(({ verdict }) => verdict === 'SAFE');
  const tally: [number, string][] = [
    [goals.filter(({ verdict }) => verdict === 'UNSAFE').length, 'attacked'],
    [safe.filter(({ exercised }) => exercised === true).length, 'safe'],
    [safe.filter(({ exercised }) => exercised === false).length, 'hollow'],
    [safe.filter(({ exercised }) => exercised === null).length, 'safe but perhaps hollow'],
    [goals.filter(({ verdict }) => verdict === 'INCONCLUSIVE').length, 'not decided'],
  ];
  const parts = tally.filter(([count]) => count > 0);
  const all = `${goals.length === 1 ? 'The goal is' : 'Every goal is'} ${parts[0]?.[1]}.`;
  const mixed = `Of ${goals.length} goals, ${listInWords(parts.map(([count, words]) => `${count} ${count === 1 ? 'is' : 'are'} ${words}`), 'and')}.`;
  const idle = idleTransitions(review).flatMap(({ transitions }) => transitions).length;
  return [
    goals.length === 0 ? 'The model has no goal.' : parts.length === 1 ? all : mixed,
    ...(goals.some(({ beyondScenario }) => beyondScenario) ? ['More sessions allow an attack.'] : []),
    ...(goals.some(({ disagreement }) => disagreement) ? ['The back-ends disagree.'] : []),
    ...(idle > 0 ? [`${counted(idle, 'transition')} never ${idle === 1 ? 'fires' : 'fire'}.`] : []),
    ...(honestRun?.outcome === 'stuck' ? [honestSummary(honestRun)] : []),
  ].join(' ');
}

export function summaryOf(review: JsonReview): string {
  const { mode, outcome, goals, honestRun } = review;
  if (outcome === 'bad-input') return 'Nothing was analysed.';
  if (mode === 'verify') return verificationSummary(review);
  if (mode === 'check') return honestRun ? honestSummary(honestRun) : 'The run was stopped.';
  return `${goals.filter(({ account }) => account).length} of ${counted(goals.length, 'attack')} replayed.`;
}

export const headlineOf = ({ outcome }: JsonReview): string => outcome.replace('-', ' ').toUpperCase();
