// What the intruder has at one time of a run, worked out once for all the runs that share it.
import type { Constraints } from '@avispa/intruder';
import { type Term, variablesOf } from '@avispa/terms';
import { CertainKnowledge, fieldsOfMessage } from './certain-knowledge';
import type { Source } from './demand';
import type { Abilities } from './destructors';
import { Plausibility } from './plausibility';
import { remembered } from './remembered';
import { Supplies } from './supplies';
import { packed, standardised } from './supply';

/** A field of a message, in normal form. */
export interface Sent {
  readonly term: Term;
  readonly time: number;
}

const keyOf = (terms: readonly Term[]): string => terms.map(({ id }) => id).sort().join();

const isChosenBefore = (term: Term, time: number, { obligations }: Constraints): boolean => (obligations.get(term) ?? Infinity) < time;

export class Situations {
  private readonly sent = new WeakMap<Constraints['timeline'], readonly Sent[]>();
  private readonly descendants = new Map<Term, Supplies>();
  private readonly knowledge = new Map<string, CertainKnowledge>();
  private readonly plausibilities = new Map<string, Plausibility>();

  constructor(private readonly abilities: Abilities) {}

  /** Each term once, with the first time at which it was sent. */
  sentBy(timeline: Constraints['timeline']): readonly Sent[] {
    let sent = this.sent.get(timeline);
    if (sent === undefined) {
      const { calculus } = this.abilities;
      const earlier = timeline.previous ? this.sentBy(timeline.previous) : [];
      const fields = new Set(timeline.messages.flatMap((message) => fieldsOfMessage(calculus.rewriting.normal(message), calculus)));
      for (const { term } of earlier) fields.delete(term);
      this.sent.set(timeline, (sent = [...earlier, ...[...fields].map((term) => ({ term, time: timeline.time }))]));
    }
    return sent;
  }

  certainAt({ timeline, obligations }: Constraints, time: number): CertainKnowledge {
    const terms = this.sentBy(timeline.at(time)).map(({ term }) => term);
    for (const [term, due] of obligations) if (due <= time) terms.push(term);
    return remembered(this.knowledge, keyOf(terms), () => new CertainKnowledge(terms, this.abilities));
  }

  plausibleAt(constraints: Constraints, time: number): Plausibility {
    const supplies = this.sentBy(constraints.timeline.at(time)).map((sent) =>
      ({ term: sent.term, needs: [...variablesOf([sent.term])].filter((each) => isChosenBefore(each, sent.time, constraints)) }));
    const key = supplies.map(({ term, needs }) => `${term.id}:${keyOf(needs)}`).sort().join(' ');
    return remembered(this.plausibilities, key, () => new Plausibility(supplies, this.abilities));
  }

  /** False only if no chain of destructors leads from the source to the goal, a normal form. */
  mayYield({ term, sentAt, used }: Source, goal: Term, constraints: Constraints, time: number): boolean {
    const needs = [...variablesOf([term])].filter((each) => isChosenBefore(each, sentAt, constraints) || used.includes(each));
    const key = standardised(packed({ term, needs }));
    const descendants = remembered(this.descendants, key, () => new Supplies(this.abilities, 'one chain').close([{ term, needs }]));
    return descendants.offer(goal, (all) => all.every((need) => this.plausibleAt(constraints, time).allows(need)));
  }
}
