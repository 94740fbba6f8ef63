// One transition of one instance, tried in one state.
//
// Its conditions are solved by trial: each primed variable in turn takes each of its choices, and a condition is tested
// as soon as its variables have values. The actions then all read the state from before the step.
import type { Application, Assignment, Condition, Generation, SetLiteral, SetUpdate, Test, Type, Variable } from '@avispa/hlpsl';
import { atomsIn, isInvented, type Choices } from './choices';
import { Evaluator, operandsOf, primedIn, type Oddity } from './expressions';
import { canBuild } from './intruder';
import type { Plan } from './plan';
import { SET, type Instance, type Scenario } from './scenario';
import type { Local, World } from './state';
import { membersOf, MESSAGE, Unsupported, valuesAt, type Value } from './values';

export interface Effect {
  readonly changed: Map<string, Value>;
  readonly removed: Value[];
  readonly added: Value[];
  readonly sent: Value[];
  readonly made: Value[];
}

export interface Setting {
  readonly scenario: Scenario;
  readonly choices: Choices;
  readonly notice: (oddity: Oddity) => void;
}

/** Thrown where an evaluation can go on in several ways, or in none. It is no `Error`, whose stack would be dear. */
class Fork {
  constructor(readonly ways: number) {}
}

const isNumeral = ({ symbol }: Value): boolean => /^\d+$/.test(symbol);

export class Firing extends Evaluator {
  private readonly received = new Map<string, Value>();
  private invented: readonly Value[] = [];
  /** The way to take at each of the next forks. */
  private picks: number[] = [];
  /** Present while the actions are performed. */
  private effect?: Effect;

  /** `stamp` makes the names of fresh values differ from those of any other step of the run. */
  constructor(
    private readonly setting: Setting,
    private readonly instance: Instance,
    private readonly plan: Plan,
    private readonly local: Local,
    private readonly world: World,
    private readonly stamp: string,
  ) {
    super(setting.scenario.universe, setting.scenario.constants);
  }

  /** Every way in which the transition can fire. */
  effects(): Effect[] {
    const effects: Effect[] = [];
    const solve = (depth: number): void => {
      const isMet = (condition: Condition): boolean => this.outcomesOf(() => this.holds(condition)).includes(true);
      if (!this.plan.conditionsAfter[depth].every(isMet)) return;
      if (depth === this.plan.chosen.length) return void effects.push(...this.outcomesOf(() => this.perform()));
      this.someChoice(this.plan.chosen[depth], () => {
        solve(depth + 1);
        return false;
      });
    };
    solve(0);
    return effects;
  }

  /** Does the work once for each way to choose among the entries that its look-ups find, which may be none. */
  private outcomesOf<T>(work: () => T, picks: readonly number[] = []): T[] {
    this.picks = [...picks];
    try {
      return [work()];
    } catch (thrown) {
      if (!(thrown instanceof Fork)) throw thrown;
      return Array.from({ length: thrown.ways }).flatMap((_, way) => this.outcomesOf(work, [...picks, way]));
    }
  }

  private someChoice(name: string, accept: () => boolean): boolean {
    const before = this.invented;
    const isAccepted = this.setting.choices.of(this.declaredType(name) ?? MESSAGE, this.world, before).some((choice) => {
      this.received.set(name, choice);
      this.invented = [...before, ...atomsIn(choice).filter((atom) => isInvented(atom) && !this.world.made.members.has(atom))];
      return accept();
    });
    this.received.delete(name);
    this.invented = before;
    return isAccepted;
  }

  /** A variable that occurs only under `not` ranges over all values. */
  private holds({ negated, test }: Condition): boolean {
    if (!negated) return this.passes(test);
    const open = primedIn(operandsOf(test)).filter((name) => !this.received.has(name));
    const passesForSome = ([name, ...rest]: readonly string[]): boolean =>
      name === undefined ? this.passes(test) : this.someChoice(name, () => passesForSome(rest));
    if (!passesForSome(open)) return true;
    // Here he reads a set at once. The semantics lets him wait, and so stay ignorant of a member.
    if (test.kind === 'application' && this.isTraffic(test) && this.hasSet()) this.notice('unread set');
    return false;
  }

  private hasSet(): boolean {
    return [...this.world.known.members].some(({ type }) => type?.kind === 'set');
  }

  private passes(test: Test): boolean {
    const [left, right] = this.values(operandsOf(test));
    switch (test.kind) {
      case 'equal':
        return left === right;
      case 'member':
        return this.world.facts.members.has(this.universe.make('in', left, right));
      case 'at-most':
        return this.isAtMost(left, right);
      case 'application':
        return this.isTraffic(test) ? this.canSend(left) : this.world.facts.members.has(this.fact(test));
    }
  }

  private isAtMost(left: Value, right: Value): boolean {
    if (isNumeral(left) && isNumeral(right)) return Number(left.symbol) <= Number(right.symbol);
    if (left === right) return true;
    this.notice('unordered values');
    throw new Fork(0);
  }

  private canSend(message: Value): boolean {
    const { members } = this.world.known;
    return canBuild(this.invented.length === 0 ? members : new Set([...members, ...this.invented]), message);
  }

  private isTraffic({ callee }: Application): boolean {
    return callee.name === 'iknows' || this.declaredType(callee.name)?.kind === 'channel';
  }

  private perform(): Effect {
    const { conditions, actions } = this.plan.transition;
    const required = conditions.flatMap(({ negated, test }) => (!negated && test.kind === 'application' ? [test] : []));
    const effect: Effect = {
      changed: new Map(this.received),
      removed: required.filter((test) => !this.isTraffic(test)).map((test) => this.fact(test)),
      added: [],
      sent: [...this.invented],
      made: [...this.invented],
    };
    this.effect = effect;
    try {
      for (const action of actions) {
        if (action.kind !== 'application') this.assigned(action);
        else if (this.isTraffic(action)) effect.sent.push(this.universe.tuple(this.values(action.args)));
        else effect.added.push(this.event(action));
      }
      return effect;
    } finally {
      this.effect = undefined;
    }
  }

  /** A request also names the instance that makes it. */
  private event(action: Application): Value {
    const fact = this.fact(action);
    if (fact.symbol !== 'request') return fact;
    return this.universe.make('request', ...fact.args, this.universe.atom(this.instance.name, MESSAGE));
  }

  private assigned(action: Assignment | Generation): Value {
    const { name } = action.target;
    const { changed, made } = this.inActions();
    let value = changed.get(name);
    if (value !== undefined) return value;
    if (action.kind === 'assignment') value = this.value(action.value);
    else made.push((value = this.universe.atom(`${name}(${this.stamp})`, this.declaredType(name) ?? MESSAGE)));
    changed.set(name, value);
    return value;
  }

  private inActions(): Effect {
    if (this.effect === undefined) throw new Unsupported('a change on the left of an arrow');
    return this.effect;
  }

  protected variable({ name, primed }: Variable): Value {
    const assignment = primed ? this.plan.assignments.get(name) : undefined;
    if (assignment) return this.assigned(assignment);
    const value = (primed ? this.received : this.local.variables).get(name);
    if (value === undefined) throw new Unsupported(`${name} is read before it has a value`);
    return value;
  }

  protected declaredType(name: string): Type | undefined {
    return this.plan.types.get(name);
  }

  protected lookUp(map: Value, key: Value, isNew: boolean): Value {
    const facts = new Set([...this.world.facts.members, ...(isNew ? this.inActions().added : [])]);
    const values = valuesAt(key, membersOf(map, facts));
    const pick = values.length === 1 ? 0 : values.length > 1 ? this.picks.shift() : undefined;
    if (pick === undefined) throw new Fork(values.length);
    return values[pick];
  }

  /** A set that is written out is a new one each time. `cons` and `delete` change a set for all who hold it. */
  protected collection(expression: SetLiteral | SetUpdate): Value {
    const effect = this.inActions();
    if (expression.kind === 'set') {
      const set = this.universe.atom(`set(${this.stamp} at ${expression.span.start})`, SET);
      effect.made.push(set);
      effect.added.push(...this.values(expression.members).map((member) => this.universe.make('in', member, set)));
      return set;
    }
    const earlier = effect.added.length;
    const set = this.value(expression.set);
    const membership = this.universe.make('in', this.value(expression.element), set);
    if (expression.kind === 'cons') effect.added.push(membership);
    else {
      effect.removed.push(membership);
      effect.added.push(...effect.added.splice(earlier).filter((added) => added !== membership));
    }
    return set;
  }

  protected notice(oddity: Oddity): void {
    this.setting.notice(oddity);
  }
}
