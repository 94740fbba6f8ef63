// What `avispa --verify`, `--check` and `--replay` add to the JSON result. Their text and pictures are made from this alone.
import type { JsonAttack, JsonGoal, JsonResult, JsonTransition } from './json-types';
import type { Verdict } from './result';

/** A transition, and the role instance that takes it. */
export interface JsonAct extends JsonTransition {
  readonly agent: string | null;
  readonly instance: string | null;
}

export interface JsonHonestStep extends JsonAct {
  /** `from` is the index of the step that sent the message, or null for a signal such as `start`. */
  readonly received: readonly { readonly text: string; readonly from: number | null }[];
  readonly sent: readonly string[];
}

/** Ranges count UTF-16 units, are in order, and leave out their `end`. */
export interface JsonMarkedText {
  readonly text: string;
  readonly marks: readonly { readonly start: number; readonly end: number }[];
}

export type DifferenceKind = 'type' | 'missing-prime' | 'unset' | 'order' | 'brackets' | 'missing-field' | 'extra-field' | 'operator' | 'value';

export interface JsonDifference {
  readonly kind: DifferenceKind;
  readonly message: string;
}

export interface JsonMismatch {
  readonly sender: JsonAct;
  readonly sent: JsonMarkedText;
  readonly expected: JsonMarkedText;
  /** The pattern in the receiver's variables. */
  readonly pattern: string;
  readonly differences: readonly JsonDifference[];
}

export type Cause = 'mismatch' | 'condition' | 'silence' | 'state' | 'follows' | 'intruder' | 'undecided';

export interface JsonUnfired extends JsonAct {
  readonly cause: Cause;
  /** Whether honest agents get past it by another transition. */
  readonly optional: boolean;
  readonly reason: string;
  readonly mismatch: JsonMismatch | null;
}

export interface JsonHonestRun {
  readonly outcome: 'executable' | 'stuck' | 'inconclusive';
  /** The ordinary run, then one for each further branch. */
  readonly runs: readonly (readonly JsonHonestStep[])[];
  readonly unfired: readonly JsonUnfired[];
  readonly comments: readonly string[];
}

/** An attack in words. */
export interface JsonAccount {
  readonly violation: string;
  /** The events that violate the goal, each with the index of its step. */
  readonly events: readonly { readonly step: number; readonly text: string }[];
  /** What it needs beyond the scenario, the typed model and the prelude's laws. */
  readonly needs: readonly string[];
  /** How the intruder builds what each step receives, and last what he must not know. */
  readonly derivations: readonly (readonly string[])[];
}

export interface JsonToldAttack {
  readonly attack: JsonAttack;
  readonly account: JsonAccount;
}

export interface JsonOpinion {
  readonly backend: string;
  readonly verdict: Verdict;
  readonly details: JsonResult['details'];
}

export type Scope = 'any-sessions' | 'scenario' | 'bounded-runs';

export interface JsonReviewedGoal extends JsonGoal {
  /** How far a SAFE verdict reaches. */
  readonly scope: Scope | null;
  readonly account: JsonAccount | null;
  /** An attack that needs more sessions than the scenario has. */
  readonly beyondScenario: JsonToldAttack | null;
  readonly opinions: readonly JsonOpinion[];
  readonly disagreement: string | null;
  readonly comments: readonly string[];
}

export type Outcome = 'holds' | 'attack' | 'hollow' | 'inconclusive' | 'executable' | 'stuck' | 'replayed' | 'refused' | 'bad-input';

export interface JsonReview extends JsonResult {
  readonly mode: 'verify' | 'check' | 'replay';
  readonly outcome: Outcome;
  readonly goals: readonly JsonReviewedGoal[];
  /** The dead or unfired rules whose transition has another rule that is neither. */
  readonly partlyDead: readonly string[];
  readonly honestRun: JsonHonestRun | null;
}
