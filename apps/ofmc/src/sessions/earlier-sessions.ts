// What runs that took place before the analysed ones leave behind.
import { mentionsIntruder, movesOf, type PassiveState } from '@avispa/execution';
import type { Fact, InitialState, Pattern, Problem } from '@avispa/if';
import { absentFacts, boundVariables, testsIgnorance } from '@avispa/rules';
import { application, basicType, constant, distinctSubterms, mayUnify, variablesOf, type Constant, type Term, type Theory } from '@avispa/terms';
import { type EarlierMessage, Historian, type History } from './histories';

/** The instance number of every earlier request, so that only a later one can count as its replay. */
const EARLIER_INSTANCE = constant('old', basicType('nat'));

export interface Legacy {
  readonly initialStates: readonly InitialState[];
  readonly constants: readonly Constant[];
  readonly messages: readonly EarlierMessage[];
}

const holdsAny = (term: Term, atoms: ReadonlySet<Term>): boolean => [...distinctSubterms([term])].some((part) => atoms.has(part));

function testedAbsent(patterns: readonly Pattern[], fact: Fact, theory: Theory): boolean {
  return patterns.flatMap(absentFacts).some((absent) => mayUnify(absent, fact, theory));
}

/** Whether the pattern can be blocked by a fact about values that it has never met. */
function forbidsAll(pattern: Pattern, fact: Fact, theory: Theory): boolean {
  const bound = boundVariables(pattern);
  return absentFacts(pattern).some((absent) => mayUnify(absent, fact, theory) && [...variablesOf([absent])].some((variable) => !bound.has(variable)));
}

/** A request for a constant is left out: the next ordinary run would pass for its replay. */
function witnessedRequests(facts: readonly Fact[], values: ReadonlySet<Term>): Fact[] {
  return facts.flatMap(({ symbol, args }) => {
    if (symbol !== 'request' || args.length !== 5 || !holdsAny(args[3], values)) return [];
    const [receiver, sender, id, value] = args;
    return facts.includes(application('witness', [sender, receiver, id, value])) ? [application(symbol, [receiver, sender, id, value, EARLIER_INSTANCE])] : [];
  });
}

interface Aftermath {
  readonly facts: readonly Fact[];
  /** Whether a run that starts afresh may be impossible from these facts. */
  readonly mayBlock: boolean;
}

/**
 * The messages alone would make false attacks: a replay would lack its `witness`, pass a cache that should hold its nonce,
 * or spend a token again. So a fact that was removed stays away, and one that was added stays if its absence is tested.
 */
function aftermathOf(history: History, beginning: History, problem: Problem, initial: InitialState, theory: Theory): Aftermath {
  const values = new Set<Term>(history.values);
  const [goals, guards] = [problem.attackStates.map(({ pattern }) => pattern), problem.rules.map(({ left }) => left)];
  const removed = beginning.lasting.filter((fact) => !history.lasting.includes(fact));
  const added = [...history.lasting, ...history.passing].filter((fact) => !initial.facts.includes(fact));
  // A private set starts afresh, except that a cache is taken to remember fresh values.
  const bindsGuards = (fact: Fact): boolean => history.lasting.includes(fact) || holdsAny(fact, values);
  const kept = added.filter((fact) => testedAbsent(goals, fact, theory) || (bindsGuards(fact) && testedAbsent(guards, fact, theory)));
  const blocks = (fact: Fact): boolean => !holdsAny(fact, values) || [...goals, ...guards].some((pattern) => forbidsAll(pattern, fact, theory));
  return {
    facts: [...new Set([...initial.facts.filter((fact) => !removed.includes(fact)), ...kept, ...witnessedRequests(added, values)])],
    mayBlock: removed.length > 0 || kept.some(blocks),
  };
}

/** One initial state for each history, and the plain one too unless all its runs are possible from another. */
export function legacyOf(problem: Problem, initial: InitialState, allRuns: readonly PassiveState[], theory: Theory): Legacy {
  const honestRuns = allRuns.filter((run) => !movesOf(run).some(({ offer }) => mentionsIntruder(offer.after)));
  const historian = new Historian(problem, initial, theory);
  const histories = historian.historiesOf(honestRuns);
  const aftermaths = histories.map((history) => aftermathOf(history, historian.beginning, problem, initial, theory));
  const extended = histories.map(({ messages }, index): InitialState => ({
    name: `${initial.name}_after_honest_runs${index === 0 ? '' : `_${index + 1}`}`,
    facts: aftermaths[index].facts,
    known: [...new Set([...initial.known, ...messages.map(({ term }) => term)])],
  }));
  const needsPlain = testsIgnorance(problem) || aftermaths.every(({ mayBlock }) => mayBlock);
  return {
    initialStates: needsPlain ? [initial, ...extended] : extended,
    constants: histories.flatMap(({ values }) => values),
    messages: [...new Map(histories.flatMap(({ messages }) => messages).map((message) => [message.term, message])).values()],
  };
}
