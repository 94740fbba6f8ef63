// Work is counted, not timed, so that a result does not depend on the machine.
import type { Spend } from './automaton';

const UNITS_PER_CHECKPOINT = 200;

export class WorkBound {
  private unchecked = 0;

  constructor(private left: number, private readonly checkpoint: () => void) {}

  /** Gives nothing if the work takes more than its share, or than what is left. */
  attempt<Result>(work: (spend: Spend) => Result, share = Infinity): Result | undefined {
    const floor = Math.max(0, this.left - share);
    const exhausted = new Error('the work bound was reached');
    try {
      return work((units) => {
        if ((this.left -= units) < floor) throw exhausted;
        if ((this.unchecked += units) < UNITS_PER_CHECKPOINT) return;
        this.unchecked = 0;
        this.checkpoint();
      });
    } catch (thrown) {
      if (thrown === exhausted) return undefined;
      throw thrown;
    }
  }
}
