// What a variable that a role sends on can give away, over all runs.
//
// If the intruder supplied the variable's value, he gains nothing by getting it back. Otherwise the innermost
// ciphertext or hash that the role took it from was not his work, so it is an instance of one that the
// specification spells out, and the value is the corresponding part of that. A variable that a role takes only out of
// sums, powers and inverses is untraced: its value may hold parts of that pattern, which therefore count as spelt out.
import type { Fact } from '@avispa/if';
import { isCiphertext, plaintext } from '@avispa/intruder';
import {
  type Application, andThen, baseOf, foldTerm, hasOnSpine, hasSymbol, IDENTITY, isAlgebraic, isFlexibleIn, isFreeIn, isTuple, mayUnify, occursIn, SEQUENCE, substituteAll, type Term, type Theory, type Variable, variablesOf,
} from '@avispa/terms';
import type { Step } from '../specification/step';

/** The terms that may be reached inside a value; undefined where nothing is known. */
export type Contents = readonly Term[] | undefined;

/** Where a step has a variable from. */
type Origin = 'intruder' | 'unknown' | Application;

export interface Occurrence {
  readonly term: Term;
  /** None for the initial state. */
  readonly step?: Step;
}

export function subtermsOf(terms: readonly Term[], found = new Set<Application>()): Set<Application> {
  for (const term of terms) {
    if (term.kind !== 'application' || found.has(term)) continue;
    found.add(term);
    subtermsOf(term.args, found);
  }
  return found;
}

function originsIn(term: Term, variable: Variable, enclosing: Origin): Origin[] {
  if (term === variable) return [enclosing];
  if (term.kind !== 'application' || isAlgebraic(term) || !occursIn(variable, term)) return [];
  return term.args.flatMap((arg) => originsIn(arg, variable, isTuple(term) ? enclosing : term));
}

/** The part of `actual` that the variable's place in `pattern` falls into, and whether the variable may be only a piece of it. */
function counterpart(pattern: Term, actual: Term, variable: Variable): { readonly part: Term; readonly isSplit: boolean } {
  if (pattern.kind !== 'application' || actual.kind !== 'application' || pattern.symbol === SEQUENCE || pattern.symbol !== actual.symbol) {
    return { part: actual, isSplit: pattern !== variable };
  }
  const index = pattern.args.findIndex((arg) => originsIn(arg, variable, 'intruder').includes('intruder'));
  return counterpart(pattern.args[index], actual.args[index], variable);
}

/** The parts that the intruder may get to, keys aside. An inverse matters only where a law can remove it. */
function reachablePartsOf(term: Application): readonly Term[] {
  if (isTuple(term) || term.symbol === 'xor') return term.args;
  if (isCiphertext(term)) return [plaintext(term)];
  if (term.symbol === 'exp') return [baseOf(term)];
  return term.symbol === 'inv' && !term.ground && isAlgebraic(term.args[0]) ? term.args : [];
}

interface Collection {
  readonly found: Set<Term>;
  readonly visited: Set<string>;
  /** Whether a role has matched the value against a shape, which can pick a summand out of the intruder's own sum for him. */
  readonly isSplit: boolean;
}

export class Flows {
  /** The powers that are spelt out. */
  readonly powers: readonly Occurrence[];
  /** Those in patterns, whose exponents a role takes off whatever it is given. */
  readonly undonePowers: Term[] = [];
  private readonly written: Occurrence[];
  private readonly inputs = new Map<Step, { readonly received: readonly Term[]; readonly tests: readonly Fact[] }>();
  private hasGuesses = false;

  constructor(steps: readonly Step[], initial: readonly Term[], private readonly theory: Theory, private readonly checkpoint?: () => void) {
    const occurrences = (terms: readonly Term[], step?: Step): Occurrence[] => [...subtermsOf(terms)].filter((term) => !isTuple(term)).map((term) => ({ term, step }));
    this.written = [...occurrences(initial), ...steps.flatMap((step) => occurrences([...step.sent, ...step.added], step))];
    for (const step of steps) {
      const narrowing = step.path.map(({ equations }) => new Map(equations as readonly (readonly [Variable, Term])[])).reduce(andThen, IDENTITY);
      const [received, tests] = [step.path.flatMap((above) => above.received), step.path.flatMap((above) => above.tests)];
      this.inputs.set(step, { received: substituteAll(received, narrowing), tests: substituteAll(tests, narrowing) });
    }
    for (const step of steps) this.written.push(...occurrences(this.untracedPatterns(step), step));
    this.powers = this.written.filter(({ term }) => hasSymbol(term, 'exp'));
  }

  /** The term and what can be reached inside it, keys aside, as the step may send them. */
  contentsOf(term: Term, step: Step | undefined): Contents {
    const found = new Set<Term>();
    return this.collect({ term, step }, { found, visited: new Set(), isSplit: false }) ? [...found] : undefined;
  }

  /** The sums, powers and inverses in the step's inputs that have an untraced variable. */
  private untracedPatterns(step: Step): Term[] {
    const { received = [], tests = [] } = this.inputs.get(step) ?? {};
    const inputs = [...received, ...tests];
    const isUntraced = (variable: Variable): boolean => isFreeIn(this.theory, variable) && this.originOf(variable, step) === 'unknown';
    const untraced = [...variablesOf([...inputs, ...step.sent, ...step.added])].filter(isUntraced);
    if (untraced.length === 0) return [];
    const countIn = (pattern: Term): number =>
      foldTerm<number>(pattern, (part, count) => (part.kind === 'application' ? part.args.reduce((total, arg) => total + count(arg), 0) : Number(untraced.includes(part as Variable))));
    const patterns = [...subtermsOf(inputs)].filter((term) => isAlgebraic(term) && countIn(term) > 0);
    // Two occurrences can cancel each other. Such a variable, like one that is in no input, can hold terms that are written nowhere.
    this.hasGuesses ||= patterns.some((pattern) => countIn(pattern) > 1) || untraced.some((variable) => !inputs.some((input) => occursIn(variable, input)));
    this.undonePowers.push(...patterns.filter((term) => hasSymbol(term, 'exp') && hasOnSpine(term, (variable) => untraced.includes(variable))));
    return patterns;
  }

  private originOf(variable: Variable, step: Step): Origin {
    const { received = [], tests = [] } = this.inputs.get(step) ?? {};
    const origins = [...received, ...tests].flatMap((input) => originsIn(input, variable, 'intruder'));
    return origins.includes('intruder') ? 'intruder' : (origins[0] ?? 'unknown');
  }

  private collect({ term, step }: Occurrence, collection: Collection): boolean {
    if (term.kind === 'variable') return step === undefined || this.collectVariable(term, step, collection);
    if (collection.isSplit && isFlexibleIn(this.theory, term)) return false;
    collection.found.add(term);
    return term.kind === 'constant' || reachablePartsOf(term).every((part) => this.collect({ term: part, step }, collection));
  }

  private collectVariable(variable: Variable, step: Step, collection: Collection): boolean {
    const key = `${variable.id} ${step.id} ${collection.isSplit}`;
    if (collection.visited.has(key)) return true;
    collection.visited.add(key);
    this.checkpoint?.();
    const origin = this.originOf(variable, step);
    if (origin === 'intruder') return true;
    if (origin !== 'unknown' && !this.hasGuesses && this.collectWritten(variable, origin, collection)) return true;
    // A typed variable stands for all the atoms that it can be.
    return !isFreeIn(this.theory, variable) && Boolean(collection.found.add(variable));
  }

  private collectWritten(variable: Variable, origin: Application, collection: Collection): boolean {
    const writers = this.written.filter(({ term }) => hasSymbol(term, origin.symbol) && mayUnify(origin, term, this.theory));
    return writers.every(({ term, step }) => {
      const { part, isSplit } = counterpart(origin, term, variable);
      return this.collect({ term: part, step }, { ...collection, isSplit: collection.isSplit || isSplit || !isFreeIn(this.theory, variable) });
    });
  }
}
