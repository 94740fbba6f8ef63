// Equality and matching modulo the equations of a theory, with variables read as constants.
//
// A class of equal terms is held as its "forms": the ways to write it as an operator over representatives.
// The form that was met first is the representative.
import { application, type Application, type Equation, IDENTITY, substitute, type Substitution, type Term } from '@avispa/terms';

/** Thrown where a computation on one term does not seem to end. The message is a sentence for the user. */
export class Divergence extends Error {}

export type Law = readonly [Application, Term];

const MAX_FORMS = 600;
const MAX_NESTING = 60;

export function byHead(laws: readonly Equation[]): Map<string, Law[]> {
  const filed = new Map<string, Law[]>();
  for (const [left, right] of laws) if (left.kind === 'application') filed.set(left.symbol, [...(filed.get(left.symbol) ?? []), [left, right]]);
  return filed;
}

export const inBothDirections = (equations: readonly Equation[]): Equation[] => equations.flatMap(([left, right]): Equation[] => [[left, right], [right, left]]);

export class Equivalence {
  private readonly steps: ReadonlyMap<string, readonly Law[]>;
  private readonly classes = new Map<Term, readonly Application[]>();
  private nesting = 0;

  constructor(equations: readonly Equation[]) {
    this.steps = byHead(inBothDirections(equations));
  }

  hasEquations(symbol: string): boolean {
    return this.steps.has(symbol);
  }

  /** @throws Divergence */
  representative(term: Term): Term {
    return term.kind === 'application' && this.steps.size > 0 ? this.forms(term)[0] : term;
  }

  /** @throws Divergence */
  forms(term: Application): readonly Application[] {
    if (this.steps.size === 0) return [term];
    let forms = this.classes.get(term);
    if (forms === undefined) {
      const start = this.overRepresentatives(term);
      forms = this.classes.get(start) ?? this.classOf(start);
      this.classes.set(term, forms);
    }
    return forms;
  }

  /** Every way to extend the bindings so that the pattern equals the value, which is a representative. */
  match(pattern: Term, value: Term, bindings: Substitution = IDENTITY): Substitution[] {
    if (pattern.kind === 'variable') {
      const bound = bindings.get(pattern);
      if (bound === undefined) return [new Map(bindings).set(pattern, value)];
      return bound === value ? [bindings] : [];
    }
    if (pattern.kind === 'constant' || value.kind !== 'application') return pattern === value ? [bindings] : [];
    return this.forms(value).flatMap((form) => this.matchForm(pattern, form, bindings));
  }

  /** The same without using an equation at the top. */
  matchForm(pattern: Application, form: Application, bindings: Substitution = IDENTITY): Substitution[] {
    if (pattern.symbol !== form.symbol || pattern.args.length !== form.args.length) return [];
    return pattern.args.reduce((partial, arg, index) => partial.flatMap((each) => this.match(arg, form.args[index], each)), [bindings]);
  }

  private overRepresentatives({ symbol, args }: Application): Application {
    return application(symbol, args.map((arg) => this.representative(arg)));
  }

  private classOf(start: Application): readonly Application[] {
    const found = new Set([start]);
    this.nesting++;
    try {
      for (const form of found) {
        if (found.size > MAX_FORMS || this.nesting > MAX_NESTING) throw new Divergence('The Topdec rules give a term more arrangements than can be listed.');
        for (const [from, to] of this.steps.get(form.symbol) ?? []) {
          for (const bindings of this.matchForm(from, form)) found.add(this.overRepresentatives(substitute(to, bindings) as Application));
        }
      }
    } finally {
      this.nesting--;
    }
    const forms = [...found];
    for (const form of forms) this.classes.set(form, forms);
    return forms;
  }
}
