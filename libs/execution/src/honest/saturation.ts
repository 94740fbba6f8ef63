// A quick bound on what passive runs can do: nothing is ever taken back, so all branches of all instances add up
// and no interleaving is looked at. A rule that does not fire here fires in no run.
import type { Fact, Rule } from '@avispa/if';
import type { Offer } from '@avispa/rules';
import { substituteAll, type Term } from '@avispa/terms';
import type { Message } from './delivery';
import { advanced, repetitions, type Instance, type PassiveNetwork } from './passive-network';

export interface Bounds {
  /** How often one instance may fire one rule. */
  readonly loops: number;
  /** The network's effort at which to give up. */
  readonly effort: number;
}

export interface Saturation {
  readonly rules: ReadonlySet<Rule>;
  readonly cutByLoopBound: boolean;
}

/** Among facts that only pile up, an absence cannot be tested. */
function withoutAbsences(offer: Offer): Offer {
  return { ...offer, removed: [], query: { ...offer.query, conditions: offer.query.conditions.filter(({ kind }) => kind !== 'absent' && kind !== 'unknown') } };
}

/** Absent if it takes too much effort. */
export function saturate(network: PassiveNetwork, bounds: Bounds): Saturation | undefined {
  const { root } = network;
  const reached = new Map<string, { readonly thread: number; readonly instance: Instance }>();
  const reach = (thread: number, instance: Instance): unknown => {
    const key = `${thread} ${instance.local.id} ${instance.history.map(({ name }) => name).sort().join()}`;
    return reached.has(key) || reached.set(key, { thread, instance });
  };
  root.instances.forEach((instance, thread) => reach(thread, instance));
  const shared = new Set<Fact>(root.shared);
  const messages = new Map<string, Message>(root.messages.map((message) => [`${message.sender} ${message.term.id}`, message]));
  const send = (term: Term, sender: number): unknown => messages.set(`${sender} ${term.id}`, { term, sender });
  const rules = new Set<Rule>();
  let cutByLoopBound = false;
  const size = (): number => reached.size + shared.size + messages.size;
  for (let before = 0; before < size(); ) {
    before = size();
    const surroundings = { shared: [...shared], messages: [...messages.values()], constraints: root.constraints };
    for (const { thread, instance } of [...reached.values()]) {
      if (network.effort > bounds.effort) return undefined;
      for (const offer of network.offersOf(thread, instance)) {
        const moves = network.moves(thread, withoutAbsences(offer), surroundings);
        const isCut = moves.length > 0 && repetitions(instance, offer) >= bounds.loops;
        cutByLoopBound ||= isCut;
        for (const move of isCut ? [] : moves) {
          rules.add(offer.source.rule);
          reach(thread, advanced(instance, move));
          for (const fact of substituteAll(offer.added, move.substitution)) shared.add(fact);
          for (const term of substituteAll(offer.sent, move.substitution)) send(term, thread);
        }
      }
    }
  }
  return { rules, cutByLoopBound };
}
