// The one result type of all back-ends, from which every rendering is made.
import type { Condition, Fact, RuleOrigin } from '@avispa/if';
import type { Term, Theory } from '@avispa/terms';
import type { Notice } from './notice';

export type Verdict = 'SAFE' | 'UNSAFE' | 'INCONCLUSIVE';

/** The words under DETAILS (manual 3.3), and some of our own for runs that the format did not foresee. */
export type Detail =
  | 'ATTACK_FOUND'
  | 'BOUNDED_NUMBER_OF_SESSIONS'
  | 'BOUNDED_SEARCH_DEPTH'
  | 'BOUNDED_MESSAGE_DEPTH'
  | 'UNBOUNDED_NUMBER_OF_SESSIONS'
  | 'OVER_APPROXIMATION'
  | 'UNDER_APPROXIMATION'
  | 'TIME_OUT'
  | 'MEMORY_OUT'
  | 'NOT_SUPPORTED'
  | 'INTERRUPTED'
  | 'PARTIAL_SEARCH'
  | 'BAD_INPUT'
  | 'NOT_ANALYSED';

export interface AttackStep {
  readonly rule: string;
  readonly origin?: RuleOrigin;
  /** The role instance that acts; absent if the rule has no state fact. */
  readonly actor?: { readonly agent: Term; readonly instance: Term };
  readonly bindings: ReadonlyMap<string, Term>;
  readonly received: readonly Term[];
  readonly sent: readonly Term[];
  /** The two sides of the rule, with the values of this run. */
  readonly matched: readonly Fact[];
  readonly conditions: readonly Condition[];
  readonly produced: readonly Fact[];
}

/** A further session of a role instance. */
export interface InstanceCopy {
  /** The numbers of the original and of the copy. */
  readonly of: Term;
  readonly instance: Term;
  /** What the initial state gains: the copy's state fact, and the contents of its own sets. */
  readonly facts: readonly Fact[];
}

export interface Attack {
  /** The meaning of terms under which it replays. */
  readonly theory: Theory;
  readonly initialState: string;
  readonly copies?: readonly InstanceCopy[];
  readonly steps: readonly AttackStep[];
  readonly attackState: string;
  readonly bindings: ReadonlyMap<string, Term>;
  /** The facts that the attack state asks for. */
  readonly matched: readonly Fact[];
  /** The messages that the attack state asks of the intruder. */
  readonly leaked: readonly Term[];
  /** The final state, oldest fact first. */
  readonly facts: readonly Term[];
}

export interface GoalResult {
  readonly id: string;
  readonly verdict: Verdict;
  /** False for a kind of goal that the back-end leaves alone. */
  readonly checked?: boolean;
  /** Whether some run reaches the goal's events; absent where that is not known. */
  readonly exercised?: boolean;
  readonly attack?: Attack;
}

export interface DeadTransition {
  readonly step: string;
  readonly origin?: RuleOrigin;
}

export interface Statistics {
  readonly parseSeconds: number;
  readonly searchSeconds: number;
  readonly states: number;
  /** Those of the states that were no dead ends, if the search tells them apart. */
  readonly reachable?: number;
  readonly depth: number;
}

/** What the result would be if one share were the whole search. `clear` stands for the verdict that only a merge may give. */
export interface ShardFindings {
  /** A digest of the nodes that were dealt out. */
  readonly frontier: string;
  readonly clear: boolean;
  readonly details: readonly Detail[];
  readonly complete: boolean;
  readonly goals: readonly { readonly id: string; readonly clear: boolean; readonly exercised?: boolean }[];
  readonly deadTransitions: readonly DeadTransition[];
  readonly unfiredTransitions: readonly DeadTransition[];
  readonly comments: readonly string[];
  /** Those that hold for the whole only if every share has them. */
  readonly hollowComments: readonly string[];
}

export interface ShardResult {
  /** From 1. */
  readonly index: number;
  readonly count: number;
  /** A digest of the version, the specification, the back-end, its options and its theory. */
  readonly search: string;
  /** Absent unless the share was searched to its end without an attack. */
  readonly findings?: ShardFindings;
}

export interface Result {
  readonly summary: Verdict;
  readonly details: readonly Detail[];
  readonly protocol?: string;
  readonly backend?: string;
  /** Whether every run of the problem was looked at. Only then are dead transitions listed. */
  readonly complete: boolean;
  readonly goals: readonly GoalResult[];
  readonly deadTransitions: readonly DeadTransition[];
  /** Where a bound cut the search, the rules that fire in no run within it. */
  readonly unfiredTransitions?: readonly DeadTransition[];
  readonly shard?: ShardResult;
  /** Sentences for the reader. */
  readonly comments: readonly string[];
  readonly diagnostics: readonly Notice[];
  readonly statistics: Statistics;
}

export const attackOf = ({ goals }: Result): Attack | undefined => goals.find(({ attack }) => attack !== undefined)?.attack;

/** The result of a run that never came to a search. */
export function unanalysed(detail: Detail, known: Partial<Result> = {}): Result {
  return {
    summary: 'INCONCLUSIVE',
    details: [detail],
    complete: false,
    goals: [],
    deadTransitions: [],
    comments: [],
    diagnostics: [],
    statistics: { parseSeconds: 0, searchSeconds: 0, states: 0, depth: 0 },
    ...known,
  };
}
