// What makes a SAFE hollow: transitions that never fire, and goals whose events never happen.
import type { Problem, Rule } from '@avispa/if';
import type { DeadTransition } from '@avispa/report';
import { type Goal, isEvent, isExercised } from './goals';

export interface Firings {
  readonly fired: ReadonlySet<string>;
  /** Rules that were neither seen to fire nor shown not to. */
  readonly undecided: readonly string[];
  /** False if a bound cut some run, so that an unfired rule might fire beyond it. */
  readonly complete: boolean;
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

function describeEvents({ attackStates }: Goal, { rules }: Problem): string {
  const wanted = attackStates.flatMap(({ pattern }) => pattern.facts);
  const makesEvent = (rule: Rule): boolean => rule.produced.some((event) => wanted.some((fact) => isEvent(event, fact, true)));
  const places = [...new Set(rules.filter(makesEvent).map(nameOf))].map((name) => name.charAt(0).toLowerCase() + name.slice(1));
  return places.length === 0 ? 'no transition has its event' : `its event is never reached (${places.join('; ')})`;
}

export function hollownessOf(problem: Problem, goals: readonly Goal[], { fired, undecided, complete }: Firings): Hollowness {
  const silent = problem.rules.filter(({ name, isImplied }) => !fired.has(name) && !isImplied);
  const unfired = silent.filter(({ name }) => !undecided.includes(name));
  const dead = transitionsOnlyOf(unfired, problem);
  const mayFire = new Set([...fired, ...undecided]);
  const isMissed = (goal: Goal): boolean => isExercised(goal, problem, mayFire) === false;
  const within = complete ? '' : ' within the bounds';
  return {
    unfired: unfired.map(({ name, origin }) => ({ step: name, origin })),
    exercised: (goal) => (complete && isMissed(goal) ? false : isExercised(goal, problem, fired) || undefined),
    comments: [
      ...dead.map((name) => `${name} ${complete ? 'can never fire' : 'never fires within the bounds'}.`),
      ...goals.filter(isMissed).map((goal) => `Goal ${goal.id} says nothing${within}: ${describeEvents(goal, problem)}.`),
    ],
    doubts: transitionsOnlyOf(silent, problem).filter((name) => !dead.includes(name)).map((name) => `${name} was not seen to fire; --reach searches until that is decided.`),
  };
}
