// One ordinary run: each message goes to one receiver, and a conversation ends before the next begins.
import { NOBODY } from './delivery';
import { mentionsIntruder, repetitions, type Move, type PassiveNetwork, type PassiveState } from './passive-network';

/** Prefers an answer to the latest message, by the instance nearest to its sender, which is of the same session. */
function bestMove(moves: readonly Move[], { messages, instances }: PassiveState): Move | undefined {
  const rank = ({ thread, offer, delivered }: Move): number[] => {
    const [message] = delivered.filter(({ sender }) => sender !== NOBODY);
    const age = message ? messages.length - messages.indexOf(message) : messages.length + 1;
    return [repetitions(instances[thread], offer), age, -instances[thread].history.length, message ? Math.abs(thread - message.sender - 0.25) : thread];
  };
  const compare = (left: number[], right: number[]): number => left.map((value, index) => value - right[index]).find((difference) => difference !== 0) ?? 0;
  return [...moves].sort((left, right) => compare(rank(left), rank(right)))[0];
}

/** Only instances that do not deal with the intruder take part. One repeats a rule only to answer a message, and only so often. */
export function honestRun(network: PassiveNetwork, loopBound: number): PassiveState {
  const honest = network.root.instances.flatMap(({ local }, thread) => (mentionsIntruder(local) ? [] : [thread]));
  const answered = new Set<number>();
  for (let state = network.root; ; ) {
    const { instances, messages } = state;
    const waiting = { ...state, heard: messages, messages: messages.filter((_, index) => !answered.has(index)) };
    const moves = honest.flatMap((thread) => network.offersOf(thread, instances[thread]).flatMap((offer) => {
      const count = repetitions(instances[thread], offer);
      if (count >= loopBound) return [];
      return network.moves(thread, offer, waiting).filter(({ delivered }) => count === 0 || delivered.some(({ sender }) => sender !== NOBODY));
    }));
    const move = bestMove(moves, state);
    if (move === undefined) return state;
    for (const message of move.delivered) if (message.sender !== NOBODY) answered.add(messages.indexOf(message));
    state = network.after(state, move);
  }
}
