// What a thread can do next, worked out once for each of its local states.
import type { Fact } from '@avispa/if';
import {
  constant, type Equation, MESSAGE, shapeOf, substitute, substituteAll, type Substitution, type Term, type Theory, unify, variablesOf,
} from '@avispa/terms';
import type { Request } from './matching';
import { renamePattern, substituteQuery } from './query';
import type { ThreadRule } from './threads';

export interface Offer extends Request {
  readonly source: ThreadRule;
  readonly after: Fact;
  readonly added: readonly Fact[];
  /** The matched facts that the rule writes back. */
  readonly kept: readonly Fact[];
  readonly sent: readonly Term[];
  /** The value of each variable of the rule, fresh ones included. */
  readonly values: Substitution;
  readonly fresh: readonly Term[];
}

function offersOf(source: ThreadRule, local: Fact, suffix: string, theory: Theory): Offer[] {
  const { rule } = source;
  const renamed = renamePattern(rule.left, suffix, theory);
  const values = new Map(renamed.values);
  const fresh: Term[] = [];
  for (const variable of rule.fresh) {
    const makeFresh: Parameters<typeof shapeOf>[2] = (name, type) => fresh[fresh.push(constant(name + suffix, type, 'fresh')) - 1];
    values.set(variable, shapeOf(variable.name, theory.typed ? variable.type : MESSAGE, makeFresh));
  }
  const { conditions } = renamed.query;
  const equations = conditions.flatMap((condition): Equation[] => (condition.kind === 'equal' ? [[condition.left, condition.right]] : []));
  const rest = { ...renamed.query, facts: substituteAll(source.reads, values), conditions: conditions.filter(({ kind }) => kind !== 'equal') };
  const older = variablesOf([local]);
  return unify([[substitute(source.before, values), local], ...equations], theory).map((unifier) => {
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

const CACHE_CAPACITY = 50_000;

export class Offers {
  private readonly cache = new Map<Fact, (readonly Offer[])[]>();

  constructor(
    private readonly rulesAt: (local: Fact) => readonly ThreadRule[],
    private readonly theory: Theory,
  ) {}

  /** Variables are named after the thread and its step count, so that different interleavings share their terms. */
  of(thread: number, local: Fact, stepsTaken: number): readonly Offer[] {
    if (this.cache.size > CACHE_CAPACITY) this.cache.clear();
    let bySteps = this.cache.get(local);
    if (!bySteps) this.cache.set(local, (bySteps = []));
    return (bySteps[stepsTaken] ??= this.rulesAt(local).flatMap((rule) => offersOf(rule, local, `@${thread}.${stepsTaken}`, this.theory)));
  }
}
