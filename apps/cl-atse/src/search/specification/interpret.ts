// Runs each role instance symbolically, once, to get its tree of steps.
import type { Fact, InitialState, Problem } from '@avispa/if';
import { ControlFlow, earlierTwins, mapCondition, type Offer, offersOf, threadingOf, type ThreadRule, WHOLE_SYSTEM } from '@avispa/rules';
import { mayUnify, type OverlapBound, substitute, substituteAll, type Substitution, type Term, type Theory, variable, variablesOf } from '@avispa/terms';
import { sharedPart, specialised, type Split, splitOf } from './split';
import type { Action, Branch, Instance, Specification } from './step';

export interface InterpretOptions {
  readonly theory: Theory;
  /** How often one rule may fire in one instance. */
  readonly loopBound: number;
  /** Whether the copies of a rule that stands alone are instances of their own, and not a chain. None then `endsAtBound`. */
  readonly copiesAsTwins?: boolean;
  readonly overlaps?: OverlapBound;
  readonly checkpoint: () => void;
}

/** Several loops in one role multiply the paths. Past this size, the instance is split up by rule instead. */
const MAX_TREE_SIZE = 200;

class TreeTooLarge extends Error {}

/** Unification may have introduced variables, named after those that they replace. The search must be free to use these names. */
function ownNames(offer: Offer, local: Fact, suffix: string): Substitution {
  const older = variablesOf([local]);
  const introduced = [...variablesOf([...offer.values.values(), ...offer.substitution.values()])].filter((found) => !older.has(found) && !found.name.endsWith(suffix));
  return new Map(introduced.map((found) => [found, variable(found.name + suffix, found.type)]));
}

function actionOf(offer: Offer, renaming: Substitution, endsAtBound: boolean, theory: Theory): Action {
  const { source, query, substitution, removed, kept, added, sent, values, fresh } = offer;
  const rename = (term: Term): Term => substitute(term, renaming);
  return {
    firings: [{ rule: source.rule.name, values: new Map([...values].map(([name, value]) => [name, rename(value)])), fresh }],
    equations: [...substitution].map(([older, value]) => [older, rename(value)]),
    received: query.known.map(rename),
    tests: substituteAll(query.facts, renaming),
    conditions: query.conditions.map((condition) => mapCondition(condition, rename)),
    universal: query.universal,
    memberships: query.memberships.map(({ value, type }) => ({ value: rename(value), type })),
    fresh,
    removed: substituteAll(removed, renaming),
    // A fact that is written back only needs adding if it could be one that is removed as well.
    added: substituteAll([...added, ...kept.filter((fact) => removed.some((other) => mayUnify(fact, other, theory)))], renaming),
    sent: sent.map(rename),
    endsAtBound,
  };
}

const roleOf = ({ rule }: ThreadRule): string => rule.origin?.role ?? rule.name;

interface Growth {
  readonly branches: Branch[];
  readonly isCut: boolean;
}

class Interpreter {
  hasTwinCopies = false;
  private stepCount = 0;

  constructor(private readonly options: InterpretOptions) {}

  tree(rulesAt: (local: Fact) => readonly ThreadRule[], start: Fact): Branch[] {
    const limit = this.stepCount + MAX_TREE_SIZE;
    const grow = (local: Fact, fired: readonly ThreadRule[]): Growth => {
      let isCut = false;
      const branches = rulesAt(local).flatMap((rule) => {
        this.options.checkpoint();
        const suffix = `@${this.stepCount + 1}`;
        const offers = offersOf(rule, local, suffix, this.options.theory, this.options.overlaps);
        if (offers.length === 0) return [];
        if (fired.filter((earlier) => earlier === rule).length >= Math.max(1, this.options.loopBound)) {
          isCut = true;
          return [];
        }
        if (++this.stepCount > limit && start !== WHOLE_SYSTEM) throw new TreeTooLarge();
        return offers.map((offer) => {
          const renaming = ownNames(offer, local, suffix);
          const below = grow(substitute(offer.after, renaming) as Fact, [...fired, rule]);
          return { action: actionOf(offer, renaming, below.isCut, this.options.theory), next: below.branches };
        });
      });
      return { branches, isCut };
    };
    return grow(start, []).branches;
  }

  /**
   * Copies of the rule, for which all facts are shared ones. They become the instances from `place` on. A plan that takes the
   * second of a chain must also find a use for the first, while of twins it takes only as many as it needs.
   */
  copies(rule: ThreadRule, place: number): Instance[] {
    const { loopBound, copiesAsTwins } = this.options;
    if (!copiesAsTwins) return [{ role: roleOf(rule), branches: this.tree(() => [rule], WHOLE_SYSTEM) }];
    const twins = this.twins(rule, place, Math.max(1, loopBound));
    this.hasTwinCopies ||= twins.length > 0;
    return twins;
  }

  twins(rule: ThreadRule, place: number, count: number): Instance[] {
    const { theory, overlaps, checkpoint } = this.options;
    const role = roleOf(rule);
    const twins: Instance[] = [];
    while (twins.length < count) {
      checkpoint();
      const suffix = `@${this.stepCount + 1}`;
      const offers = offersOf(rule, WHOLE_SYSTEM, suffix, theory, overlaps);
      if (offers.length === 0) break;
      this.stepCount++;
      const branches = offers.map((offer) => ({ action: actionOf(offer, ownNames(offer, WHOLE_SYSTEM, suffix), false, theory), next: [] }));
      twins.push({ role, branches, twin: twins.length === 0 ? undefined : place + twins.length - 1 });
    }
    return twins;
  }
}

const memberCount = (facts: readonly Fact[]): number => facts.filter(({ symbol }) => symbol === 'contains').length;

/** The most members that one path adds to sets. */
const mostAdded = (branches: readonly Branch[]): number =>
  Math.max(0, ...branches.map(({ action, next }) => memberCount(action.added) + mostAdded(next)));

const identityOf = (start: Fact): Omit<Instance, 'branches'> =>
  ({ role: start.symbol.replace(/^state_/, ''), agent: start.args[0], number: start.args.at(-1) });

export function interpret(problem: Problem, initial: InitialState, options: InterpretOptions): Specification {
  const threading = threadingOf(problem, initial);
  const flow = new ControlFlow(threading.rules, options.theory);
  const interpreter = new Interpreter(options);
  const twins = earlierTwins(problem, initial, threading);
  const instances: Instance[] = [];
  const splits: Split[] = [];
  const facts = [...threading.shared];
  const places = new Map<number | undefined, number>();
  const addCopies = (rules: readonly ThreadRule[], identity?: Partial<Instance>): void => {
    for (const rule of rules) instances.push(...interpreter.copies(rule, instances.length).map((copy) => ({ ...copy, ...identity })));
  };
  const isReader = (start: Fact): boolean =>
    start !== WHOLE_SYSTEM && threading.rules.some(({ rule, before }) => rule.isImplied && before.symbol === start.symbol);
  threading.threads.forEach((start, thread) => {
    if (start === WHOLE_SYSTEM) return addCopies(threading.rules);
    if (isReader(start)) return;
    const identity = identityOf(start);
    try {
      const branches = interpreter.tree((local) => flow.rulesAt(local), start);
      places.set(thread, instances.push({ ...identity, branches, twin: places.get(twins[thread]) }) - 1);
    } catch (thrown) {
      if (!(thrown instanceof TreeTooLarge)) throw thrown;
      const split = splitOf(start, threading.rules, flow, options.theory);
      splits.push(split);
      facts.push(sharedPart(start, split));
      addCopies(split.rules.map((rule) => specialised(rule, split)), identity);
    }
  });
  // The intruder gains nothing by reading a member twice, so with a step for each member his loop needs no bound.
  const members = instances.reduce((count, { branches }) => count + mostAdded(branches), memberCount(facts));
  for (const start of threading.threads.filter(isReader)) {
    const split = splitOf(start, threading.rules, flow, options.theory);
    facts.push(sharedPart(start, split));
    for (const rule of split.rules) {
      const readings = interpreter.twins(specialised(rule, split), instances.length, members);
      instances.push(...readings.map((reading) => ({ ...reading, ...identityOf(start) })));
    }
  }
  const reachesBound = ({ action, next }: Branch): boolean => action.endsAtBound || next.some(reachesBound);
  const { hasTwinCopies } = interpreter;
  const isCut = hasTwinCopies || instances.some(({ branches }) => branches.some(reachesBound));
  return { initialState: initial.name, known: initial.known, facts, instances, splits, hasTwinCopies, isCut };
}
