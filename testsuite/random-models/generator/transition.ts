// A transition while it is being made up. It knows which variables have values, and which it has changed.
import type { Random } from '../../differential/random';
import { CONSTANTS, VARIABLE, type Draft, type RoleDraft, type Sort } from './draft';

const USUAL_PARAMETERS: Readonly<Partial<Record<Sort, readonly string[]>>> = {
  agent: ['A', 'B'],
  symmetric_key: ['Kab', 'Kx'],
  public_key: ['Pa', 'Pb'],
};

export class TransitionDraft {
  readonly conditions: string[] = [];
  readonly actions: string[] = [];
  readonly changed = new Set<string>();
  /** The variables that it takes from a set. */
  readonly found: string[] = [];
  readonly random: Random;

  /** `isEndless` if nothing limits its rounds. It must then make nothing new, or the model would have no last state. */
  constructor(readonly draft: Draft, readonly role: RoleDraft, readonly isEndless: boolean) {
    this.random = draft.random;
  }

  get partner(): string {
    return this.role.player === 'A' ? 'B' : 'A';
  }

  text(): string {
    const arrow = this.conditions.some((condition) => condition.startsWith('Rcv')) ? '=|>' : '--|>';
    return `${this.conditions.join(' /\\ ')}\n       ${arrow} ${this.actions.join(' /\\ ')}`;
  }

  /** The text with the newest value of each variable. */
  primed(text: string): string {
    return text.replace(VARIABLE, (name) => (this.changed.has(name) ? `${name}'` : name));
  }

  has(name: string): boolean {
    return this.changed.has(name) || this.role.held.has(name) || this.draft.parameters.has(name);
  }

  /** The local variables that hold a message, of one type or of any. */
  locals(sort?: Sort): string[] {
    const all = [...new Set([...this.role.held, ...this.changed])].filter((name) => this.draft.sortOf(name) !== undefined);
    return sort === undefined ? all : all.filter((name) => this.draft.sortOf(name) === sort);
  }

  /** A variable or constant of the type, without its prime. The more recent a value, the likelier. */
  some(sort: Sort): string {
    const locals = this.locals(sort).map((name) => [this.changed.has(name) ? 8 : 4, name] as const);
    const parameters = (USUAL_PARAMETERS[sort] ?? []).map((name) => [2, name] as const);
    const constants = (CONSTANTS[sort] ?? []).map((name) => [parameters.length > 0 ? 0.3 : 0.8, name] as const);
    return this.random.weighted([...locals, ...parameters, ...constants]);
  }

  /** Any local variable, or else a text. */
  anything(): string {
    const locals = this.locals();
    return locals.length > 0 && this.random.chance(0.85) ? this.random.pick(locals) : this.some('text');
  }

  /** The value after the transition, or now and then the one before it. */
  value(name: string): string {
    return this.role.held.has(name) && this.random.chance(0.3) ? name : this.primed(name);
  }

  /** A variable that this transition will give a value, without its prime. */
  target(sort: Sort): string {
    const spare = this.locals(sort).filter((name) => !this.changed.has(name));
    const name = spare.length > 0 && this.random.chance(0.2) ? this.random.pick(spare) : this.newVariable(sort);
    this.changed.add(name);
    return name;
  }

  /** In a loop, a variable with a first value can carry one round's value into the next. */
  private newVariable(sort: Sort): string {
    const name = this.draft.variable(sort);
    if (sort in CONSTANTS && this.draft.has('loops') && this.random.chance(0.6)) {
      this.role.init.push(`${name} := ${this.draft.constant(sort)}`);
      this.role.held.add(name);
    }
    return name;
  }
}
