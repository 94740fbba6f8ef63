// Negative conditions are dropped, except where they fail in every run that an abstract step stands for.
import { roleInstancesOf } from '@avispa/backend';
import type { Condition, Fact, Pattern, Problem } from '@avispa/if';
import { absentFacts, compareNumerals } from '@avispa/rules';
import { application, hasSymbol, isAlgebraic, mayUnify, MESSAGE, type Term } from '@avispa/terms';
import { matches, TYPED } from '../automaton';
import type { Product } from './abstract-rules';
import { Lowering } from './algebra';
import { type Branch, INTRUDER, isStateFact, REMOVED, type Solver } from './vocabulary';

const membership = (set: Term): Term => application('contains', [INTRUDER, set]);

/** Whether it looks only at the secrets that the intruder may not know. */
function sparesConfidants(pattern: Pattern): boolean {
  return pattern.facts.every(({ symbol, args }) => symbol !== 'secret' || absentFacts(pattern).some((fact) => args.length > 0 && fact === membership(args.at(-1)!)));
}

export class Certainties {
  /** The abstract constants that stand for more than one constant. */
  private readonly blurred = new Set<Term>();
  /** The facts of every initial state, other than those of roles. */
  private readonly initial: readonly Fact[];
  private readonly ignoresSharedSecrets: boolean;

  constructor(problem: Problem, private readonly abstractAtom: (atom: Term) => Term, private readonly solver: Solver) {
    const { initialStates, constants, rules, attackStates } = problem;
    for (const atom of constants) if (abstractAtom(atom) !== atom) this.blurred.add(abstractAtom(atom));
    for (const initial of initialStates) for (const { args } of roleInstancesOf(problem, initial)) this.blurred.add(abstractAtom(args.at(-1)!));
    this.initial = (initialStates.at(0)?.facts ?? []).filter((fact) => !isStateFact(fact) && initialStates.every(({ facts }) => facts.includes(fact)));
    this.ignoresSharedSecrets = attackStates.every(({ pattern }) => sparesConfidants(pattern)) && !rules.some(({ left }) => left.facts.some(({ symbol }) => symbol === 'secret'));
  }

  canFail(condition: Condition): boolean {
    return condition.kind === 'absent' ? this.initial.some((given) => mayUnify(condition.fact, given, TYPED)) : condition.kind !== 'unknown';
  }

  fails(condition: Condition, branch: Branch): boolean {
    if (condition.kind === 'unknown' || condition.kind === 'equal') return false;
    if (condition.kind === 'absent') {
      const fact = this.exactly(condition.fact, branch);
      return fact !== undefined && this.initial.some((given) => matches(fact, given, new Map()) && this.stays(given));
    }
    const [left, right] = [this.exactly(condition.left, branch), this.exactly(condition.right, branch)];
    if (!left?.ground || !right?.ground) return false;
    if (condition.kind === 'notEqual') return left === right && !holdsSet(left);
    return compareNumerals(left, right) === (condition.kind === 'notLeq');
  }

  /** Whether it is a secret that the intruder may know from this step on, which no goal then looks at. */
  isShared({ fact, confidants }: Product, abstract: Term, branch: Branch): boolean {
    if (!this.ignoresSharedSecrets || !hasSymbol(fact, 'secret') || !hasSymbol(abstract, 'secret')) return false;
    return confidants.some((member) => this.exactly(member, branch) === INTRUDER) && this.neverRemoved(membership(abstract.args.at(-1)!));
  }

  private stays(fact: Term): boolean {
    return this.neverRemoved(new Lowering('fact', this.abstractAtom).lower(fact));
  }

  private neverRemoved(abstract: Term): boolean {
    return !this.solver.automaton.candidates(REMOVED, abstract).some(({ term }) => mayUnify(term, abstract, TYPED));
  }

  /**
   * The one value that the term has in all the runs of the branch, if there is one. Variables that the rule does not bind stay.
   * A set stands for its copies too, which start with the same members.
   */
  private exactly(term: Term, branch: Branch): Term | undefined {
    if (term.kind === 'constant') return term;
    if (term.kind === 'variable') {
      const value = branch.values.get(term);
      if (value === undefined) return term;
      // Many messages have the abstract value of a constant, such as its powers.
      return term.type !== MESSAGE && value.kind === 'constant' && value.origin === 'declared' && !this.blurred.has(value) ? value : undefined;
    }
    const args = term.args.map((arg) => this.exactly(arg, branch));
    return isAlgebraic(term) || !args.every((arg) => arg !== undefined) ? undefined : application(term.symbol, args);
  }
}

function holdsSet(term: Term): boolean {
  return term.kind === 'application' ? term.args.some(holdsSet) : term.type.name === 'set';
}
