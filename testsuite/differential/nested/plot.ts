// Makes up a protocol backwards, from the secret.
//
// Each term that the intruder needs is reduced to others by one of his own deductions, or is given to him: at the start,
// or by a role. A role gives it in disguise, behind gates that open for the planted values: an equation, a pattern to
// be received, a key. Those values, the patterns and the keys are needed in turn.
import {
  baseOf, exponentsOf, hasSymbol, inverse, MESSAGE, power, sum, summandsOf, type Term, type Theory, variable, type Variable,
} from '@avispa/terms';
import { TEXT } from '../generator/vocabulary';
import { partsOf, replacing } from '../problems';
import type { Random } from '../random';
import { encrypt, encryptFor, GroundTerms, hash, inFixedOrder, isPublic, keyedHash, pair, SEAL, SECRET } from './ground-terms';
import { OpenTerms } from './open-terms';

export interface Step {
  readonly received: Term[];
  readonly equations: (readonly [Term, Term])[];
  readonly sent: Term[];
}

export interface Role {
  readonly planted: Map<Variable, Term>;
  readonly steps: Step[];
}

export interface Plot {
  readonly roles: readonly Role[];
  /** What the intruder has at the start, beside the public atoms. */
  readonly known: readonly Term[];
}

/** A role that can still be made to send more, in its last step. */
interface Host {
  readonly step: Step;
  readonly terms: OpenTerms;
}

interface Need {
  readonly term: Term;
  /** How many more detours may lie behind it. */
  readonly detours: number;
  /** Absent if the term is needed before that role has sent. */
  readonly host?: Host;
}

type Option = readonly [weight: number, take: () => void];

const MAX_ROLES = 3;
const NAMES = ['X', 'Y', 'Z'];

const emptyStep = (): Step => ({ received: [], equations: [], sent: [] });

class Plotter implements Plot {
  readonly roles: Role[] = [];
  readonly known: Term[] = [];
  private readonly names: string[];
  private readonly open: GroundTerms;
  private readonly mixed: GroundTerms;
  private readonly hidden: GroundTerms;
  /** The probability that a variable has an atomic type. */
  private readonly atomicity: number;

  constructor(private readonly random: Random, private readonly theory: Theory) {
    this.names = NAMES.slice(0, random.weighted([[9, 1], [10, 2], [1, 3]]));
    [this.open, this.mixed, this.hidden] = [0.9, 0.6, 0.15].map((openness) => new GroundTerms(random, openness));
    this.atomicity = theory.typed ? random.pick([0, 0, 0.3, 1]) : 0;
  }

  need(need: Need): void {
    const { term, detours } = need;
    if (isPublic(term) || this.known.includes(term)) return;
    const needParts = (parts: readonly Term[]): void => parts.forEach((part) => this.need({ ...need, term: part }));
    if (hasSymbol(term, 'pair')) return needParts(term.args);
    const parts = this.partsToBuild(term);
    if (parts && this.random.chance(0.8)) return needParts(parts);
    if (detours > 0 && this.random.chance(term === SECRET ? 0.55 : 0.3)) return this.needInside(need);
    this.give(need);
  }

  private choose(options: readonly Option[]): void {
    this.random.weighted(options)();
  }

  /** Terms from which he composes this one. Most of the private parts stay together, or he would learn too much. */
  private partsToBuild(term: Term): Term[] | undefined {
    const splitsOff = (part: Term): boolean => this.random.chance(isPublic(part) ? 0.9 : 0.12);
    if (hasSymbol(term, 'xor')) {
      const apart = inFixedOrder(summandsOf(term)).filter((summand) => splitsOff(summand) || this.random.chance(0.2));
      return apart.length > 0 ? [sum([term, ...apart]), ...apart] : undefined;
    }
    if (hasSymbol(term, 'exp')) {
      const toApply = (exponent: Term): Term => (this.theory.roots && isPublic(inverse(exponent)) ? inverse(exponent) : exponent);
      const apart = inFixedOrder(exponentsOf(term)).filter((exponent) => splitsOff(toApply(exponent)));
      return apart.length > 0 ? [power(term, apart.map(inverse)), ...apart.map(toApply)] : undefined;
    }
    return hasSymbol(term, 'apply') && !partsOf([term]).has(SEAL) ? [term.args[1]] : undefined;
  }

  /** He gets the term out of a larger one. */
  private needInside({ term, detours, host }: Need): void {
    const { random } = this;
    const through = (outer: Term, ...tools: Term[]): void => {
      const inner = { term: outer, detours: detours - 1, host };
      if (inner.detours > 0 && random.chance(0.25)) this.needInside(inner);
      else this.give(inner);
      for (const tool of tools) this.need({ term: tool, detours: 0, host });
    };
    const [mask, exponent] = [this.mixed.term(random.below(2)), this.open.atom()];
    this.choose([
      [4, () => through(sum([term, mask]), mask)],
      [2, () => through(power(term, [inverse(exponent)]), exponent)],
      [2, () => through(power(term, [exponent]), this.theory.roots ? exponent : inverse(exponent))],
      [3, () => through(pair(term, this.open.atom()))],
      [1, () => through(encrypt(mask, term), mask)],
      [0.5, () => through(encryptFor(inverse(mask), term), mask)],
    ]);
  }

  private give(need: Need): void {
    const { term, detours, host } = need;
    const hasRoom = this.roles.length < MAX_ROLES;
    const mayChoose = hasRoom && this.names.length > 0;
    const isFirst = this.roles.length === 0;
    this.choose([
      [isFirst ? 0 : 4, () => this.known.push(term)],
      [!isFirst && hasRoom ? 1 : 0, () => this.roles.push({ planted: new Map(), steps: [{ ...emptyStep(), sent: [term] }] })],
      [host ? 3 : 0, () => this.send(need, host!, detours > 0 && this.random.chance(0.6))],
      [mayChoose ? (isFirst ? 9 : 1.5) : 0, () => this.addGatedRole(need)],
      [mayChoose ? 3 : 0, () => this.addOracle(need)],
    ]);
  }

  private newVariable(value: Term, isAtomic: boolean): Variable {
    const name = this.names.shift()!;
    if (this.theory.typed) return variable(name, isAtomic && value.kind === 'constant' ? value.type : MESSAGE);
    return variable(name, this.random.chance(0.3) ? TEXT : MESSAGE);
  }

  private plantedValues(): Map<Variable, Term> {
    const { random } = this;
    const planted = new Map<Variable, Term>();
    const count = this.names.length > 1 && random.chance(0.6) ? 2 : 1;
    while (planted.size < count) {
      const isAtomic = random.chance(this.atomicity);
      const source = random.chance(0.6) ? this.open : this.mixed;
      const [earlier] = planted.values();
      const drawn = isAtomic ? source.typedAtom() : source.term(random.pick([1, 1, 2]));
      const value = earlier && random.chance(0.15) ? earlier : drawn;
      planted.set(this.newVariable(value, isAtomic), value);
    }
    return planted;
  }

  private depth(): number {
    return this.random.weighted([[3, 1], [4, 2], [3, 3]]);
  }

  /** Adds a role whose variables get their values in its first steps, and gives its last step. */
  private addRole(planted: Map<Variable, Term>, detours: number): Host {
    const { random } = this;
    const steps = [emptyStep()];
    const terms = new OpenTerms(random, planted);
    this.roles.push({ planted, steps });
    for (const chosen of planted.keys()) {
      const pattern = random.chance(0.88) ? chosen : this.carrying(chosen);
      steps.at(-1)!.received.push(pattern);
      this.need({ term: terms.valueOf(pattern), detours });
      if (random.chance(0.25)) {
        if (random.chance(0.5)) steps.at(-1)!.sent.push(this.open.atom());
        steps.push(emptyStep());
      }
    }
    return { step: steps.at(-1)!, terms };
  }

  /** A pattern that determines the variable. */
  private carrying(chosen: Variable): Term {
    const layers = Array.from({ length: 1 + this.random.below(2) }, () => this.reversibleLayer().apply);
    const inner = layers.reduce<Term>((term, apply) => apply(term), chosen);
    return this.random.chance(0.4) ? encrypt(SEAL, inner) : inner;
  }

  private reversibleLayer(): { apply(term: Term): Term; undo(term: Term): Term } {
    const [mask, exponent] = [this.hidden.term(this.random.below(2)), this.hidden.exponent()];
    const opposite = this.random.chance(0.3) ? exponent : inverse(exponent);
    return this.random.weighted([
      [3, { apply: inverse, undo: inverse }],
      [2, { apply: (term: Term) => sum([term, mask]), undo: (term: Term) => sum([term, mask]) }],
      [4, { apply: (term: Term) => power(term, [opposite]), undo: (term: Term) => power(term, [inverse(opposite)]) }],
    ]);
  }

  /** A role that turns what it gets into the term, or that puts it into a part of the term. */
  private addOracle({ term, detours }: Need): void {
    const { random } = this;
    const parts = inFixedOrder(partsOf([term, baseOf(term)])).filter((part) => part !== term && !partsOf([part]).has(SEAL));
    const part = parts.length > 0 && random.chance(0.4) ? random.pick(parts) : term;
    const layers = Array.from({ length: part === term ? random.pick([1, 1, 2, 3]) : random.below(2) }, () => this.reversibleLayer());
    const value = layers.reduceRight((outer, { undo }) => undo(outer), part);
    const chosen = this.newVariable(value, random.chance(this.atomicity));
    const filling = layers.reduce<Term>((inner, { apply }) => apply(inner), chosen);
    const host = this.addRole(new Map([[chosen, value]]), Math.max(detours - 1, 0));
    host.step.sent.push(replacing((other) => (other === part ? filling : undefined))(term));
    if (random.chance(0.15)) this.addCheck(host, 0);
  }

  private addGatedRole({ term, detours }: Need): void {
    const { random } = this;
    const left = Math.max(detours - 1, 0);
    const host = this.addRole(this.plantedValues(), left);
    const gate = random.weighted([[4, 'key'], [3, 'check'], [3, 'disguise']] as const);
    if (gate === 'check' || random.chance(0.12)) this.addCheck(host, left);
    if (gate === 'disguise') host.step.sent.push(host.terms.disguised(term, this.depth()));
    else this.send({ term, detours }, host, gate === 'key');
  }

  /** The step fires only for some values: they solve an equation, or he has a message that fits them. */
  private addCheck({ step, terms }: Host, detours: number): void {
    const { random } = this;
    const open = terms.grown(random.chance(0.15) ? 0 : this.depth());
    if (random.chance(0.45)) {
      const value = terms.valueOf(open);
      step.equations.push([open, random.chance(0.25) ? terms.disguised(value, 1 + random.below(2)) : value]);
      return;
    }
    const pattern = random.weighted([[4, open], [2, keyedHash(open)], [2, encrypt(SEAL, open)], [1, hash(open)]]);
    step.received.push(pattern);
    this.need({ term: terms.valueOf(pattern), detours });
  }

  private send({ term, detours }: Need, host: Host, isLocked: boolean): void {
    const { random } = this;
    const { step, terms } = host;
    const content = random.chance(0.2) ? terms.disguised(term, this.depth()) : term;
    if (!isLocked) return void step.sent.push(content);
    const open = terms.grown(random.pick([0, 1, 1, 1, 2, 2, 3]));
    const key = random.weighted([[open.kind === 'variable' ? 0 : 8, open], [1, pair(open, this.open.atom())], [1, keyedHash(open)]]);
    step.sent.push(random.weighted([[12, encrypt(key, content)], [2, encryptFor(inverse(key), content)], [2, sum([key, content])]]));
    this.need({ term: terms.valueOf(key), detours: Math.max(detours - 1, 0), host });
  }
}

/** The run may be circular, or the secret too easy to get: the caller checks both. */
export function drawPlot(random: Random, theory: Theory): Plot {
  const plotter = new Plotter(random, theory);
  plotter.need({ term: SECRET, detours: random.pick([1, 2, 2, 3]) });
  return { roles: random.shuffled(plotter.roles), known: plotter.known };
}
