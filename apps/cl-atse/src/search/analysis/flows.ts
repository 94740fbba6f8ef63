// What a variable that a role sends on can give away, over all runs.
//
// If the intruder supplied the variable's value, he gains nothing by getting it back. Otherwise the innermost
// ciphertext or hash that the role took it from was not his work, so it is an instance of one that the
// specification spells out, and the value is the corresponding part of that. A variable that a role takes only out of
// sums, powers and inverses is untraced: its value may hold parts of that pattern, which therefore count as spelt out.
import type { Fact } from '@avispa/if';
import { isCiphertext, plaintext } from '@avispa/intruder';
import {
  type Application, andThen, baseOf, foldTerm, hasOnSpine, hasSymbol, IDENTITY, isAlgebraic, isFreeIn, isTuple, mayUnify, occursIn, SEQUENCE, substituteAll, type Term, type Theory, type Variable, variablesOf,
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

/** The parts of `actual` that the variable's place in `pattern` can fall into. */
function counterparts(pattern: Term, actual: Term, variable: Variable): Term[] {
  if (pattern.kind !== 'application' || actual.kind !== 'application' || pattern.symbol === SEQUENCE || pattern.symbol !== actual.symbol) return [actual];
  const index = pattern.args.findIndex((arg) => originsIn(arg, variable, 'intruder').includes('intruder'));
  return counterparts(pattern.args[index], actual.args[index], variable);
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

  /** The values that the intruder can get by way of this term, where he had not got them before; tuples included. */
  valuesOf(term: Term, step: Step | undefined): Contents {
    const contents = this.contentsOf(term, step);
    return contents && (isTuple(term) ? [term, ...contents] : contents);
  }

  /** The term and what can be reached inside it, keys aside, as the step may send them. */
  contentsOf(term: Term, step: Step | undefined): Contents {
    const found = new Set<Term>();
    return this.collect({ term, step }, found, new Set()) ? [...found] : undefined;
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

  private collect({ term, step }: Occurrence, found: Set<Term>, visited: Set<string>): boolean {
    if (term.kind === 'variable') return step === undefined || this.collectVariable(term, step, found, visited);
    if (!isTuple(term)) found.add(term);
    if (term.kind === 'constant') return true;
    const parts = isTuple(term) || term.symbol === 'xor' ? term.args : isCiphertext(term) ? [plaintext(term)] : term.symbol === 'exp' ? [baseOf(term)] : term.symbol === 'inv' && !term.ground && isAlgebraic(term.args[0]) ? term.args : [];
    // A tuple is only ever looked for as a summand, which a base can become.
    if (isAlgebraic(term)) for (const part of parts) if (part.kind !== 'variable') found.add(part);
    return parts.every((part) => this.collect({ term: part, step }, found, visited));
  }

  private collectVariable(variable: Variable, step: Step, found: Set<Term>, visited: Set<string>): boolean {
    const key = `${variable.id} ${step.id}`;
    if (visited.has(key)) return true;
    visited.add(key);
    this.checkpoint?.();
    const origin = this.originOf(variable, step);
    if (origin === 'intruder') return true;
    if (origin === 'unknown' || this.hasGuesses) return !isFreeIn(this.theory, variable) && Boolean(found.add(variable));
    return this.written
      .filter(({ term }) => term.kind === 'application' && term.symbol === origin.symbol && mayUnify(origin, term, this.theory))
      .every((writer) => counterparts(origin, writer.term, variable).every((part) => this.collectPart(variable, { term: part, step: writer.step }, found, visited)));
  }

  private collectPart(variable: Variable, part: Occurrence, found: Set<Term>, visited: Set<string>): boolean {
    if (isTuple(part.term) && isFreeIn(this.theory, variable)) found.add(part.term);
    return this.collect(part, found, visited);
  }
}
