// What each goal says of one state, after section 2.1.2 e of the manual.
import type { Formula, MacroGoal, Specification, Test, Type, Variable } from '@avispa/hlpsl';
import { Evaluator, operandsOf, variablesIn } from './expressions';
import { canBuild } from './intruder';
import { INTRUDER, typeIn, type Scenario } from './scenario';
import type { World } from './state';
import { Unsupported, type Value } from './values';

/**
 * In rising order. Only an event that could violate the goal reaches it: not one with the intruder as partner. For the
 * secrecy of a set that is in no message, either answer is right: the report calls it hollow only if no transition could send it.
 */
const STANDINGS = ['unreached', 'unsent set', 'reached', 'violated'] as const;
export type Standing = (typeof STANDINGS)[number];

export const graver = (one: Standing, other: Standing): Standing => (STANDINGS.indexOf(one) > STANDINGS.indexOf(other) ? one : other);

export interface Goal {
  /** As the reports name it. */
  readonly id: string;
  standingIn(world: World): Standing;
}

const eventsIn = ({ facts }: World, name: string): Value[] => [...facts.members].filter(({ symbol }) => symbol === name);

const holds = (message: Value, part: Value): boolean => message === part || message.args.some((arg) => holds(arg, part));

function secrecy(id: string, world: World, { universe, constants }: Scenario): Standing[] {
  const intruder = constants.get(INTRUDER) as Value;
  const includesIntruder = (holder: Value): boolean =>
    holder === intruder || world.facts.members.has(universe.make('in', intruder, holder));
  return eventsIn(world, 'secret').filter(({ args }) => args[1].symbol === id).map(({ args: [value, , ...holders] }) => {
    if (holders.some(includesIntruder)) return 'unreached';
    if (canBuild(world.known.members, value)) return 'violated';
    return value.type?.kind === 'set' && ![...world.known.members].some((message) => holds(message, value)) ? 'unsent set' : 'reached';
  });
}

function authentication(event: string, id: string, world: World, { universe }: Scenario): Standing[] {
  const requests = eventsIn(world, event).filter(({ args }) => args[2].symbol === id);
  return requests.map((request) => {
    const [verifier, partner, label, value] = request.args;
    if (partner.symbol === INTRUDER) return 'unreached';
    const isWitnessed = world.facts.members.has(universe.make('witness', partner, verifier, label, value));
    const isSameClaim = ({ args }: Value): boolean => args[0] === verifier && args[1] === partner && args[3] === value;
    const isReplayed = requests.filter(isSameClaim).length > 1;
    return isWitnessed && !isReplayed ? 'reached' : 'violated';
  });
}

function macroGoal({ kind, id: { name } }: MacroGoal, scenario: Scenario): Goal {
  const request = kind === 'authentication_on' ? 'request' : 'wrequest';
  const standings = (world: World): Standing[] =>
    kind === 'secrecy_of' ? secrecy(name, world, scenario) : authentication(request, name, world, scenario);
  return { id: `${kind}_${name}`, standingIn: (world) => standings(world).reduce(graver, 'unreached') };
}

function testsIn(formula: Formula): Test[] {
  if (formula.kind === 'condition') return [formula.condition.test];
  return formula.kind === 'unary' ? testsIn(formula.operand) : [formula.left, formula.right].flatMap(testsIn);
}

/** `[] (FACTS => F)` or `[] ~ FACTS`. Each variable must be an argument of one of the FACTS, and takes any value that stands there. */
class TemporalGoal extends Evaluator implements Goal {
  private readonly variables: readonly string[];
  private readonly assignment = new Map<string, Value>();
  private readonly premise: Formula;

  constructor(
    readonly id: string,
    private readonly always: Formula,
    private readonly specification: Specification,
    scenario: Scenario,
  ) {
    super(scenario.universe, scenario.constants);
    this.variables = [...new Set(testsIn(always).flatMap(operandsOf).flatMap(variablesIn).map(({ name }) => name))];
    if (always.kind === 'binary' && always.operator === '=>') this.premise = always.left;
    else if (always.kind === 'unary' && always.operator === '~') this.premise = always.operand;
    else throw new Unsupported('a formula that is neither an implication nor a negation');
  }

  standingIn(world: World): Standing {
    const events = testsIn(this.premise).flatMap((test) => (test.kind === 'application' ? eventsIn(world, test.callee.name) : []));
    const candidates = [...new Set(events.flatMap(({ args }) => args))];
    const standingWith = ([name, ...rest]: readonly string[]): Standing => {
      if (name === undefined && !this.isTrue(this.always, world)) return 'violated';
      if (name === undefined) return this.hasPremise(world) ? 'reached' : 'unreached';
      return candidates.reduce<Standing>((standing, candidate) => {
        this.assignment.set(name, candidate);
        return graver(standing, standingWith(rest));
      }, 'unreached');
    };
    const forbidsOneEvent = this.always.kind === 'unary' && this.premise.kind === 'condition';
    return graver(standingWith(this.variables), forbidsOneEvent ? 'reached' : 'unreached');
  }

  /** No run can have all the events that a goal forbids and still meet it, so all but one are enough. */
  private hasPremise(world: World): boolean {
    const missing = testsIn(this.premise).filter((test) => !this.passes(test, world));
    return missing.length <= (this.always.kind === 'unary' ? 1 : 0);
  }

  private isTrue(formula: Formula, world: World): boolean {
    if (formula.kind === 'condition') return this.passes(formula.condition.test, world) !== formula.condition.negated;
    if (formula.kind === 'binary') {
      const [left, right] = [this.isTrue(formula.left, world), this.isTrue(formula.right, world)];
      return { '/\\': left && right, '\\/': left || right, '=>': !left || right }[formula.operator];
    }
    const { operator, operand } = formula;
    if (operator === '~') return !this.isTrue(operand, world);
    const test = operand.kind === 'condition' ? operand.condition.test : undefined;
    if (operator !== '<->' || test?.kind !== 'application') throw new Unsupported('a use of the past other than <-> on a fact');
    const fact = this.fact(test);
    return world.facts.members.has(fact) || world.facts.members.has(this.universe.make('once', fact));
  }

  private passes(test: Test, { facts, known }: World): boolean {
    if (test.kind === 'equal') return this.value(test.left) === this.value(test.right);
    if (test.kind !== 'application') throw new Unsupported(`${test.kind} in a goal`);
    return test.callee.name === 'iknows' ? canBuild(known.members, this.value(test.args[0])) : facts.members.has(this.fact(test));
  }

  protected variable({ name }: Variable): Value {
    return this.assignment.get(name) as Value;
  }

  protected declaredType(name: string): Type | undefined {
    return this.specification.roles.map((role) => typeIn(role, name)).find((type) => type !== undefined);
  }

  protected lookUp(): never {
    throw new Unsupported('a map in a goal');
  }

  protected collection(): never {
    throw new Unsupported('a set in a goal');
  }

  protected notice(): void {}
}

export function goalsOf(specification: Specification, scenario: Scenario): Goal[] {
  let formulas = 0;
  return specification.goals.map((goal) => {
    if (goal.kind !== 'temporal') return macroGoal(goal, scenario);
    return new TemporalGoal(`ltl_${++formulas}`, goal.always, specification, scenario);
  });
}
