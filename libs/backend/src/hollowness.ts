// What makes a SAFE hollow: transitions that never fire, and goals whose events never happen.
import type { Problem, Rule } from '@avispa/if';
import type { DeadTransition } from '@avispa/report';
import type { Theory } from '@avispa/terms';
import { isExercised, mayBeAmong } from './exercise';
import type { Goal } from './goals';

export interface Firings {
  readonly fired: ReadonlySet<string>;
  /** Rules that were neither seen to fire nor shown not to. */
  readonly undecided: readonly string[];
  /** The names of the premises that were met, and of those shown not to be. */
  readonly met: readonly string[];
  readonly unmet: readonly string[];
  /** False if a bound cut some run, so that an unfired rule might fire beyond it. */
  readonly complete: boolean;
  /** Whether this question had only a share of the work. */
  readonly wasLimited: boolean;
}

export interface Hollowness {
  readonly unfired: readonly DeadTransition[];
  readonly exercised: (goal: Goal) => boolean | undefined;
  readonly comments: readonly string[];
  /** About the undecided rules. */
  readonly doubts: readonly string[];
}

const nameOf = ({ name, origin }: Rule): string => (origin ? `Role ${origin.role}, transition ${origin.label}, line ${origin.line}` : `Rule ${name}`);

/** A transition may have become several rules, and fires if one of them does. */
function transitionsOnlyOf(chosen: readonly Rule[], { rules }: Problem): string[] {
  const others = new Set(rules.filter((rule) => !chosen.includes(rule)).map(nameOf));
  return [...new Set(chosen.map(nameOf))].filter((name) => !others.has(name));
}

const NOT_SEEN = 'was not seen to fire';

/** Whether the comment is one of a result's `doubts`. */
export const isDoubtAboutFiring = (comment: string): boolean => comment.includes(NOT_SEEN);

function describeEvents({ attackStates }: Goal, { rules }: Problem, theory: Theory, fired: ReadonlySet<string>): string {
  const wanted = attackStates.flatMap(({ pattern }) => pattern.facts);
  const makers = rules.filter(({ produced }) => wanted.some((fact) => mayBeAmong(produced, fact, { ...theory, typed: false })));
  if (makers.length === 0) return 'no transition has its event';
  const places = [...new Set(makers.map(nameOf))].map((name) => name.charAt(0).toLowerCase() + name.slice(1));
  const manner = makers.some(({ name }) => fired.has(name)) ? ' with arguments that could violate it' : '';
  return `its event is never reached${manner} (${places.join('; ')})`;
}

export function hollownessOf(problem: Problem, theory: Theory, goals: readonly Goal[], firings: Firings): Hollowness {
  const { fired, undecided, met, unmet, complete } = firings;
  const silent = problem.rules.filter(({ name, isImplied }) => !fired.has(name) && !isImplied);
  const unfired = silent.filter(({ name }) => !undecided.includes(name));
  const dead = transitionsOnlyOf(unfired, problem);
  const mayFire = problem.rules.filter((rule) => !unfired.includes(rule));
  const answers = new Map(goals.map((goal) => [goal, isExercised(goal, problem, theory, { met, unmet, mayFire })]));
  const missed = goals.filter((goal) => answers.get(goal) === false);
  const doubtful = transitionsOnlyOf(silent, problem).filter((name) => !dead.includes(name));
  const within = complete ? '' : ' within the bounds';
  return {
    unfired: unfired.map(({ name, origin }) => ({ step: name, origin })),
    exercised: (goal) => (complete ? answers.get(goal) : answers.get(goal) || undefined),
    comments: [
      ...dead.map((name) => `${name} ${complete ? 'can never fire' : 'never fires within the bounds'}.`),
      ...missed.map((goal) => `Goal ${goal.id} says nothing${within}: ${describeEvents(goal, problem, theory, fired)}.`),
    ],
    doubts: doubtful.map((name) => `${name} ${NOT_SEEN}${firings.wasLimited ? '; --reach searches until that is decided' : ', nor shown not to'}.`),
  };
}
