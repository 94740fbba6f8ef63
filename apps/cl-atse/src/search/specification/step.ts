// A role instance as a tree of steps. Its local state is gone: each step speaks of the variables and fresh values
// of the steps above it, and a run of the instance is a path from the top.
import type { Condition, Fact } from '@avispa/if';
import type { Membership } from '@avispa/rules';
import type { Equation, Substitution, Term, Variable } from '@avispa/terms';
import type { Split } from './split';

export interface Firing {
  readonly rule: string;
  readonly values: Substitution;
  readonly fresh: readonly Term[];
}

export interface Action {
  /** The rules that the step stands for; several where simplification has merged steps. */
  readonly firings: readonly Firing[];
  /** What the step requires of the variables of earlier steps. Later steps are written with it applied. */
  readonly equations: readonly Equation[];
  readonly received: readonly Term[];
  readonly tests: readonly Fact[];
  readonly conditions: readonly Condition[];
  readonly universal: readonly Variable[];
  readonly memberships: readonly Membership[];
  readonly fresh: readonly Term[];
  readonly removed: readonly Fact[];
  readonly added: readonly Fact[];
  readonly sent: readonly Term[];
  /** Whether the bound on loops left out a step that could follow. */
  readonly endsAtBound: boolean;
}

export interface Branch {
  readonly action: Action;
  /** More than one is a choice point. */
  readonly next: readonly Branch[];
}

export interface Instance {
  readonly role: string;
  readonly agent?: Term;
  readonly number?: Term;
  readonly branches: readonly Branch[];
  /** An earlier instance that differs from this one only in private names. */
  readonly twin?: number;
}

export interface Specification {
  readonly initialState: string;
  readonly known: readonly Term[];
  readonly facts: readonly Fact[];
  readonly instances: readonly Instance[];
  /** The role instances that are split up into one instance for each rule. */
  readonly splits: readonly Split[];
  /** Whether some instances are twin copies of one rule, which do not show where the bound on loops is reached. */
  readonly hasTwinCopies: boolean;
  /** Whether the bound on loops left a step out, also one that simplification would have dropped. */
  readonly isCut: boolean;
}

/** A branch with its place in the specification. */
export interface Step extends Action {
  /** Also its node in the partial order. */
  readonly id: number;
  readonly instance: number;
  /** The steps from the top of the tree down to this one, itself included. */
  readonly path: readonly Step[];
}

export function stepsOf({ instances }: Specification): Step[] {
  const steps: Step[] = [];
  const visit = ({ action, next }: Branch, instance: number, above: readonly Step[]): void => {
    const path = [...above];
    const step: Step = { ...action, id: steps.length, instance, path };
    path.push(step);
    steps.push(step);
    for (const branch of next) visit(branch, instance, path);
  };
  instances.forEach(({ branches }, instance) => branches.forEach((branch) => visit(branch, instance, [])));
  return steps;
}

export function isOnPathTo(step: Step, end: Step | undefined): boolean {
  return end?.path[step.path.length - 1] === step;
}
