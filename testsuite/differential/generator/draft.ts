// A protocol while it is being made up.
import type { Condition, Fact } from '@avispa/if';
import { type Term, type Type, variable, type Variable } from '@avispa/terms';
import type { Random } from '../random';
import type { Feature } from './features';
import { written } from './vocabulary';

export interface Transition {
  readonly from: number;
  to: number;
  received: Term[];
  /** The variables that it gives a value, fresh ones included. */
  readonly assigned: Variable[];
  readonly fresh: Variable[];
  readonly consumed: Fact[];
  readonly conditions: Condition[];
  readonly produced: Fact[];
  readonly sent: Term[];
  /** What the role holds once it has fired. */
  readonly view: View;
}

/** From each message of the honest run that a role holds, to the term by which the role refers to it. */
export type View = Map<Term, Term>;

export interface Role {
  readonly name: string;
  /** Which of the two parties of a session plays it. */
  readonly party: number;
  readonly initialView: View;
  readonly mainLine: Transition[];
  readonly branches: Transition[];
}

export class Draft {
  private made = 0;

  constructor(readonly random: Random, readonly features: ReadonlySet<Feature>) {}

  /** Whether to use the feature at this place. */
  uses(feature: Feature, probability: number): boolean {
    return this.features.has(feature) && this.random.chance(probability);
  }

  newVariable(prefix: string, type: Type): Variable {
    return variable(`${prefix}${++this.made}`, type);
  }
}

export function emptyTransition(from: number, to: number, view: View): Transition {
  return { from, to, received: [], assigned: [], fresh: [], consumed: [], conditions: [], produced: [], sent: [], view: new Map(view) };
}

export function canBuild(message: Term, view: View): boolean {
  if (message.ground || view.has(message)) return true;
  return message.kind === 'application' && message.symbol !== 'inv' && message.args.every((arg) => canBuild(arg, view));
}

export function seenBy(view: View, message: Term): Term {
  return view.get(message) ?? (message.kind === 'application' ? written(message.symbol, ...message.args.map((arg) => seenBy(view, arg))) : message);
}

export function assign(transition: Transition, message: Term, name: Variable): Variable {
  transition.view.set(message, name);
  transition.assigned.push(name);
  return name;
}
