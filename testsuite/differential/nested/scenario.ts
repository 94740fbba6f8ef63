// Turns a plot into an IF problem, and its run into a trace.
import type { Fact, Problem, Rule } from '@avispa/if';
import type { Trace, TraceStep } from '@avispa/replay';
import { application, constant, type Constant, type Term, variable, type Variable, variablesOf } from '@avispa/terms';
import { HONEST_AGENTS, INSTANCE, INTRUDER, numeral, PARTIES, START } from '../generator/vocabulary';
import { partsOf, problemOf, replacing, rewriteRule } from '../problems';
import type { Random } from '../random';
import type { Move } from './ground-run';
import { pair, PRIVATE_TEXTS, PUBLIC_ATOMS, SECRET } from './ground-terms';
import type { Plot, Role, Step } from './plot';

const [PLAYER] = PARTIES;
const FIRST_INSTANCE = 4;

const leftTermsOf = ({ received, equations }: Step): Term[] => [...received, ...equations.flat()];
export const termsOfRole = ({ steps }: Role): Term[] => steps.flatMap((step) => [...leftTermsOf(step), ...step.sent]);

/** The private atoms that the role can make itself: nothing holds them before its last step sends them. */
function possibleNonces({ roles, known }: Plot, role: Role): Constant[] {
  const last = role.steps.at(-1)!;
  const others = roles.flatMap((other) => [...other.planted.values(), ...(other === role ? [] : termsOfRole(other))]);
  const earlier = [...termsOfRole({ ...role, steps: role.steps.slice(0, -1) }), ...leftTermsOf(last)];
  const [elsewhere, sent] = [partsOf([...known, ...others, ...earlier]), partsOf(last.sent)];
  return PRIVATE_TEXTS.filter((atom) => sent.has(atom) && !elsewhere.has(atom));
}

class Instance {
  private readonly slots: readonly Variable[];
  private readonly nonces: ReadonlyMap<Term, Variable>;

  /** `name` is that of the role, and `position` that of the instance among all. */
  constructor(private readonly role: Role, private readonly name: string, private readonly position: number, nonces: readonly Constant[]) {
    this.slots = [...(role.original ?? role).planted.keys()];
    this.nonces = new Map(nonces.map((atom) => [atom, variable(atom.name.toUpperCase(), atom.type)]));
  }

  initialFact(): Fact {
    return this.stateFact(this.agent(), 0, this.slots.map(unset), this.number());
  }

  rules(): Rule[] {
    if (this.role.original) return [];
    return this.role.steps.map(({ received, equations, sent }, index) => {
      const state = (done: number): Fact => this.stateFact(PLAYER, done, this.slotsAfter(done), INSTANCE);
      const rule: Rule = {
        name: this.ruleName(index),
        left: {
          facts: [state(index)],
          known: [received.length > 0 ? received.reduceRight((rest, field) => pair(field, rest)) : START],
          conditions: equations.map(([left, right]) => ({ kind: 'equal', left, right })),
        },
        fresh: index === this.role.steps.length - 1 ? [...this.nonces.values()] : [],
        produced: [state(index + 1)],
        sent,
      };
      return rewriteRule(rule, replacing((part) => this.nonces.get(part)));
    });
  }

  traceStep(index: number): TraceStep {
    const values: (readonly [Variable, Term])[] = [
      [PLAYER, this.agent()],
      [INSTANCE, this.number()],
      ...[...this.role.planted.values()].map((value, slot) => [this.slots[slot], value] as const),
      ...this.slots.map((slot) => [placeholder(slot), unset(slot)] as const),
      ...[...this.nonces.values()].map((nonce) => [nonce, constant(`new_${nonce.name}`, nonce.type, 'fresh')] as const),
    ];
    return { rule: this.ruleName(index), bindings: new Map(values.map(([{ name }, value]) => [name, value])) };
  }

  private agent(): Term {
    return HONEST_AGENTS[this.position % HONEST_AGENTS.length];
  }

  private number(): Term {
    return numeral(FIRST_INSTANCE + this.position);
  }

  private ruleName(index: number): string {
    return `${this.name}_${index}`;
  }

  private slotsAfter(done: number): Term[] {
    const bound = variablesOf(this.role.steps.slice(0, done).flatMap(({ received }) => received));
    return this.slots.map((slot) => (bound.has(slot) ? slot : placeholder(slot)));
  }

  private stateFact(player: Term, done: number, values: readonly Term[], instance: Term): Fact {
    return application(`state_${this.name}`, [player, numeral(done), ...values, instance]);
  }
}

const placeholder = ({ name, type }: Variable): Variable => variable(`Dummy_${name}`, type);
const unset = ({ type }: Variable): Term => constant(`dummy_${type.name}`, type);

export function stage(plot: Plot, run: readonly Move[], random: Random): { problem: Problem; witness: Trace } {
  const instances = plot.roles.map((role, position) => {
    const name = `role${plot.roles.indexOf(role.original ?? role) + 1}`;
    return new Instance(role, name, position, possibleNonces(plot, role).filter(() => random.chance(0.6)));
  });
  const known = [START, INTRUDER, ...PUBLIC_ATOMS, ...plot.known];
  const problem = problemOf({
    initialStates: [{ name: 'init1', facts: instances.map((instance) => instance.initialFact()), known }],
    rules: instances.flatMap((instance) => instance.rules()),
    attackStates: [{ name: 'leak', pattern: { facts: [], known: [SECRET], conditions: [] } }],
  });
  const steps = run.map(({ role, index }) => instances[plot.roles.indexOf(role)].traceStep(index));
  return { problem, witness: { initialState: 'init1', steps, attackState: 'leak', bindings: new Map() } };
}
