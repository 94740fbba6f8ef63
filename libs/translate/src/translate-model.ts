// From a checked model to IF: the scenario gives the initial state, the roles that honest agents play give the rules.
import {
  checkStoredResults, EVENTS, groupBy, observedBy, testedFacts, transitionsOf, type Application, type Model, type Report,
} from '@avispa/hlpsl';
import type { IfFile, IfRule } from '@avispa/if';
import type { SourceText } from '@avispa/source';
import { findApproximations } from './approximations';
import type { Context } from './context';
import { translateMacroGoal } from './goals/macro-goals';
import { translateTemporalGoal } from './goals/temporal-goals';
import type { TranslatedGoal } from './goals/translated-goal';
import { atomsOfFormula, consumedFacts } from './goals/violations';
import { Budget } from './limits';
import { mapUseOf } from './rules/maps';
import { roleFrame, stateSignature, type RoleFrame } from './rules/role-frame';
import { transitionRules } from './rules/transition-rules';
import { checkScenario } from './scenario/check-instances';
import { initialState } from './scenario/initial-state';
import { instantiate, type Scenario } from './scenario/instantiate';
import { atomsOf } from './terms';
import { Vocabulary } from './vocabulary';

interface Part {
  readonly suffix: string;
  readonly file: IfFile;
}

export interface Translation {
  /** The IF with all goals. */
  readonly file: IfFile;
  /** One IF for each goal, holding only the events that the goal looks at. `suffix` is such as `secrecy-na`. */
  readonly split: () => Part[];
}

/** In the order in which the roles are first played. */
function framesOf(context: Context, scenario: Scenario): RoleFrame[] {
  const byRole = groupBy(scenario.instances, ({ role }) => role);
  const mapUse = mapUseOf(context.model, scenario);
  let sets = 0;
  return [...byRole].map(([role, instances]) => {
    const frame = roleFrame(context, role, instances, mapUse, sets);
    checkStoredResults(role, frame.scope, (name) => !frame.maps.has(name), context.report);
    sets += frame.setVariables.size;
    return frame;
  });
}

/** A goal that is stated twice is kept once. */
function translateGoals(context: Context, rules: readonly IfRule[]): TranslatedGoal[] {
  const consumed = consumedFacts(rules);
  let formulas = 0;
  const goals = context.model.specification.goals.map((goal) =>
    (goal.kind === 'temporal' ? translateTemporalGoal(goal, ++formulas, consumed, context) : translateMacroGoal(goal, context.vocabulary)));
  return [...new Map(goals.map((goal) => [goal.property.name, goal])).values()];
}

/** An event matters if a goal looks at it or a transition tests for it. Without goals, all are kept. */
function eventFilter(model: Model, goals: readonly TranslatedGoal[]): (clause: Application) => boolean {
  const conditions = [...model.roles.values()].flatMap(transitionsOf).flatMap((transition) => transition.conditions);
  const tested = new Set(testedFacts(conditions).map(({ callee }) => callee.name));
  const isObserved = observedBy(goals.map(({ goal }) => goal));
  return (clause) => {
    const { name } = clause.callee;
    return goals.length === 0 || !EVENTS.has(name) || tested.has(name) || isObserved(clause);
  };
}

export function translateModel(model: Model, source: SourceText, title: string, report: Report): Translation {
  const context: Context = { model, vocabulary: new Vocabulary(model), budget: new Budget(), report };
  const scenario = instantiate(context);
  checkScenario(context, scenario);
  const frames = framesOf(context, scenario);
  const init = initialState(context, scenario);
  const drafts = frames.flatMap((frame) => frame.role.transitions.flatMap((transition) => transitionRules(frame, transition, source)));
  const rulesFor = (goals: readonly TranslatedGoal[]): IfRule[] => {
    const isWanted = eventFilter(model, goals);
    return drafts.map((draft, index) => draft(`step_${index}`, isWanted));
  };
  const allGoals = translateGoals(context, rulesFor([]));
  const approximations = findApproximations(context);

  const fileFor = (goals: readonly TranslatedGoal[]): IfFile => {
    const rules = rulesFor(goals);
    const properties = goals.map(({ property }) => property);
    const terms = [
      ...init.facts,
      ...rules.flatMap(({ left, conditions, right }) => [...left, ...conditions.map(({ atom }) => atom), ...right]),
      ...properties.flatMap(({ always }) => atomsOfFormula(always)),
    ];
    return {
      title,
      approximations,
      signature: frames.map(stateSignature).reverse(),
      types: context.vocabulary.declarations(atomsOf(terms)),
      inits: [init],
      rules,
      ...(goals.length === 0 ? {} : { properties, attackStates: goals.flatMap(({ attackStates }) => attackStates) }),
    };
  };
  // Made on demand, so that many goals do not multiply the memory.
  const partFor = (goal: TranslatedGoal): Part => ({ suffix: goal.fileSuffix, get file() { return fileFor([goal]); } });
  return { file: fileFor(allGoals), split: () => allGoals.map(partFor) };
}
