// What runs that took place before the analysed ones leave behind.
import { actorOf, mentionsIntruder, movesOf, NOBODY, type PassiveState, renamed } from '@avispa/execution';
import type { Fact, InitialState, Pattern, Problem } from '@avispa/if';
import { absentFacts, boundVariables, nameInRule } from '@avispa/rules';
import { application, basicType, constant, mayUnify, variablesOf, type Constant, type Term, type Theory } from '@avispa/terms';

/** The instance number of every earlier request, so that only a later one can count as its replay. */
const EARLIER_INSTANCE = constant('old', basicType('nat'));

export interface Legacy {
  readonly initialStates: readonly InitialState[];
  readonly constants: readonly Constant[];
  readonly messages: readonly { readonly sender?: Term; readonly term: Term }[];
}

const holdsAny = (term: Term, atoms: ReadonlySet<Term>): boolean => (term.kind === 'application' ? term.args.some((arg) => holdsAny(arg, atoms)) : atoms.has(term));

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

/**
 * The messages alone would make false attacks: a replay would lack its `witness`, and pass a cache that should hold its nonce.
 * So such facts stay too. Where they could also block a run that starts afresh, the plain initial state is searched as well.
 */
export function legacyOf(problem: Problem, initial: InitialState, allRuns: readonly PassiveState[], theory: Theory): Legacy {
  const values = new Set<Constant>();
  const honestRuns = allRuns.filter((run) => !movesOf(run).some(({ offer }) => mentionsIntruder(offer.after)));
  const runs = honestRuns.map(({ instances, messages, shared }) => {
    const names = new Map<Term, Constant>();
    const age = <T extends Term>(term: T): T => renamed(term, (atom) => {
      const name = names.get(atom) ?? constant(`${nameInRule(atom)}(old${values.size + 1})`, atom.type);
      names.set(atom, name);
      values.add(name);
      return name;
    });
    const sent = messages.filter(({ sender }) => sender !== NOBODY).map(({ term, sender }) => ({ sender: actorOf(instances[sender].local)?.agent, term: age(term) }));
    return { sent, facts: shared.map(age).filter((fact) => !initial.facts.includes(fact)) };
  });
  const messages = [...new Map(runs.flatMap(({ sent }) => sent).map((message) => [message.term, message])).values()];
  const facts = [...new Set(runs.flatMap((run) => run.facts))];
  const [goals, guards] = [problem.attackStates.map(({ pattern }) => pattern), problem.rules.map(({ left }) => left)];
  const kept = facts.filter((fact) => testedAbsent(goals, fact, theory) || (holdsAny(fact, values) && testedAbsent(guards, fact, theory)));
  const mayBlock = kept.some((fact) => !holdsAny(fact, values) || [...goals, ...guards].some((pattern) => forbidsAll(pattern, fact, theory)));
  const extended: InitialState = {
    name: `${initial.name}_after_honest_runs`,
    facts: [...new Set([...initial.facts, ...kept, ...witnessedRequests(facts, values)])],
    known: [...new Set([...initial.known, ...messages.map(({ term }) => term)])],
  };
  return { initialStates: mayBlock ? [initial, extended] : [extended], constants: [...values], messages };
}
