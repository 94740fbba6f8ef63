// The JSON result, as docs/results.md describes it. Within one version, fields are only ever added.
// Every field is always there; what is not known is null.
import type { Severity } from '@avispa/source';
import type { Origin } from '@avispa/terms';
import type { Detail, ShardFindings, ShardResult, Statistics, Verdict } from './result';

export type JsonTerm =
  | { readonly constant: string; readonly type: string; readonly origin: Origin }
  | { readonly symbol: string; readonly args: readonly JsonTerm[] }
  /** A place in the attack's `sharedTerms`. */
  | { readonly shared: number };

export type JsonBindings = Readonly<Record<string, JsonTerm>>;

export interface JsonMessage {
  readonly text: string;
  readonly term: JsonTerm;
}

export interface JsonTransition {
  readonly role: string | null;
  readonly label: string | null;
  readonly line: number | null;
  readonly step: string;
}

export interface JsonStep extends JsonTransition {
  readonly agent: string | null;
  readonly instance: string | null;
  readonly received: readonly JsonMessage[];
  readonly sent: readonly JsonMessage[];
  readonly bindings: JsonBindings;
}

export interface JsonTheory {
  readonly typed: boolean;
  readonly roots: boolean;
  readonly associative: boolean;
  /** The theory file. With `builtIn`, it was found to state the built-in laws, and terms are in their normal form. */
  readonly file: { readonly name: string; readonly text: string; readonly builtIn: boolean } | null;
}

export interface JsonCopy {
  readonly of: string;
  readonly instance: string;
  readonly facts: readonly JsonTerm[];
}

export interface JsonAttack {
  readonly theory: JsonTheory;
  readonly initialState: string;
  readonly copies: readonly JsonCopy[];
  readonly steps: readonly JsonStep[];
  readonly attackState: string;
  readonly bindings: JsonBindings;
  readonly leaked: readonly JsonMessage[];
  /** Only in an attack whose terms would take megabytes as trees. */
  readonly sharedTerms?: readonly JsonTerm[];
}

export interface JsonGoal {
  readonly id: string;
  readonly verdict: Verdict;
  readonly checked: boolean;
  readonly exercised: boolean | null;
  readonly attack: JsonAttack | null;
}

export interface JsonDiagnostic {
  readonly severity: Severity;
  readonly code: string;
  readonly file: string | null;
  readonly line: number | null;
  readonly column: number | null;
  readonly message: string;
  readonly hint: string | null;
}

export interface JsonShardFindings extends Omit<ShardFindings, 'goals' | 'deadTransitions' | 'unfiredTransitions'> {
  readonly goals: readonly { readonly id: string; readonly clear: boolean; readonly exercised: boolean | null }[];
  readonly deadTransitions: readonly JsonTransition[];
  readonly unfiredTransitions: readonly JsonTransition[];
}

export interface JsonShard extends Omit<ShardResult, 'findings'> {
  readonly findings: JsonShardFindings | null;
  /** A digest of what the share claims. The first release wrote none. */
  readonly seal?: string;
}

export interface JsonResult {
  readonly version: 1;
  readonly summary: Verdict;
  readonly details: readonly Detail[];
  readonly protocol: string | null;
  readonly backend: string | null;
  readonly toolVersion: string;
  readonly complete: boolean;
  readonly goals: readonly JsonGoal[];
  readonly deadTransitions: readonly JsonTransition[];
  readonly unfiredTransitions: readonly JsonTransition[];
  readonly shard: JsonShard | null;
  readonly diagnostics: readonly JsonDiagnostic[];
  readonly comments: readonly string[];
  readonly statistics: Statistics;
}
