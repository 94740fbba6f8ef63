// The search proposes, replay decides.
import type { Problem } from '@avispa/if';
import { replay, type Run, type Trace } from '@avispa/replay';
import type { Theory } from '@avispa/terms';
import type { Ending } from './ending';
import type { SearchOutcome } from './search';

export class Referee {
  /** The last candidate that replayed. */
  confirmed?: { readonly trace: Trace; readonly run: Run };
  /** Why the first candidate that did not replay was refused. */
  refusal?: string;

  constructor(private readonly problem: Problem, private readonly theory: Theory) {}

  confirm(trace: Trace): boolean {
    const outcome = replay(this.problem, trace, this.theory);
    if (outcome.kind === 'replayed') this.confirmed = { trace, run: outcome.run };
    else this.refusal ??= outcome.reason;
    return outcome.kind === 'replayed';
  }

  /** Does not take the search's word for an attack, nor for the absence of one that replayed. */
  judge(outcome: SearchOutcome): Ending {
    if (outcome.kind === 'attack' && outcome.trace !== this.confirmed?.trace) this.confirm(outcome.trace);
    if (this.confirmed !== undefined) return { kind: 'attack', run: this.confirmed.run };
    return outcome.kind === 'exhausted' ? outcome : { kind: 'exhausted', cutByDepth: false, gaps: [] };
  }
}
