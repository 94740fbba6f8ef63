// From the abstract steps behind a leak to the role runs that a real attack would need.
import type { Fact, Rule } from '@avispa/if';
import { hasSymbol, type Term } from '@avispa/terms';
import type { Cause, Step } from '../completion';

/** Steps for one copy of a role instance to take, or a single step of a rule that belongs to no instance. */
export interface Part {
  readonly instance?: Fact;
  /** A step of a lower rank is tried sooner. */
  readonly steps: readonly { readonly rule: Rule; readonly rank: number }[];
}

export type Cast = readonly Part[];

const isOf = (actor: Term | undefined, { symbol, args }: Fact): boolean => actor !== undefined && hasSymbol(actor, symbol) && actor.args.at(-1) === args.at(-1);

export const keyOfPart = ({ instance, steps }: Part): string => `${instance?.id} ${steps.map(({ rule }) => `${rule.name} `).join('')}`;

/** From the smallest on. One abstract step can stand for several real ones, and several for one. */
export function castsOf(causes: readonly Cause[], instances: readonly Fact[]): Cast[] {
  const steps = causes.filter((cause) => cause.kind === 'step');
  const instanceOf = ({ actor }: Step): Fact | undefined => instances.find((instance) => isOf(actor, instance));
  const previousOf = (step: Step): Step | undefined => {
    const instance = instanceOf(step);
    const cause = instance && step.premises.find(({ term }) => isOf(term, instance))?.cause;
    return cause?.kind === 'step' ? cause : undefined;
  };
  const pathTo = (step: Step | undefined): Step[] => (step ? [...pathTo(previousOf(step)), step] : []);
  const continued = new Set(steps.map(previousOf));
  const parts = steps.filter((step) => !continued.has(step))
    .map((last): Part => ({ instance: instanceOf(last), steps: pathTo(last).map((step) => ({ rule: step.rule, rank: steps.indexOf(step) })) }));
  const keys = parts.map(keyOfPart);
  const merged = parts.filter((_, index) => !keys.some((other, place) => (other === keys[index] ? place < index : other.startsWith(keys[index]))));
  return [merged, parts, [...parts, ...parts], [...parts, ...parts, ...parts]];
}
