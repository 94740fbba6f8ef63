// A rule applied to a thread's local state: what is left for the shared facts and the intruder to provide, and the effect.
import type { Fact } from '@avispa/if';
import {
  constant, type Equation, type OverlapBound, substitute, substituteAll, type Substitution, type Term, type Theory, type Type, unify, variablesOf,
} from '@avispa/terms';
import { type Query, renamePattern, shapeUnder, substituteQuery } from './query';
import type { ThreadRule } from './threads';

export interface Offer {
  readonly source: ThreadRule;
  readonly query: Query;
  /** What the rule requires of the variables in the local state. */
  readonly substitution: Substitution;
  readonly removed: readonly Fact[];
  readonly after: Fact;
  readonly added: readonly Fact[];
  /** The matched facts that the rule writes back. */
  readonly kept: readonly Fact[];
  readonly sent: readonly Term[];
  /** The value of each variable of the rule, fresh ones included. */
  readonly values: Substitution;
  readonly fresh: readonly Term[];
}

/** New variables and fresh constants get the suffix, which must differ from those in the local state. */
export function offersOf(source: ThreadRule, local: Fact, suffix: string, theory: Theory, overlaps?: OverlapBound): Offer[] {
  const { rule } = source;
  const renamed = renamePattern(rule.left, suffix, theory);
  const values = new Map(renamed.values);
  const fresh: Term[] = [];
  for (const variable of rule.fresh) {
    const makeFresh = (name: string, type: Type): Term => fresh[fresh.push(constant(name + suffix, type, 'fresh')) - 1];
    values.set(variable, shapeUnder(theory, variable.name, variable.type, makeFresh));
  }
  const { conditions } = renamed.query;
  const equations = conditions.flatMap((condition): Equation[] => (condition.kind === 'equal' ? [[condition.left, condition.right]] : []));
  const rest = { ...renamed.query, facts: substituteAll(source.reads, values), conditions: conditions.filter(({ kind }) => kind !== 'equal') };
  const older = variablesOf([local]);
  return unify([[substitute(source.before, values), local], ...equations], theory, undefined, overlaps).map((unifier) => {
    const instance = new Map([...values].map(([variable, value]) => [variable, substitute(value, unifier)]));
    const query = substituteQuery(rest, unifier);
    const produced = substituteAll(source.adds, instance);
    return {
      source,
      query,
      substitution: new Map([...unifier].filter(([variable]) => older.has(variable))),
      removed: query.facts.filter((fact) => !produced.includes(fact)),
      kept: query.facts.filter((fact) => produced.includes(fact)),
      added: produced.filter((fact) => !query.facts.includes(fact)),
      after: substitute(source.after, instance) as Fact,
      sent: substituteAll(rule.sent, instance),
      values: instance,
      fresh,
    };
  });
}
