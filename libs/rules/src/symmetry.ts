// Two instances are twins if exchanging their private names maps the initial state, the rules and the goals to themselves.
// Then every run has a mirror image, and in one of the two the first twin moves first.
import type { Fact, InitialState, Problem } from '@avispa/if';
import { type Term, variablesOf } from '@avispa/terms';
import { absentFacts, termsOfCondition, termsOfPattern } from './query';
import type { Threading, ThreadRule } from './threads';

function atomsOf(term: Term): Term[] {
  return term.kind === 'application' ? term.args.flatMap(atomsOf) : [term];
}

const carriesInstance = ({ symbol }: Fact): boolean => symbol === 'request' || symbol === 'wrequest';

/**
 * An instance number may be a numeral that also names a control state. It is private all the same if it only ever
 * goes from the last slot into the last argument of a request, and goals only compare these with each other.
 */
function numbersStayPrivate({ attackStates }: Problem, { rules, shared }: Threading): boolean {
  const withoutNumber = (fact: Fact): readonly Term[] => (carriesInstance(fact) ? fact.args.slice(0, -1) : fact.args);
  const ruleKeeps = ({ rule, before, after, reads, adds }: ThreadRule): boolean => {
    const number = before.args.at(-1);
    const others = [...before.args.slice(0, -1), ...after.args.slice(0, -1), ...termsOfPattern({ ...rule.left, facts: reads }), ...adds.flatMap(withoutNumber), ...rule.sent];
    return (
      number?.kind === 'variable' &&
      !variablesOf(others).has(number) &&
      ![...reads, ...absentFacts(rule.left)].some(carriesInstance) &&
      adds.filter(carriesInstance).every(({ args }) => args.at(-1) === number)
    );
  };
  const goalsKeep = attackStates.every(({ pattern }) => {
    const facts = [...pattern.facts, ...absentFacts(pattern)];
    const numbers = facts.filter(carriesInstance).map(({ args }) => args.at(-1));
    const comparisons = pattern.conditions.filter(({ kind }) => kind !== 'absent');
    const mixed = comparisons.filter((test) => !['equal', 'notEqual'].includes(test.kind) || !termsOfCondition(test).every((side) => numbers.includes(side)));
    const others = variablesOf([...facts.flatMap(withoutNumber), ...pattern.known, ...mixed.flatMap(termsOfCondition)]);
    return numbers.every((number) => number?.kind === 'variable' && !others.has(number));
  });
  return goalsKeep && rules.every(ruleKeeps) && !shared.some(carriesInstance);
}

/** For each thread, the nearest earlier thread that is its twin. */
export function earlierTwins(problem: Problem, initial: InitialState, threading: Threading): (number | undefined)[] {
  const { threads, shared } = threading;
  if (threads.length < 2 || !numbersStayPrivate(problem, threading)) return [];
  const mentions = [
    ...threads.flatMap(({ args }) => args.slice(0, -1)),
    ...shared,
    ...initial.known,
    ...problem.rules.flatMap(({ left, produced, sent }) => [...termsOfPattern(left), ...produced, ...sent]),
    ...problem.attackStates.flatMap(({ pattern }) => termsOfPattern(pattern)),
  ].flatMap(atomsOf);
  const isPrivate = (value: Term): boolean => value.kind === 'constant' && value.type.name === 'set' && mentions.indexOf(value) === mentions.lastIndexOf(value);
  const numbers = threads.map(({ args }) => args.at(-1));
  const signatures = threads.map(({ symbol, args }, index) => {
    const number = numbers[index];
    if (number?.kind !== 'constant' || numbers.indexOf(number) !== numbers.lastIndexOf(number)) return `alone ${index}`;
    return [symbol, number.type.name, ...args.slice(0, -1).map((value) => (isPrivate(value) ? 'private' : value.id))].join(' ');
  });
  return signatures.map((signature, index) => {
    const twin = signatures.slice(0, index).lastIndexOf(signature);
    return twin < 0 ? undefined : twin;
  });
}
