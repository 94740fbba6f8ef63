// Whoever has the name of a set or map reads its members. This is said with messages and rules, so that every search
// and replay follow it as they stand.
//
// A member M that enters the set S is sent as {M}_S, which the intruder opens as soon as he has S. That is exact unless
// M may leave S before he has it, or a role may take {M}_S for a message of the protocol. For such sets he gets a role
// of his own instead, which looks into a set at any moment.
import { application, basicType, compose, constant, distinctSubterms, hasSymbol, isAlgebraic, MESSAGE, variable, type Term } from '@avispa/terms';
import type { Fact, InitialState, Problem, Rule } from './problem';
import { INVENTED, isMembership, SET, type SetFlow } from './set-flow';

const [NAT, AGENT] = [basicType('nat'), basicType('agent')];

/** No name of IF has a hyphen, so this is no role of the specification. */
const READER = 'state_set-reader';

const readerState = (player: Term, instance: Term): Fact => application(READER, [player, instance]);

function readingRule(): Rule {
  const [member, set] = [variable('Member', MESSAGE), variable('Set', SET)];
  const facts = [readerState(variable('Reader', AGENT), variable('SID', NAT)), application('contains', [member, set])];
  return { name: 'read-set', isImplied: true, left: { facts, known: [set], conditions: [] }, fresh: [], produced: facts, sent: [member] };
}

const underItsSet = ({ args: [member, set] }: Fact): Term => compose('scrypt', [set, member]);

export const fieldsOf = (term: Term): Term[] => (hasSymbol(term, 'pair') ? term.args.flatMap(fieldsOf) : [term]);

const membershipsOnlyIn = (facts: readonly Fact[], others: readonly Fact[]): Fact[] =>
  facts.filter((fact) => isMembership(fact) && !others.includes(fact));

/** The atoms that the key may come down to, if their types allow a set. */
function setsAmong(key: Term): Term[] {
  if (key.kind === 'application') return isAlgebraic(key) ? key.args.flatMap(setsAmong) : [];
  return key.type === MESSAGE || key.type === SET ? [key] : [];
}

function symmetricKeysIn(terms: readonly Term[]): Term[] {
  return [...distinctSubterms(terms)].flatMap((part) => (hasSymbol(part, 'scrypt') ? [part.args[0]] : []));
}

/** The sets that the rule may accept as the key of an encryption, as `Rcv({X'}_K')` does with `K: message`. */
function setsAsKeys(rule: Rule, flow: SetFlow): Term[] {
  const { facts, known, conditions } = rule.left;
  const equated = conditions.flatMap((condition) => (condition.kind === 'equal' ? [condition.left, condition.right] : []));
  return symmetricKeysIn([...facts, ...known, ...equated]).flatMap(setsAmong).flatMap((key) => flow.setsIn(key, rule));
}

/** The sets for which {M}_S would give too much before the intruder has S. */
function setsForReader({ initialStates, rules }: Problem, flow: SetFlow): Set<Term> {
  const isGiven = (set: Term): boolean => set === INVENTED || initialStates.every(({ known }) => known.flatMap(fieldsOf).includes(set));
  const shrinking = rules.flatMap((rule) =>
    membershipsOnlyIn(rule.left.facts, rule.produced).flatMap(({ args }) => flow.setsIn(args[1], rule)));
  const keys = rules.flatMap((rule) => setsAsKeys(rule, flow));
  return new Set([...shrinking, ...keys].filter((set) => flow.exposed.has(set) && !isGiven(set)));
}

export function withKnownSets(problem: Problem, flow: SetFlow): Problem {
  const forReader = setsForReader(problem, flow);
  let needsReader = false;
  const published = (memberships: readonly Fact[], rule?: Rule): Term[] => memberships.flatMap((membership) => {
    const sets = flow.setsIn(membership.args[1], rule).filter((set) => flow.exposed.has(set));
    const isForReader = sets.some((set) => forReader.has(set));
    needsReader ||= isForReader;
    return sets.length === 0 || isForReader ? [] : [underItsSet(membership)];
  });
  const initialStates = problem.initialStates.map((state): InitialState => {
    const members = published(state.facts.filter(isMembership));
    return members.length === 0 ? state : { ...state, known: [...state.known, ...members], impliedKnown: members.length };
  });
  const rules = problem.rules.map((rule): Rule => {
    const members = published(membershipsOnlyIn(rule.produced, rule.left.facts), rule);
    return members.length === 0 ? rule : { ...rule, sent: [...rule.sent, ...members], impliedSends: members.length };
  });
  if (!needsReader) return { ...problem, initialStates, rules };
  const [intruder, instance] = [constant('i', AGENT), constant('0', NAT)];
  return {
    ...problem,
    initialStates: initialStates.map((state) => ({ ...state, facts: [...state.facts, readerState(intruder, instance)] })),
    rules: [...rules, readingRule()],
    constants: [...new Set([...problem.constants, intruder, instance])],
  };
}

/** Whether the message is there only to show a member to whoever has its set, as one of the facts has it. */
export const showsMember = (message: Term, facts: readonly Fact[]): boolean =>
  facts.some((fact) => isMembership(fact) && underItsSet(fact) === message);

const withoutLast = (messages: readonly Term[], count = 0): readonly Term[] => messages.slice(0, messages.length - count);

/** The problem for an intruder who reads no sets: the same object, if no set with members may reach him. */
export function withoutKnownSets(problem: Problem): Problem {
  const { initialStates, rules } = problem;
  const readsSets = initialStates.some(({ impliedKnown }) => impliedKnown) || rules.some((rule) => rule.isImplied || rule.impliedSends);
  if (!readsSets) return problem;
  return {
    ...problem,
    initialStates: initialStates.map(({ name, facts, known, impliedKnown }) =>
      ({ name, facts: facts.filter(({ symbol }) => symbol !== READER), known: withoutLast(known, impliedKnown) })),
    rules: rules.filter(({ isImplied }) => !isImplied).map(({ impliedSends, ...rule }) =>
      ({ ...rule, sent: withoutLast(rule.sent, impliedSends) })),
  };
}
