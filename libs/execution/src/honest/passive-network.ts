// The steps that honest instances can take while the intruder only hands on whole messages, and gives signals.
import type { Fact, InitialState, Problem, Rule } from '@avispa/if';
import { initialConstraints, Knowledge, type Constraints } from '@avispa/intruder';
import { ControlFlow, threadingOf, unknownMessages, WHOLE_SYSTEM, type Offer, type Threading } from '@avispa/rules';
import { someSubterm, substitute, substituteAll, type Term } from '@avispa/terms';
import { matches, type MatchContext } from '../matching';
import { OfferCache } from '../offer-cache';
import { deliveries, isNamed, signalsOf, type Delivery, type Message } from './delivery';

/** About how many messages can be offered in the time of one match. */
const MATCH_EFFORT = 20;

export interface Instance {
  readonly local: Fact;
  /** The rules that it has fired, in order. */
  readonly history: readonly Rule[];
}

export interface Move extends Delivery {
  readonly thread: number;
  readonly offer: Offer;
  readonly constraints: Constraints;
}

/** What an instance finds around it. The constraints hold only inequalities. */
export interface Surroundings {
  readonly shared: readonly Fact[];
  readonly messages: readonly Message[];
  /** All that was sent, if `messages` is only a part of it. */
  readonly heard?: readonly Message[];
  readonly constraints: Constraints;
}

export interface PassiveState extends Surroundings {
  readonly instances: readonly Instance[];
  readonly last?: { readonly move: Move; readonly from: PassiveState };
}

export const mentionsIntruder = (term: Term): boolean => someSubterm(term, (part) => isNamed(part, 'i'));

export function statesAlong(run: PassiveState): PassiveState[] {
  const states = [run];
  for (let step = run.last; step; step = step.from.last) states.push(step.from);
  return states.reverse();
}

export const movesOf = (run: PassiveState): Move[] => statesAlong(run).flatMap(({ last }) => last?.move ?? []);

export const advanced = ({ history }: Instance, { offer, substitution }: Move): Instance =>
  ({ local: substitute(offer.after, substitution) as Fact, history: [...history, offer.source.rule] });

export const repetitions = ({ history }: Instance, { source }: Offer): number => history.filter((rule) => rule === source.rule).length;

export class PassiveNetwork {
  readonly root: PassiveState;
  readonly threading: Threading;
  /** The work done so far, counted in messages offered to rules. */
  effort = 0;
  private readonly offers: OfferCache;

  constructor(problem: Problem, private readonly initial: InitialState, private readonly context: MatchContext) {
    this.threading = threadingOf(problem, initial);
    const flow = new ControlFlow(this.threading.rules, context.theory);
    this.offers = new OfferCache((local) => flow.rulesAt(local), context.theory);
    this.root = {
      instances: this.threading.threads.map((local) => ({ local, history: [] })),
      shared: this.threading.shared,
      messages: signalsOf(initial),
      constraints: initialConstraints(context.theory, []),
    };
  }

  offersOf(thread: number, { local, history }: Instance): readonly Offer[] {
    return this.offers.of(thread, local, history.length);
  }

  /** An instance is never handed its own message. */
  moves(thread: number, offer: Offer, { shared, messages, heard = messages, constraints }: Surroundings): Move[] {
    const { theory, checkpoint } = this.context;
    checkpoint();
    this.effort += 1 + messages.length;
    const foreign = offer.after === WHOLE_SYSTEM ? messages : messages.filter(({ sender }) => sender !== thread);
    const query = { ...offer.query, known: [] };
    return deliveries(offer.query.known, foreign, offer.substitution, theory).flatMap((delivery) => {
      this.effort += MATCH_EFFORT + shared.length;
      const solutions = matches({ query, substitution: delivery.substitution, removed: offer.removed }, shared, constraints, this.context);
      const moves = solutions.map((solution) => ({ ...delivery, ...solution, thread, offer }));
      return moves.filter((move) => !this.isOverheard(move, heard));
    });
  }

  after(state: PassiveState, move: Move): PassiveState {
    const { thread, offer, substitution, constraints } = move;
    const removed = substituteAll(offer.removed, substitution);
    const kept = substituteAll(state.shared, substitution).filter((fact) => !removed.includes(fact));
    const messages = [...state.messages, ...offer.sent.map((term) => ({ term, sender: thread }))];
    return {
      instances: state.instances.map((instance, index) =>
        index === thread ? advanced(instance, move) : { ...instance, local: substitute(instance.local, substitution) as Fact }),
      shared: [...new Set([...kept, ...substituteAll([...offer.kept, ...offer.added], substitution)])],
      messages: messages.map((message) => (message.term.ground ? message : { ...message, term: substitute(message.term, substitution) })),
      constraints,
      last: { move, from: state },
    };
  }

  /** Even a passive intruder hears all that is sent, which a guard `not(iknows(…))` may forbid. */
  private isOverheard({ offer, substitution }: Move, messages: readonly Message[]): boolean {
    const unknown = unknownMessages(offer.query);
    if (unknown.length === 0) return false;
    const heard = new Knowledge(this.context.theory, [...this.initial.known, ...messages.map(({ term }) => term)]);
    return substituteAll(unknown, substitution).some((message) => heard.derives(message));
  }
}
