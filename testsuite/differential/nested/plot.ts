// Makes up a protocol backwards, from the secret.
//
// Each term that the intruder needs is reduced to others by one of his own deductions, or is given to him: at the start,
// or by a role. A role gives it in disguise, behind gates that open for the planted values: an equation, a pattern to
// be received, a key. Those values, the patterns and the keys are needed in turn.
import {
  baseOf, exponentsOf, hasSymbol, inverse, MESSAGE, power, substitute, sum, summandsOf, type Term, variable, type Variable,
} from '@avispa/terms';
import { TEXT } from '../generator/vocabulary';
import { partsOf, replacing } from '../problems';
import type { Random } from '../random';
import { encrypt, encryptFor, GroundTerms, hash, inFixedOrder, isPublic, keyedHash, pair, SEAL, SECRET } from './ground-terms';
import { OpenTerms } from './open-terms';
import { drawGate, type Gate, type Style } from './style';

export interface Step {
  readonly received: Term[];
  readonly equations: (readonly [Term, Term])[];
  readonly sent: Term[];
}

export interface Role {
  readonly planted: Map<Variable, Term>;
  readonly steps: Step[];
  /** Set for a second instance, whose steps are those of the first with other names for the variables. */
  readonly original?: Role;
}

export interface Plot {
  readonly roles: readonly Role[];
  /** What the intruder has at the start, beside the public atoms. */
  readonly known: readonly Term[];
}

/** A role that can still be made to send more, in its last step. */
interface Host {
  readonly role: Role;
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

/** A bijection on terms. */
interface Layer {
  readonly apply: (term: Term) => Term;
  readonly undo: (term: Term) => Term;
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
  /** The first oracle that can make any term, with what it must be given for that. */
  private oracle?: { readonly role: Role; readonly inputFor: (output: Term) => Term };

  constructor(private readonly random: Random, private readonly style: Style) {
    this.names = NAMES.slice(0, style.choices);
    [this.open, this.mixed, this.hidden] = [0.9, 0.6, 0.15].map((openness) => new GroundTerms(random, openness));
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
      const toApply = (exponent: Term): Term => (this.style.theory.roots && isPublic(inverse(exponent)) ? inverse(exponent) : exponent);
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
      [2, () => through(power(term, [exponent]), this.style.theory.roots ? exponent : inverse(exponent))],
      [3, () => through(pair(term, this.open.atom()))],
      [1, () => through(encrypt(mask, term), mask)],
      [0.5, () => through(encryptFor(inverse(mask), term), mask)],
    ]);
  }

  private give(need: Need): void {
    const { term, detours, host } = need;
    const hasRoom = this.roles.length < MAX_ROLES;
    const mayChoose = hasRoom && this.names.length > 0;
    const { gate } = this.style;
    if (this.roles.length === 0) return gate === 'oracle' ? this.addOracle(need) : this.addGatedRole(need, gate);
    this.choose([
      [4, () => this.known.push(term)],
      [hasRoom ? 1 : 0, () => this.roles.push({ planted: new Map(), steps: [{ ...emptyStep(), sent: [term] }] })],
      [host ? 3 : 0, () => this.send(need, host!, detours > 0 && this.random.chance(0.6))],
      [mayChoose ? 4 : 0, () => this.addGatedRole(need, drawGate(this.random))],
      [mayChoose ? 10 : 0, () => this.addOracle(need)],
      [mayChoose && this.oracle ? 8 : 0, () => this.askOracleAgain(need)],
    ]);
  }

  private newVariable(value: Term, isAtomic: boolean): Variable {
    const name = this.names.shift()!;
    if (this.style.theory.typed) return variable(name, isAtomic && value.kind === 'constant' ? value.type : MESSAGE);
    return variable(name, this.random.chance(0.3) ? TEXT : MESSAGE);
  }

  private plantedValues(): Map<Variable, Term> {
    const { random } = this;
    const planted = new Map<Variable, Term>();
    const count = this.names.length > 1 && this.style.isJoint ? 2 : 1;
    // A value that he does not have is work for another role.
    const sources = this.names.length > count ? [this.mixed, this.hidden] : [this.open, this.open, this.mixed];
    while (planted.size < count) {
      const isAtomic = random.chance(this.style.atomicity);
      const source = random.pick(sources);
      const [earlier] = planted.values();
      const compound = (): Term => (random.chance(0.2) ? source.share() : source.term(random.pick([1, 1, 2])));
      const drawn = isAtomic ? source.typedAtom() : compound();
      const value = earlier && random.chance(0.15) ? earlier : drawn;
      planted.set(this.newVariable(value, isAtomic), value);
    }
    return planted;
  }

  private depth(): number {
    return this.random.weighted([[3, 1], [4, 2], [3, 3]]);
  }

  /** Adds a role whose variables get their values in its first steps, and gives its last step. */
  private addRole(planted: Map<Variable, Term>): Host {
    const { random } = this;
    const steps = [emptyStep()];
    const role = { planted, steps };
    this.roles.push(role);
    for (const chosen of planted.keys()) {
      const pattern = random.chance(0.88) ? chosen : this.carrying(chosen);
      steps.at(-1)!.received.push(pattern);
      if (random.chance(this.names.length > 0 ? 0.45 : 0.2)) {
        if (random.chance(0.7)) steps.at(-1)!.sent.push(this.open.atom());
        steps.push(emptyStep());
      }
    }
    return { role, step: steps.at(-1)!, terms: new OpenTerms(random, planted) };
  }

  /** A pattern that determines the variable. */
  private carrying(chosen: Variable): Term {
    const layers = Array.from({ length: 1 + this.random.below(2) }, () => this.reversibleLayer().apply);
    const inner = layers.reduce<Term>((term, apply) => apply(term), chosen);
    return this.random.chance(0.4) ? encrypt(SEAL, inner) : inner;
  }

  private reversibleLayer(): Layer {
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
    const inputFor = (output: Term): Term => layers.reduceRight((outer, { undo }) => undo(outer), output);
    const value = inputFor(part);
    const chosen = this.newVariable(value, random.chance(this.style.atomicity));
    const filling = layers.reduce<Term>((inner, { apply }) => apply(inner), chosen);
    const host = this.addRole(new Map([[chosen, value]]));
    host.step.sent.push(replacing((other) => (other === part ? filling : undefined))(term));
    if (random.chance(0.15)) this.addCheck(host);
    if (part === term) this.oracle ??= { role: host.role, inputFor };
    this.needReceived(host.role, Math.max(detours - 1, 0));
  }

  private askOracleAgain({ term }: Need): void {
    const { role: original, inputFor } = this.oracle!;
    const [first] = original.planted.keys();
    const second = variable(this.names.shift()!, first.type);
    const renamed = (open: Term): Term => substitute(open, new Map([[first, second]]));
    const steps = original.steps.map(({ received, equations, sent }): Step => ({
      received: received.map(renamed),
      equations: equations.map(([left, right]) => [renamed(left), renamed(right)]),
      sent: sent.map(renamed),
    }));
    const role = { planted: new Map([[second, inputFor(term)]]), steps, original };
    this.roles.push(role);
    this.needReceived(role, 0);
  }

  private needReceived({ planted, steps }: Role, detours: number): void {
    for (const pattern of steps.flatMap(({ received }) => received)) this.need({ term: substitute(pattern, planted), detours });
  }

  private addGatedRole({ term, detours }: Need, gate: Gate): void {
    const host = this.addRole(this.plantedValues());
    if (gate === 'check' || this.random.chance(0.12)) this.addCheck(host);
    this.needReceived(host.role, Math.max(detours - 1, 0));
    if (gate === 'disguise') host.step.sent.push(host.terms.disguised(term, this.depth()));
    else this.send({ term, detours }, host, gate === 'key');
  }

  /** The step fires only for some values: they solve an equation, or he has a message that fits them. */
  private addCheck({ step, terms }: Host): void {
    const { random } = this;
    const open = terms.grown(random.chance(this.names.length > 0 ? 0.4 : 0.05) ? 0 : this.depth());
    if (random.chance(0.45)) {
      const value = terms.valueOf(open);
      step.equations.push([open, random.chance(0.25) ? terms.disguised(value, 1 + random.below(2)) : value]);
      return;
    }
    step.received.push(random.weighted([[3, open], [2, keyedHash(open)], [2, encrypt(SEAL, open)], [1, hash(open)]]));
  }

  private send({ term, detours }: Need, host: Host, isLocked: boolean): void {
    const { random } = this;
    const { step, terms } = host;
    const content = random.chance(0.2) ? terms.disguised(term, this.depth()) : term;
    if (!isLocked) return void step.sent.push(content);
    const open = terms.grown(random.pick([0, 1, 1, 1, 2, 2, 3]));
    // A second field makes one value serve two purposes.
    const field = random.weighted([[1, this.open.atom()], [2, keyedHash(terms.grown(0))], [2, terms.grown(1)]]);
    const [first, second] = random.shuffled([open, field]);
    const key = random.weighted([[open.kind === 'variable' ? 0 : 7, open], [3, pair(first, second)], [1, keyedHash(open)]]);
    step.sent.push(random.weighted([[12, encrypt(key, content)], [2, encryptFor(inverse(key), content)], [2, sum([key, content])]]));
    this.need({ term: terms.valueOf(key), detours: Math.max(detours - 1, 0), host });
  }
}

/** The run may be circular, or the secret too easy to get: the caller checks both. */
export function drawPlot(random: Random, style: Style): Plot {
  const plotter = new Plotter(random, style);
  plotter.need({ term: SECRET, detours: random.pick([1, 2, 2, 3]) });
  return { roles: random.shuffled(plotter.roles), known: plotter.known };
}
