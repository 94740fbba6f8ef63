// What runs have shown to be possible: the rules that fire, and the premises that are met. Only a run that replays counts.
import type { AttackState, Condition, Fact, Pattern, Problem } from '@avispa/if';
import { replay, type Run, type Trace } from '@avispa/replay';
import { renamePattern } from '@avispa/rules';
import {
  andThen, associated, hasType, IDENTITY, mayUnify, substitute, type Substitution, type Term, type Theory, unify,
} from '@avispa/terms';
import type { Question } from './premises';

/** A run that need not end in an attack. */
export type Course = Pick<Trace, 'initialState' | 'steps'>;

const ANYWHERE: AttackState = { name: 'anywhere', pattern: { facts: [], known: [], conditions: [] } };

/** Absent if it does not replay. */
export function replayCourse(problem: Problem, { initialState, steps }: Course, theory: Theory): Run | undefined {
  const trace = { initialState, steps, attackState: ANYWHERE.name, bindings: new Map() };
  const outcome = replay({ ...problem, attackStates: [ANYWHERE] }, trace, theory);
  return outcome.kind === 'replayed' ? outcome.run : undefined;
}

function holdsAmong(premise: Pattern, facts: readonly Fact[], theory: Theory): boolean {
  const { query } = renamePattern(premise, '@premise', theory);
  const normal = (term: Term): Term => (theory.associative ? associated(term) : term);
  const unifiers = (one: Term, other: Term): Substitution[] =>
    mayUnify(normal(one), normal(other), theory) ? unify([[normal(one), normal(other)]], theory) : [];
  const isTrue = (condition: Condition, values: Substitution): boolean => {
    const isMatch = (one: Term, other: Term): boolean => unifiers(substitute(one, values), substitute(other, values)).length > 0;
    if (condition.kind === 'absent') return !facts.some((fact) => isMatch(condition.fact, fact));
    if (condition.kind === 'equal') return isMatch(condition.left, condition.right);
    return condition.kind === 'notEqual' && !isMatch(condition.left, condition.right);
  };
  const extend = ([wanted, ...others]: readonly Fact[], values: Substitution): boolean => {
    if (wanted === undefined) {
      const isWellTyped = query.memberships.every(({ value, type }) => hasType(substitute(value, values), type));
      return isWellTyped && query.conditions.every((condition) => isTrue(condition, values));
    }
    const matches = facts.filter(({ symbol }) => symbol === wanted.symbol).flatMap((fact) => unifiers(substitute(wanted, values), fact));
    return matches.some((unifier) => extend(others, andThen(values, unifier)));
  };
  return extend(query.facts, IDENTITY);
}

export class Sightings {
  /** The premises that no run has met yet. */
  open: readonly AttackState[];
  /** The names of the others. */
  readonly met: string[] = [];

  constructor(private readonly question: Question, private readonly theory: Theory, readonly firedRules = new Set<string>()) {
    this.open = question.premises ?? [];
  }

  /** Whether there is nothing left to see. */
  get isComplete(): boolean {
    return this.open.length === 0 && this.question.rules.every(({ name }) => this.firedRules.has(name));
  }

  isOpen(premise: string): boolean {
    return this.open.some(({ name }) => name === premise);
  }

  /** False if the run does not replay, and so shows nothing. */
  note(course: Course): boolean {
    const run = replayCourse(this.question, course, this.theory);
    if (run === undefined) return false;
    for (const { rule } of course.steps) this.firedRules.add(rule);
    const met = this.open.filter(({ pattern }) => holdsAmong(pattern, run.facts, this.theory));
    this.met.push(...met.map(({ name }) => name));
    this.open = this.open.filter((premise) => !met.includes(premise));
    return true;
  }
}
