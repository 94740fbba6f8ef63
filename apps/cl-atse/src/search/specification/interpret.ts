// Runs each role instance symbolically, once, to get its tree of steps.
import type { Fact, InitialState, Problem } from '@avispa/if';
import { ControlFlow, earlierTwins, mapCondition, type Offer, offersOf, threadingOf, type ThreadRule, WHOLE_SYSTEM } from '@avispa/rules';
import { application, type OverlapBound, substitute, substituteAll, type Substitution, type Term, type Theory, variable, variablesOf } from '@avispa/terms';
import type { Action, Branch, Instance, Specification } from './step';

export interface InterpretOptions {
  readonly theory: Theory;
  /** How often one rule may fire in one instance. */
  readonly loopBound: number;
  readonly overlaps?: OverlapBound;
  readonly checkpoint: () => void;
}

/** Several loops in one role multiply the paths. Past this size, the instance is split up by rule instead. */
const MAX_TREE_SIZE = 400;

class TreeTooLarge extends Error {}

/** Unification may have introduced variables, named after those that they replace. The search must be free to use these names. */
function ownNames(offer: Offer, local: Fact, suffix: string): Substitution {
  const older = variablesOf([local]);
  const introduced = [...variablesOf([...offer.values.values(), ...offer.substitution.values()])].filter((found) => !older.has(found) && !found.name.endsWith(suffix));
  return new Map(introduced.map((found) => [found, variable(found.name + suffix, found.type)]));
}

function actionOf({ source, query, substitution, removed, kept, added, sent, values, fresh }: Offer, renaming: Substitution, endsAtBound: boolean): Action {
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
    added: substituteAll(removed.length > 0 ? [...added, ...kept] : added, renaming),
    sent: sent.map(rename),
    endsAtBound,
  };
}

interface Growth {
  readonly branches: Branch[];
  readonly isCut: boolean;
}

class Interpreter {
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
          return { action: actionOf(offer, renaming, below.isCut), next: below.branches };
        });
      });
      return { branches, isCut };
    };
    return grow(start, []).branches;
  }

  /** A chain of copies of the rule, for which all facts are shared ones. */
  copies(rule: ThreadRule): Instance {
    return { role: rule.rule.origin?.role ?? rule.rule.name, branches: this.tree(() => [rule], WHOLE_SYSTEM) };
  }
}

/** The rule for one instance, with the instance's fact as a shared one, and with the slots filled in that never change. */
function specialised(source: ThreadRule, start: Fact, rules: readonly ThreadRule[]): ThreadRule {
  const isFixed = (slot: number): boolean => rules.every(({ before, after }) => before.args[slot] === after.args[slot]);
  const instance = application(start.symbol, source.before.args.map((arg, slot) => (isFixed(slot) ? start.args[slot] : arg)));
  const { left } = source.rule;
  const rule = { ...source.rule, left: { ...left, conditions: [...left.conditions, { kind: 'equal', left: source.before, right: instance } as const] } };
  return { rule, before: WHOLE_SYSTEM, after: WHOLE_SYSTEM, reads: [source.before, ...source.reads], adds: [source.after, ...source.adds] };
}

export function interpret(problem: Problem, initial: InitialState, options: InterpretOptions): Specification {
  const threading = threadingOf(problem, initial);
  const flow = new ControlFlow(threading.rules, options.theory);
  const interpreter = new Interpreter(options);
  const twins = earlierTwins(problem, initial, threading);
  const instances: Instance[] = [];
  const facts = [...threading.shared];
  const places = new Map<number | undefined, number>();
  threading.threads.forEach((start, thread) => {
    if (start === WHOLE_SYSTEM) return void instances.push(...threading.rules.map((rule) => interpreter.copies(rule)));
    const identity = { role: start.symbol.replace(/^state_/, ''), agent: start.args[0], number: start.args.at(-1) };
    try {
      const branches = interpreter.tree((local) => flow.rulesAt(local), start);
      places.set(thread, instances.push({ ...identity, branches, twin: places.get(twins[thread]) }) - 1);
    } catch (thrown) {
      if (!(thrown instanceof TreeTooLarge)) throw thrown;
      const rules = threading.rules.filter(({ before }) => before.symbol === start.symbol && before.args.length === start.args.length);
      facts.push(start);
      instances.push(...rules.map((rule) => ({ ...interpreter.copies(specialised(rule, start, rules)), ...identity })));
    }
  });
  const reachesBound = ({ action, next }: Branch): boolean => action.endsAtBound || next.some(reachesBound);
  return { initialState: initial.name, known: initial.known, facts, instances, isCut: instances.some(({ branches }) => branches.some(reachesBound)) };
}
