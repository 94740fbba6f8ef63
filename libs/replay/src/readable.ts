// The intruder reads some sets by a step of his own, which a trace may put off or leave out. He is not ignorant of
// their members for that, so `not(iknows(…))` is judged by what he would know had he read at every moment.
import type { Fact } from '@avispa/if';
import type { State } from './conditions';

const isMembership = ({ symbol, args }: Fact): boolean => symbol === 'contains' && args.length === 2;

/** A member may be the name of another set, or the key to one. */
export function readSets({ facts, knowledge }: State): void {
  const unread = new Set([...facts].filter(isMembership));
  for (let before = -1; before !== unread.size; ) {
    before = unread.size;
    for (const membership of unread) {
      const [member, set] = membership.args;
      if (!knowledge.derives(set)) continue;
      knowledge.learn([member]);
      unread.delete(membership);
    }
  }
}
