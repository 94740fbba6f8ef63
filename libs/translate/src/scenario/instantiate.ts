// Unfolds the composition, from the main role down to the instances of basic roles.
import {
  statedFacts,
  type Application, type BasicRole, type Composition, type Declaration, type Expression, type Role, type RoleCall, type Scope,
} from '@avispa/hlpsl';
import { printIfTerm, type IfTerm } from '@avispa/if';
import type { Span } from '@avispa/source';
import type { Context } from '../context';
import { toFact, toTerm, type Place } from '../expressions';
import { LimitExceeded, LIMITS } from '../limits';
import { includesTerm, INTRUDER, sameTerm, term } from '../terms';
import { groundPlace, initialAssignments, initialValues, type InitialAssignments, type SetContents } from './initial-values';

/** A basic role that an honest agent plays. */
export interface Instance {
  readonly role: BasicRole;
  readonly call: RoleCall;
  readonly number: number;
  readonly values: ReadonlyMap<string, IfTerm>;
}

/** Where the instance gets the first value of a variable. */
export function sourceOf({ role, call }: Instance, variable: Declaration): Span {
  const assignment = role.init.find((entry) => entry.kind === 'assignment' && entry.target.name === variable.name);
  const position = role.parameters.indexOf(variable);
  return (assignment ?? (position < 0 ? variable : call.args[position])).span;
}

/** A basic role that the intruder plays. */
export interface IntruderInstance extends Instance {
  /** The outermost call that passes `i`, which is where the modeller chose his keys. */
  readonly session: RoleCall;
}

export interface Scenario {
  readonly instances: readonly Instance[];
  readonly intruderInstances: readonly IntruderInstance[];
  /** The intruder's knowledge and the facts of all `init` sections, also of the roles that the intruder plays. */
  readonly facts: readonly IfTerm[];
  readonly sets: ReadonlyMap<string, readonly IfTerm[]>;
}

type Values = ReadonlyMap<string, IfTerm>;

/** Binds the variables of `A.B.K` to the parts of a member. */
function matchIndex(pattern: Expression, member: IfTerm, values: Map<string, IfTerm>): boolean {
  if (pattern.kind === 'variable') values.set(pattern.name, member);
  if (pattern.kind !== 'pair') return true;
  return member.name === 'pair' && matchIndex(pattern.left, member.args[0], values) && matchIndex(pattern.right, member.args[1], values);
}

class Unfolding implements Scenario {
  readonly instances: Instance[] = [];
  readonly intruderInstances: IntruderInstance[] = [];
  readonly facts: IfTerm[] = [];
  readonly sets: SetContents = new Map();
  /** Every call takes a number, in depth-first order, whoever plays it. */
  private calls = 0;
  private rounds = 0;
  private readonly assignments = new Map<Role, InitialAssignments>();
  private session: RoleCall | undefined;

  constructor(private readonly context: Context) {}

  compose(composition: Composition, scope: Scope, values: Values): void {
    if (composition.kind === 'call') return this.call(composition, this.placeOf(scope, values));
    if (composition.kind === 'group') return composition.parts.forEach((part) => this.compose(part, scope, values));
    for (const member of this.sets.get(toTerm(composition.set, this.placeOf(scope, values)).name) ?? []) {
      this.checkCount(++this.rounds, composition);
      const bound = new Map(values);
      if (matchIndex(composition.pattern, member, bound)) this.compose(composition.body, scope, bound);
      else
        this.context.report(
          'index-mismatch',
          composition.pattern.span,
          `The member ${printIfTerm(member)} of the set has fewer parts than this index.`,
        );
    }
  }

  private call(call: RoleCall, caller: Place): void {
    const { model, vocabulary, budget } = this.context;
    const role = model.roles.get(call.role.name);
    if (role === undefined) throw new Error(`The checks let a call of the unknown role ${call.role.name} through.`);
    const number = this.checkCount(++this.calls, call);
    const args = call.args.map((argument) => toTerm(argument, caller));
    const assignments = this.assignments.get(role) ?? initialAssignments(this.context, role);
    this.assignments.set(role, assignments);
    const values = initialValues(this.context, role, assignments, args, this.sets);
    const place = this.placeOf(model.scopeOf(role), values);
    const stated = (fact: Application): IfTerm => toFact(fact, place, () => vocabulary.constant(String(number)));
    const facts = [...role.intruderKnowledge.map((known) => term('iknows', toTerm(known, place))), ...statedFacts(role.init).map(stated)];
    budget.spend(facts, role.name.span);
    for (const fact of facts) this.facts.push(fact);
    const outer = this.session;
    if (includesTerm(args, INTRUDER)) this.session ??= call;
    if (role.kind === 'composed') this.compose(role.composition, place.scope, values);
    else if (sameTerm(place.variable(role.player), INTRUDER)) this.intruderInstances.push({ role, call, number, values, session: this.session ?? call });
    else this.instances.push({ role, call, number, values });
    this.session = outer;
  }

  private placeOf(scope: Scope, values: Values): Place {
    return groundPlace(this.context, scope, this.sets, (name) => values.get(name) ?? term(name));
  }

  private checkCount(count: number, { span }: Composition): number {
    if (count > LIMITS.instances) throw new LimitExceeded(span, `The composition has more than ${LIMITS.instances} role instances.`);
    return count;
  }
}

export function instantiate(context: Context): Scenario {
  const { specification, globalScope } = context.model;
  const unfolding = new Unfolding(context);
  unfolding.compose(specification.main, globalScope, new Map());
  return unfolding;
}
