// The tree of symbolic states of one initial state, unfolded on demand.
import { type MatchContext, matches, OfferCache } from '@avispa/execution';
import type { Fact, InitialState, Problem } from '@avispa/if';
import { afterSending, initialConstraints, knowledgeAt, type Solution } from '@avispa/intruder';
import { type ControlFlow, earlierTwins, mayGuess, type Offer, threadingOf, type ThreadRule } from '@avispa/rules';
import { substitute, substituteAll, type Substitution, type Variable, variablesOf } from '@avispa/terms';
import { controlFlowOf } from './flow';
import { unsuppliedVariables } from './guesses';
import { failsInHindsight } from './hindsight';
import { type Intruder, intruderOf } from './intruder';
import type { Observer } from './observer';
import type { Reductions } from './reductions';
import { closingRules, closingStepsAtEnd, serveOneAttack } from './reductions/closing-steps';
import { couldHaveFiredSooner, hasComeFullCircle, isRevisited, isSameSet } from './reductions/idle-steps';
import { overtakableTime } from './reductions/interleavings';
import { type DatedTerms, depthOf, freshValuesOf, type Snapshot, type State, type Thread } from './state';

export interface SpaceContext extends MatchContext {
  readonly reductions: Reductions;
  readonly firedRules: ReadonlySet<string>;
  readonly observer?: Observer;
}

function substituteDated(all: readonly DatedTerms[], substitution: Substitution): readonly DatedTerms[] {
  return all.map(({ terms, time }) => ({ terms: substituteAll(terms, substitution), time }));
}

function substituteThread(thread: Thread, substitution: Substitution): Thread {
  const [local, idleSince] = [substitute(thread.local, substitution) as Fact, substituteAll(thread.idleSince, substitution)];
  return local === thread.local && idleSince === thread.idleSince ? thread : { local, stepsTaken: thread.stepsTaken, idleSince };
}

function snapshotsUpTo({ quietSince, threads, shared }: State, substitution: Substitution): Snapshot[] {
  return [...quietSince, { locals: threads.map(({ local }) => local), shared }].map((snapshot) => ({
    locals: substituteAll(snapshot.locals, substitution),
    shared: substituteAll(snapshot.shared, substitution),
  }));
}

function sharedAfter(offer: Offer, shared: readonly Fact[], instancesOf: (facts: readonly Fact[]) => readonly Fact[]): readonly Fact[] {
  if (offer.removed.length === 0 && offer.added.length === 0) return shared;
  const removed = instancesOf(offer.removed);
  return [...new Set([...shared.filter((fact) => !removed.includes(fact)), ...instancesOf([...offer.kept, ...offer.added])])];
}

export class StateSpace {
  readonly root: State;
  private readonly intruder: Intruder;
  private readonly flow: ControlFlow;
  private readonly offers: OfferCache;
  private readonly closing: ReadonlySet<ThreadRule>;
  private readonly guessing: ReadonlySet<ThreadRule>;
  private readonly twins: readonly (number | undefined)[];
  private readonly canUndo: boolean;
  /** The symbols of the facts that some rule or attack state needs to be present. */
  private readonly matchedSymbols: ReadonlySet<string>;

  constructor(
    private readonly problem: Problem,
    readonly initial: InitialState,
    private readonly context: SpaceContext,
  ) {
    const { theory, reductions } = context;
    const threading = threadingOf(problem, initial);
    this.intruder = intruderOf(theory);
    this.flow = controlFlowOf(threading.rules, theory);
    this.offers = new OfferCache((local) => this.flow.rulesAt(local), theory);
    this.closing = reductions.closingSteps ? closingRules(threading.rules, this.flow, theory) : new Set();
    this.guessing = new Set(threading.rules.filter(({ rule }) => mayGuess(rule.left)));
    this.twins = reductions.symmetry ? earlierTwins(problem, initial, threading) : [];
    this.canUndo = threading.rules.some((rule) => rule.reads.some((fact) => !rule.adds.includes(fact)) && this.flow.isOnCycle(rule));
    const matched = [...threading.rules.flatMap(({ reads }) => reads), ...problem.attackStates.flatMap(({ pattern }) => pattern.facts)];
    this.matchedSymbols = new Set(matched.map(({ symbol }) => symbol));
    this.root = {
      threads: threading.threads.map((local) => ({ local, stepsTaken: 0, idleSince: [] })),
      shared: threading.shared,
      constraints: initialConstraints(theory, initial.known),
      quietSince: [],
      novelties: [],
      guesses: [],
    };
  }

  successors(state: State): State[] {
    const closed = closingStepsAtEnd(state.last, this.closing);
    const successors: State[] = [];
    state.threads.forEach((thread, index) => {
      const twin = this.twins[index];
      if (twin !== undefined && state.threads[twin].stepsTaken === 0) return;
      if (closed.length > 0 && index < (state.last?.thread ?? 0)) return;
      for (const offer of this.offers.of(index, thread.local, thread.stepsTaken)) {
        if (this.isWorthTrying(offer, closed) && !couldHaveFiredSooner(offer.source, thread, this.flow)) successors.push(...this.fire(state, index, offer));
      }
    });
    for (const gap of this.intruder.gaps) this.context.reportGap(gap);
    return successors;
  }

  private isWorthTrying(offer: Offer, closed: readonly Offer[]): boolean {
    if (!this.closing.has(offer.source)) return closed.length === 0;
    if (closed.length === 0 && !this.context.firedRules.has(offer.source.rule.name)) return true;
    return serveOneAttack([...closed, offer], this.problem.attackStates, this.context.theory);
  }

  private fire(state: State, thread: number, offer: Offer): State[] {
    const { theory, reductions, observer } = this.context;
    // A guess among the values of an enumeration may take a fresh one that no input shows, so such a step is never moved.
    const guessesMember = offer.query.memberships.length > 0 && this.guessing.has(offer.source);
    const isOrdered = reductions.interleavings && !this.closing.has(offer.source) && !guessesMember;
    const time = isOrdered ? overtakableTime(state, thread, offer, theory) : undefined;
    const novelty = time === undefined ? undefined : { terms: offer.query.known, time };
    if (novelty && !this.guessing.has(offer.source) && this.intruder.isStale(novelty, state.constraints, () => true)) return [];
    const request = offer.query.memberships.length > 0 ? { ...offer, made: () => freshValuesOf(state) } : offer;
    return matches(request, state.shared, state.constraints, this.context).flatMap((solution) => {
      const next = this.after(state, thread, offer, solution, novelty);
      if (this.hasStaleInput(next) || !this.isSatisfiable(state, solution)) return [];
      observer?.noteFiring(offer.source.rule, this.initial, next);
      return this.leadsNowhere(next.threads[thread], offer) || isRevisited(next, this.flow) ? [] : [next];
    });
  }

  private after(state: State, thread: number, offer: Offer, { constraints, substitution }: Solution, novelty?: DatedTerms): State {
    const sent = substituteAll(offer.sent, substitution);
    const instancesOf = (facts: readonly Fact[]): readonly Fact[] => this.normalised(substituteAll(facts, substitution));
    const sharedBefore = instancesOf(state.shared);
    const shared = sharedAfter(offer, sharedBefore, instancesOf);
    const threads = state.threads.map((other) => substituteThread(other, substitution));
    const { local, stepsTaken, idleSince } = threads[thread];
    const isQuiet = this.context.reductions.idleSteps && this.intruder.tellsNothing(sent, constraints);
    const isIdle = isQuiet && isSameSet(sharedBefore, shared);
    threads[thread] = { local: this.intruder.normal(substitute(offer.after, substitution) as Fact), stepsTaken: stepsTaken + 1, idleSince: isIdle ? [...idleSince, local] : [] };
    const guessed = unsuppliedVariables(substituteAll([...offer.values.values()], substitution), constraints);
    return {
      threads,
      shared,
      constraints: afterSending(constraints, sent),
      last: { previous: state.last, thread, offer, substitution },
      quietSince: isQuiet && this.canUndo ? snapshotsUpTo(state, substitution) : [],
      // A guess may depend on a fresh value that no input shows, so such a step is never moved.
      novelties: substituteDated(novelty && guessed.length === 0 ? [...state.novelties, novelty] : state.novelties, substitution),
      guesses: [...substituteDated(state.guesses, substitution), ...(guessed.length > 0 ? [{ terms: guessed, time: depthOf(state) }] : [])],
    };
  }

  private normalised(facts: readonly Fact[]): readonly Fact[] {
    return this.context.theory.algebra ? facts.map((fact) => this.intruder.normal(fact)) : facts;
  }

  private isSatisfiable(state: State, solution: Solution): boolean {
    return this.intruder.mayHold(solution, this.context, (instance) => !failsInHindsight(state, instance, this.context));
  }

  private leadsNowhere(thread: Thread, { source }: Offer): boolean {
    return thread.idleSince.length > 0 && (this.flow.isFinal(source) || hasComeFullCircle(thread, this.flow));
  }

  private hasStaleInput(state: State): boolean {
    let consequential: Set<Variable> | undefined;
    const matters = (variable: Variable): boolean => (consequential ??= this.consequentialVariables(state)).has(variable);
    return state.novelties.some((novelty) => this.intruder.isStale(novelty, state.constraints, matters));
  }

  /** The variables whose values a later step or an attack state could need to be something in particular. */
  private consequentialVariables({ threads, shared, constraints }: State): Set<Variable> {
    const { opaque, sums } = knowledgeAt(constraints);
    return variablesOf([
      ...threads.map(({ local }) => this.flow.essence(local)),
      ...shared.filter(({ symbol }) => this.matchedSymbols.has(symbol)),
      ...[...constraints.obligations.keys()].filter(({ kind }) => kind !== 'variable'),
      ...opaque,
      ...sums,
    ]);
  }
}
