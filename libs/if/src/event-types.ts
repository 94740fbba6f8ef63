// A goal speaks of every event, whatever the types of its arguments. An attack state says so with typed variables, which
// an event of other types would never match. So a variable that some event does not fit ranges over all messages.
import { hasType, MESSAGE, shapeOf, substitute, substituteAll, variable, variablesOf, type Term, type Variable } from '@avispa/terms';
import type { AttackState, Condition, Fact, Problem } from './problem';

/** The names that translators give to attack states. In any other, the types are the author's own choice. */
const TRANSLATED_GOAL = /^(secrecy_of|(weak_)?authentication_on|replay_protection_on|ltl)_/;

const isEvent = ({ symbol }: Fact): boolean => symbol !== 'contains' && !symbol.startsWith('state_');

/** The variables of `wanted` that cannot hold their part of `given`; nothing if the two differ in more than types. */
function misfits(wanted: Term, given: Term): Variable[] | undefined {
  if (given.kind === 'variable' && given.type.kind === 'compound') return misfits(wanted, shapeOf(given.name, given.type, variable));
  if (wanted.kind === 'variable') return hasType(given, wanted.type) ? [] : [wanted];
  if (given.kind === 'variable') return given.type === MESSAGE || wanted.ground ? [...variablesOf([wanted])] : undefined;
  if (wanted.kind === 'constant' || given.kind === 'constant') return wanted === given ? [] : undefined;
  if (wanted.symbol !== given.symbol || wanted.args.length !== given.args.length) return undefined;
  const parts = wanted.args.map((arg, index) => misfits(arg, given.args[index]));
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

function widened(state: AttackState, events: readonly Fact[]): AttackState {
  const { facts, known, conditions } = state.pattern;
  const narrowIn = (wanted: Fact): Variable[] => events.flatMap((event) => (event.symbol === wanted.symbol && misfits(wanted, event)) || []);
  // An event that must be absent says nothing about the values that the rest of the pattern picks.
  const picked = variablesOf([...facts, ...known]);
  const inAbsent = conditions.flatMap((condition) => (condition.kind === 'absent' ? narrowIn(condition.fact) : []));
  const narrow = [...facts.flatMap(narrowIn), ...inAbsent.filter((open) => !picked.has(open))];
  if (narrow.length === 0) return state;
  const wider = new Map(narrow.map((old) => [old, variable(old.name, MESSAGE)]));
  const inCondition = (condition: Condition): Condition => {
    if (condition.kind === 'absent') return { ...condition, fact: substitute(condition.fact, wider) as Fact };
    if (condition.kind === 'unknown') return { ...condition, message: substitute(condition.message, wider) };
    return { ...condition, left: substitute(condition.left, wider), right: substitute(condition.right, wider) };
  };
  const pattern = { facts: substituteAll(facts, wider), known: substituteAll(known, wider), conditions: conditions.map(inCondition) };
  return { ...state, pattern };
}

export function withEventsOfAnyType(problem: Problem): Problem {
  const { initialStates, rules, attackStates } = problem;
  const events = [...initialStates.flatMap(({ facts }) => facts), ...rules.flatMap(({ produced }) => produced)].filter(isEvent);
  return { ...problem, attackStates: attackStates.map((state) => (TRANSLATED_GOAL.test(state.name) ? widened(state, events) : state)) };
}
