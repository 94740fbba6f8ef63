import type { Goal } from '@avispa/hlpsl';
import type { IfAttackState, IfProperty } from '@avispa/if';

/** One goal in both of IF's forms. */
export interface TranslatedGoal {
  readonly goal: Goal;
  /** What `--split` appends to the file's name, such as `secrecy-na`. */
  readonly fileSuffix: string;
  readonly property: IfProperty;
  /** The property is violated exactly when one of these is reached; none if that cannot be said with attack states. */
  readonly attackStates: readonly IfAttackState[];
}
