// Equality and matching modulo the equations of a theory, with variables read as constants.
//
// A class of equal terms is held as its "forms": the ways to write it as an operator over representatives.
// The form that was met first is the representative.
import { application, type Application, type Equation, IDENTITY, substitute, type Substitution, type Term } from '@avispa/terms';

/** Thrown where a computation on one term does not seem to end. The message is a sentence for the user. */
export class Divergence extends Error {}

export type Law = readonly [Application, Term];

/** Returns true to stop. */
export type MatchVisitor = (bindings: Substitution) => boolean;

const MAX_FORMS = 600;
const MAX_NESTING = 60;
const MAX_WORK = 300_000;

export function byHead(laws: readonly Equation[]): Map<string, Law[]> {
  const filed = new Map<string, Law[]>();
  for (const [left, right] of laws) if (left.kind === 'application') filed.set(left.symbol, [...(filed.get(left.symbol) ?? []), [left, right]]);
  return filed;
}

export const inBothDirections = (equations: readonly Equation[]): Equation[] => equations.flatMap(([left, right]): Equation[] => [[left, right], [right, left]]);

export function collected(search: (visit: MatchVisitor) => void): Substitution[] {
  const found: Substitution[] = [];
  search((bindings) => {
    found.push(bindings);
    return false;
  });
  return found;
}

export class Equivalence {
  /** How many terms it has been asked about. Everything else builds on that, so this measures work on any machine alike. */
  work = 0;
  private readonly steps: ReadonlyMap<string, readonly Law[]>;
  private readonly classes = new Map<Term, readonly Application[]>();
  private nesting = 0;
  private workLimit = 0;

  constructor(equations: readonly Equation[]) {
    this.steps = byHead(inBothDirections(equations));
  }

  hasEquations(symbol: string): boolean {
    return this.steps.has(symbol);
  }

  /** @throws Divergence */
  representative(term: Term): Term {
    this.work++;
    return term.kind === 'application' && this.steps.size > 0 ? this.forms(term)[0] : term;
  }

  /** @throws Divergence */
  forms(term: Application): readonly Application[] {
    this.work++;
    if (this.steps.size === 0) return [term];
    let forms = this.classes.get(term);
    if (forms === undefined) {
      const start = this.overRepresentatives(term);
      forms = this.classes.get(start) ?? this.classOf(start);
      this.classes.set(term, forms);
    }
    return forms;
  }

  /**
   * Visits the ways to extend the bindings so that the pattern equals the value, which is a representative.
   * The search is given up when the effort is spent.
   */
  someMatch(pattern: Term, value: Term, bindings: Substitution, visit: MatchVisitor, effort = { tries: Infinity }): boolean {
    if (pattern.kind === 'variable') {
      const bound = bindings.get(pattern);
      return bound === undefined ? visit(new Map(bindings).set(pattern, value)) : bound === value && visit(bindings);
    }
    if (pattern.kind === 'constant' || value.kind !== 'application') return pattern === value && visit(bindings);
    if (pattern.ground) return this.representative(pattern) === value && visit(bindings);
    return this.forms(value).some((form) => effort.tries-- > 0 && this.someMatchOfForm(pattern, form, bindings, visit, effort));
  }

  /** The matches that use no equation at the top. */
  matchForm(pattern: Application, form: Application): Substitution[] {
    return collected((visit) => this.someMatchOfForm(pattern, form, IDENTITY, visit, { tries: Infinity }));
  }

  private someMatchOfForm(pattern: Application, form: Application, start: Substitution, visit: MatchVisitor, effort: { tries: number }): boolean {
    const from = (index: number, bindings: Substitution): boolean =>
      index === form.args.length ? visit(bindings) : this.someMatch(pattern.args[index], form.args[index], bindings, (more) => from(index + 1, more), effort);
    return pattern.symbol === form.symbol && pattern.args.length === form.args.length && from(0, start);
  }

  private overRepresentatives({ symbol, args }: Application): Application {
    return application(symbol, args.map((arg) => this.representative(arg)));
  }

  private classOf(start: Application): readonly Application[] {
    const found = new Set([start]);
    if (this.nesting++ === 0) this.workLimit = this.work + MAX_WORK;
    try {
      for (const form of found) {
        if (found.size > MAX_FORMS || this.nesting > MAX_NESTING || this.work > this.workLimit) {
          throw new Divergence('The Topdec rules give a term more arrangements than can be listed.');
        }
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
