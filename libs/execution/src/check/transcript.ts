// A passive run as a list of steps, with who sent what each one received.
import type { Fact } from '@avispa/if';
import type { JsonHonestStep } from '@avispa/report';
import type { Term } from '@avispa/terms';
import { statesAlong, type Move, type PassiveState } from '../honest/passive-network';
import { nameOfRule } from '../names';
import { actOf, type ValueNames } from './wording';

export interface Step {
  readonly move: Move;
  readonly local: Fact;
  readonly received: readonly Posting[];
  readonly sent: readonly Posting[];
}

export interface Posting {
  readonly term: Term;
  /** Absent for a signal. `place` counts the messages of that step. */
  readonly source?: { readonly step: Step; readonly place: number };
  isAccepted: boolean;
}

export function stepsOf(run: PassiveState): Step[] {
  const [root, ...states] = statesAlong(run);
  const postings: Posting[] = root.messages.map(({ term }) => ({ term, isAccepted: false }));
  return states.flatMap(({ last, instances }) => {
    if (last === undefined) return [];
    const { move, from } = last;
    const sent: Posting[] = [];
    const step = { move, local: instances[move.thread].local, received: move.delivered.map((message) => postings[from.messages.indexOf(message)]), sent };
    for (const posting of step.received) posting.isAccepted = true;
    sent.push(...move.offer.sent.map((_, place) => ({ term: run.messages[postings.length + place].term, source: { step, place }, isAccepted: false })));
    postings.push(...sent);
    return [step];
  });
}

const transitionOf = ({ move }: Step): string => nameOfRule(move.offer.source.rule);

/** The steps of instances that exchange messages, directly or not. */
function conversationsIn(steps: readonly Step[]): Step[][] {
  const leaders = new Map<number, number>();
  const leaderOf = (thread: number): number => (leaders.has(thread) ? leaderOf(leaders.get(thread) as number) : thread);
  for (const { move, received } of steps) {
    for (const { source } of received) {
      const [own, other] = [leaderOf(move.thread), leaderOf(source?.step.move.thread ?? move.thread)];
      if (own !== other) leaders.set(own, other);
    }
  }
  return [...new Set(steps.map(({ move }) => leaderOf(move.thread)))].map((leader) => steps.filter(({ move }) => leaderOf(move.thread) === leader));
}

/** Leaves out conversations that show nothing new. In the ordinary run, one that ends in a new way does. */
export function withoutRepeats(runs: readonly (readonly Step[])[]): Step[][] {
  const seen = new Set<string>();
  return runs.map((steps, index) => {
    const kept = conversationsIn(steps).filter((conversation) => {
      const lost = conversation.filter(({ sent }) => index === 0 && sent.some(({ isAccepted }) => !isAccepted));
      const news = [...conversation.map(transitionOf), ...lost.map((step) => `lost ${transitionOf(step)}`)].filter((name) => !seen.has(name));
      for (const name of news) seen.add(name);
      return news.length > 0;
    }).flat();
    return steps.filter((step) => kept.includes(step));
  }).filter((steps, index) => index === 0 || steps.length > 0);
}

export function stepsToJson(steps: readonly Step[], { print }: ValueNames): JsonHonestStep[] {
  return steps.map(({ move, local, received, sent }) => ({
    ...actOf(move.offer.source.rule, local),
    received: received.map(({ term, source }) => ({ text: print(term), from: source ? steps.indexOf(source.step) : null })),
    sent: sent.map(({ term }) => print(term)),
  }));
}
