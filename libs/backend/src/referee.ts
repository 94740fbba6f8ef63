// The search proposes, replay decides.
import type { Problem } from '@avispa/if';
import { replay, type Run } from '@avispa/replay';
import type { InstanceCopy } from '@avispa/report';
import type { Theory } from '@avispa/terms';
import { roleInstancesOf, withCopies, type WithCopies } from './copies';
import type { Ending } from './ending';
import type { Approximation, Candidate, SearchOutcome } from './search';

export interface Confirmed {
  readonly trace: Candidate;
  readonly run: Run;
  readonly copies: readonly InstanceCopy[];
}

export class Referee {
  /** The candidates that replayed, in their order. */
  readonly confirmed: Confirmed[] = [];
  /** Why the first candidate that did not replay was refused. */
  refusal?: string;

  constructor(private readonly problem: Problem, private readonly theory: Theory) {}

  confirm(trace: Candidate): boolean {
    const setting = this.settingOf(trace);
    if (setting === undefined) {
      this.refusal ??= 'it copies what is no role instance';
      return false;
    }
    const outcome = replay(setting.problem, trace, this.theory);
    if (outcome.kind === 'replayed') this.confirmed.push({ trace, run: outcome.run, copies: setting.copies });
    else this.refusal ??= outcome.reason;
    return outcome.kind === 'replayed';
  }

  /** Does not take the search's word for an attack, nor for the absence of one that replayed. */
  judge(outcome: SearchOutcome | Approximation): Ending {
    if (outcome.kind === 'approximated') return { ...outcome, attacks: this.confirmed };
    if (outcome.kind === 'attack' && outcome.trace !== this.confirmed.at(-1)?.trace) this.confirm(outcome.trace);
    if (this.confirmed.length > 0) return { kind: 'attack', attacks: this.confirmed };
    return outcome.kind === 'exhausted' ? outcome : { kind: 'exhausted', cutByDepth: false, gaps: [] };
  }

  private settingOf({ initialState, copied = [] }: Candidate): WithCopies | undefined {
    const { problem } = this;
    const initial = problem.initialStates.find(({ name }) => name === initialState);
    if (copied.length === 0 || initial === undefined) return { problem, copies: [] };
    const instances = roleInstancesOf(problem, initial);
    return copied.every((fact) => instances.includes(fact)) ? withCopies(problem, initial, copied) : undefined;
  }
}
