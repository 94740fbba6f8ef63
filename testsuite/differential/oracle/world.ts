// The ground states of a problem and the steps between them.
import type { Fact, Problem, Rule } from '@avispa/if';
import type { Bindings, Trace, TraceStep } from '@avispa/replay';
import { constant, MESSAGE, shapeOf, substituteAll, type Substitution, type Term, type Theory, type Variable } from '@avispa/terms';
import { isStateFact, leavesOf, partsOf, partsOfProblem } from '../problems';
import { Intruder } from './intruder';
import { forEachMatch, type Scene } from './matching';
import { holdsMessages, poolFor, type Width } from './pool';

export interface GroundState {
  readonly initialState: string;
  readonly facts: readonly Fact[];
  readonly intruder: Intruder;
  readonly steps: readonly GroundStep[];
}

interface GroundStep extends TraceStep {
  /** The rule and the instance that fired it. */
  readonly site: string;
}

export interface WorldOptions extends Pick<Scene, 'arrange' | 'spend'> {
  readonly width: Width;
}

export const bindingsOf = (values: Substitution): Bindings => new Map([...values].map(([{ name }, value]) => [name, value]));

function siteOf({ name, left }: Rule, values: Substitution): string {
  const instance = left.facts.find(isStateFact)?.args.at(-1);
  const number = instance && values.get(instance as Variable);
  return `${name}@${number?.kind === 'constant' ? number.name : ''}`;
}

/** A new value is named after the place where it arises, so that runs which differ only in order meet in one state. */
function newName(variable: Variable, site: string, { steps }: GroundState): string {
  return `${variable.name}@${site}#${steps.filter((step) => step.site === site).length}`;
}

export class World {
  /** Whether every value that could matter has been tried so far. */
  isComplete: boolean;
  private readonly symbols: ReadonlySet<string>;

  constructor(private readonly problem: Problem, private readonly theory: Theory, private readonly options: WorldOptions) {
    this.isComplete = !theory.associative;
    this.symbols = new Set(partsOfProblem(problem).flatMap((part) => (part.kind === 'application' ? [part.symbol] : [])));
  }

  initialStates(): GroundState[] {
    return this.problem.initialStates.map(({ name, facts, known }) =>
      ({ initialState: name, facts, intruder: new Intruder(known, this.theory, this.options.spend), steps: [] }));
  }

  /** True if the receiver ended the enumeration by returning true. */
  forEachSuccessor(state: GroundState, receive: (successor: GroundState, rule: Rule) => boolean): boolean {
    const sceneFor = this.scenesIn(state);
    return this.options.arrange(this.problem.rules).some((rule) =>
      forEachMatch(rule.left, sceneFor((values) => siteOf(rule, values)), (values) => receive(this.fire(rule, values, state), rule)));
  }

  attackIn(state: GroundState): Trace | undefined {
    const scene = this.scenesIn(state)(() => 'attack');
    let trace: Trace | undefined;
    this.problem.attackStates.some(({ name, pattern }) =>
      forEachMatch(pattern, scene, (values) => {
        trace = { initialState: state.initialState, steps: state.steps, attackState: name, bindings: bindingsOf(values) };
        return true;
      }));
    return trace;
  }

  private scenesIn(state: GroundState): (site: (values: Substitution) => string) => Scene {
    const { facts, intruder } = state;
    const { typed } = this.theory;
    const { width, arrange, spend } = this.options;
    const giveUpCompleteness = (): void => void (this.isComplete = false);
    let existing: Term[] | undefined;
    return (site) => ({
      facts, intruder, typed, arrange, spend, giveUpCompleteness,
      pool: (variable, chosen) => {
        if (!typed || holdsMessages(variable.type)) giveUpCompleteness();
        existing ??= [...partsOf([...intruder.messages, ...facts.flatMap(({ args }) => args), ...this.problem.constants])];
        const type = typed || width === 'declared' ? variable.type : MESSAGE;
        const values = poolFor(type, newName(variable, site(chosen), state), [...existing, ...[...chosen.values()].flatMap(leavesOf)], width, this.symbols);
        values.forEach(spend);
        return values;
      },
    });
  }

  private fire(rule: Rule, matched: Substitution, state: GroundState): GroundState {
    const [site, values] = [siteOf(rule, matched), new Map(matched)];
    for (const variable of rule.fresh) {
      const makeFresh = (name: string, type = variable.type): Term => constant(name, type, 'fresh');
      const name = newName(variable, site, state);
      values.set(variable, this.theory.typed ? shapeOf(name, variable.type, makeFresh) : makeFresh(name));
    }
    const consumed = substituteAll(rule.left.facts, values);
    return {
      initialState: state.initialState,
      facts: [...new Set([...state.facts.filter((fact) => !consumed.includes(fact)), ...substituteAll(rule.produced, values)])],
      intruder: substituteAll(rule.sent, values).reduce((intruder, message) => intruder.learning(message), state.intruder),
      steps: [...state.steps, { rule: rule.name, bindings: bindingsOf(values), site }],
    };
  }
}
