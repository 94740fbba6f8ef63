// The role instances that the main role's call stands for, and what is true before their first step.
import type { BasicRole, Composition, Expression, Role, SetLiteral, SetUpdate, Specification, Type, Variable } from '@avispa/hlpsl';
import { Evaluator } from './expressions';
import { membersOf, MESSAGE, Universe, Unsupported, valuesAt, type Value } from './values';

export interface Instance {
  readonly role: BasicRole;
  /** Tells it from the others, in its fresh values and its requests. */
  readonly name: string;
  /** A variable that has no value yet is absent. */
  readonly variables: ReadonlyMap<string, Value>;
}

export interface Scenario {
  readonly universe: Universe;
  readonly constants: ReadonlyMap<string, Value>;
  /** Those that honest agents play. */
  readonly instances: Instance[];
  /** Among them `in(member, set)`. */
  readonly facts: Value[];
  readonly sets: Value[];
  /** To the intruder. */
  readonly given: Value[];
}

export const SET: Type = { kind: 'set' };
const AGENT: Type = { kind: 'atomic', name: 'agent' };
export const INTRUDER = 'i';

export const typeIn = ({ parameters, locals }: Role, name: string): Type | undefined =>
  [...parameters, ...locals].find((declaration) => declaration.name === name)?.type;

/** One call of a role. */
class Call extends Evaluator {
  constructor(private readonly scenario: Scenario, private readonly role: Role | undefined, readonly variables: Map<string, Value>) {
    super(scenario.universe, scenario.constants);
  }

  protected variable({ name }: Variable): Value {
    const value = this.variables.get(name);
    if (value !== undefined) return value;
    const type = this.declaredType(name);
    if (type?.kind !== 'channel') throw new Unsupported(`${name} has no value`);
    return this.universe.atom('channel', type);
  }

  protected declaredType(name: string): Type | undefined {
    return this.role && typeIn(this.role, name);
  }

  protected lookUp(map: Value, key: Value): Value {
    const values = valuesAt(key, membersOf(map, this.scenario.facts));
    if (values.length !== 1) throw new Unsupported('a map without one entry for the key, in a call');
    return values[0];
  }

  protected collection(expression: SetLiteral | SetUpdate): Value {
    if (expression.kind !== 'set') throw new Unsupported(`${expression.kind} outside a transition`);
    const set = this.universe.unique('set', SET);
    this.scenario.sets.push(set);
    for (const member of new Set(this.values(expression.members))) this.scenario.facts.push(this.universe.make('in', member, set));
    return set;
  }

  protected notice(): void {}

  /** The call in which the variables of `pattern` stand for the parts of `member`. */
  indexed(pattern: Expression, member: Value): Call {
    if (pattern.kind === 'pair') return this.indexed(pattern.left, member.args[0]).indexed(pattern.right, member.args[1]);
    if (pattern.kind !== 'variable') throw new Unsupported('an index that is no variable');
    return new Call(this.scenario, this.role, new Map(this.variables).set(pattern.name, member));
  }
}

function constantsOf({ roles }: Specification, text: string, universe: Universe): Map<string, Value> {
  const numerals = (text.match(/\b\d+\b/g) ?? []).map((name) => ({ name, type: { kind: 'atomic', name: 'nat' } }) as const);
  const declared = [{ name: INTRUDER, type: AGENT }, ...numerals, ...roles.flatMap(({ constants }) => constants)];
  return new Map(declared.map(({ name, type }) => [name, universe.atom(name, type)]));
}

/** Each basic role is called `copies` times, with the same arguments. `text` is the model's, for its numerals. */
export function scenarioOf(specification: Specification, text: string, copies: number): Scenario {
  const universe = new Universe();
  const constants = constantsOf(specification, text, universe);
  const given = [universe.atom(INTRUDER, AGENT), universe.atom('start', MESSAGE)];
  const scenario: Scenario = { universe, constants, instances: [], facts: [], sets: [], given };

  const enter = (role: Role, args: readonly Value[]): void => {
    const call = new Call(scenario, role, new Map(role.parameters.map(({ name }, index) => [name, args[index]])));
    for (const clause of role.init) {
      if (clause.kind === 'assignment') call.variables.set(clause.target.name, call.value(clause.value));
      else scenario.facts.push(call.fact(clause));
    }
    scenario.given.push(...call.values(role.intruderKnowledge));
    if (role.kind === 'composed') return compose(role.composition, call);
    if (call.value(role.player).symbol === INTRUDER) return;
    scenario.instances.push({ role, name: `${role.name.name}#${scenario.instances.length + 1}`, variables: call.variables });
  };

  const compose = (composition: Composition, caller: Call): void => {
    if (composition.kind === 'group') return composition.parts.forEach((part) => compose(part, caller));
    if (composition.kind === 'indexed') {
      const { pattern, set, body } = composition;
      return membersOf(caller.value(set), scenario.facts).forEach((member) => compose(body, caller.indexed(pattern, member)));
    }
    const role = specification.roles.find(({ name }) => name.name === composition.role.name);
    if (role === undefined) throw new Unsupported(`there is no role ${composition.role.name}`);
    const args = caller.values(composition.args);
    for (let copy = 0; copy < (role.kind === 'basic' ? copies : 1); copy++) enter(role, args);
  };

  compose(specification.main, new Call(scenario, undefined, new Map()));
  return scenario;
}
