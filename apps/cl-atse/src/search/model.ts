// A specification with all that is worked out about it before the search.
import type { AttackState, Fact } from '@avispa/if';
import { Knowledge } from '@avispa/intruder';
import { absentFacts } from '@avispa/rules';
import { type Constant, Heads, mayUnify, type Term, type Theory, variablesOf } from '@avispa/terms';
import { Flows } from './analysis/flows';
import { Sources } from './analysis/sources';
import { isOnPathTo, type Specification, type Step, stepsOf } from './specification/step';

/** Ways to look at fewer plans. None changes a verdict. */
export interface Optimisations {
  /** Variables are sources only of what can flow into them. */
  readonly flows: boolean;
  /** Terms that the intruder never has, and steps that never fire, are given up at once. */
  readonly unforgeable: boolean;
  /** Of equal instances that are not yet in the plan, only the first is tried. */
  readonly symmetry: boolean;
  /** A term that is public from the step that creates one of its fresh values on is taken from that step alone. */
  readonly origins: boolean;
}

export interface Effect {
  readonly fact: Fact;
  /** None for an initial fact. */
  readonly step?: Step;
}

export interface ModelInput {
  readonly specification: Specification;
  readonly attackStates: readonly AttackState[];
  readonly constants: readonly Constant[];
  readonly theory: Theory;
  readonly optimisations: Optimisations;
  readonly checkpoint?: () => void;
}

export class Model {
  readonly specification: Specification;
  readonly constants: readonly Constant[];
  readonly theory: Theory;
  readonly optimisations: Optimisations;
  readonly steps: readonly Step[];
  readonly initial: Knowledge;
  readonly checkpoint?: () => void;
  readonly uncommitted: Heads;
  readonly sources: Sources;
  readonly additions: readonly Effect[];
  readonly removals: readonly Effect[];
  /** Several only where one rule gave several branches. */
  private readonly creators = new Map<Term, Step[]>();
  private readonly absent: readonly Fact[];
  private readonly testedAbsent = new Map<Fact, boolean>();
  private readonly published = new Map<Step, Knowledge>();

  constructor({ specification, attackStates, constants, theory, optimisations, checkpoint }: ModelInput) {
    [this.specification, this.constants, this.theory, this.optimisations] = [specification, constants, theory, optimisations];
    const { known, facts } = specification;
    this.steps = stepsOf(specification);
    this.initial = new Knowledge(theory, known);
    this.checkpoint = checkpoint;
    this.uncommitted = new Heads(theory);
    const flows = optimisations.flows ? new Flows(this.steps, [...known, ...facts], theory, checkpoint) : undefined;
    this.sources = new Sources(this.steps, this.initial, flows, theory);
    this.additions = [...facts.map((fact) => ({ fact })), ...this.steps.flatMap((step) => step.added.map((fact) => ({ fact, step })))];
    this.removals = this.steps.flatMap((step) => step.removed.map((fact) => ({ fact, step })));
    this.absent = [...this.steps, ...attackStates.map(({ pattern }) => pattern)].flatMap(absentFacts);
    for (const step of this.steps) {
      const atoms = [...step.fresh, ...variablesOf(step.firings.flatMap(({ values }) => [...values.values()]))];
      for (const atom of atoms.filter((own) => !this.creatorsOf(own).some((earlier) => isOnPathTo(earlier, step)))) this.creators.set(atom, [...this.creatorsOf(atom), step]);
    }
  }

  /** The step that brings in a fresh value or a variable. */
  creatorsOf(atom: Term): readonly Step[] {
    return this.creators.get(atom) ?? [];
  }

  isTestedAbsent(fact: Fact): boolean {
    let answer = this.testedAbsent.get(fact);
    // Attack states are not yet spelt out by type here, so types are left aside.
    if (answer === undefined) this.testedAbsent.set(fact, (answer = this.absent.some((pattern) => mayUnify(pattern, fact, { ...this.theory, typed: false }))));
    return answer;
  }

  /** What the intruder has in every run once the step has fired. */
  knowledgeAfter(step: Step): Knowledge {
    let knowledge = this.published.get(step);
    if (!knowledge) {
      const previous = step.path.at(-2);
      knowledge = new Knowledge(this.theory, [...step.received, ...step.sent], [], previous ? this.knowledgeAfter(previous) : this.initial);
      this.published.set(step, knowledge);
    }
    return knowledge;
  }
}
