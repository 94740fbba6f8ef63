import type {
  Action,
  Application,
  Assignment,
  Composition,
  Condition,
  Expression,
  Formula,
  Goal,
  Role,
  RoleCall,
  SetUpdate,
  Transition,
  Variable,
} from './syntax';

function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'variable':
    case 'constant':
      return [];
    case 'application':
      return [expression.callee, ...expression.args];
    case 'set':
      return expression.members;
    case 'cons':
    case 'delete':
      return [expression.element, expression.set];
    case 'pair':
      return [expression.left, expression.right];
    case 'encryption':
      return [expression.body, expression.key];
    case 'inverse':
      return [expression.key];
  }
}

/** The expressions and all their parts, in the order of the text. */
export function subexpressions(roots: readonly Expression[]): Expression[] {
  const found: Expression[] = [];
  const visit = (expression: Expression): void => {
    found.push(expression);
    childrenOf(expression).forEach(visit);
  };
  roots.forEach(visit);
  return found;
}

export const variablesIn = (roots: readonly Expression[]): Variable[] => subexpressions(roots).filter((part) => part.kind === 'variable');

export const isSetUpdate = (expression: Expression): expression is SetUpdate => expression.kind === 'cons' || expression.kind === 'delete';

/** The values that a condition looks at. The name of a channel or fact is not among them. */
export function operandsOfCondition({ test }: Condition): readonly Expression[] {
  if (test.kind === 'application') return test.args;
  return test.kind === 'member' ? [test.element, test.set] : [test.left, test.right];
}

/** The values that an action computes. Neither its target nor the name of a channel or fact is among them. */
export function operandsOfAction(action: Action): readonly Expression[] {
  if (action.kind === 'application') return action.args;
  return action.kind === 'assignment' ? [action.value] : [];
}

export const operandsOfTransition = ({ conditions, actions }: Transition): Expression[] => [
  ...conditions.flatMap(operandsOfCondition),
  ...actions.flatMap(operandsOfAction),
];

export const transitionsOf = (role: Role): readonly Transition[] => (role.kind === 'basic' ? role.transitions : []);

/** The uses of channels and facts among conditions. */
export const testedFacts = (conditions: readonly Condition[]): Application[] =>
  conditions.flatMap(({ test }) => (test.kind === 'application' ? [test] : []));

/** The uses of channels and facts among actions. */
export const statedFacts = (actions: readonly Action[]): Application[] => actions.filter((action) => action.kind === 'application');

/** The actions of all transitions. */
export const actionsOf = (role: Role): Action[] => transitionsOf(role).flatMap(({ actions }) => actions);

/** The uses of channels and facts in `init` and to the right of the arrows. */
export const factsStatedBy = (role: Role): Application[] => statedFacts([...role.init, ...actionsOf(role)]);

export const assignmentsIn = (actions: readonly Action[]): Assignment[] => actions.filter((action) => action.kind === 'assignment');

/** A composition and all that it is made of; nothing for a basic role. */
export function componentsOf(role: Role): Composition[] {
  const within = (part: Composition): Composition[] => {
    if (part.kind === 'call') return [part];
    return [part, ...(part.kind === 'group' ? part.parts.flatMap(within) : within(part.body))];
  };
  return role.kind === 'composed' ? within(role.composition) : [];
}

export const callsOf = (role: Role): RoleCall[] => componentsOf(role).filter((part) => part.kind === 'call');

/** The values that are computed once, when the role is instantiated. */
export function initialOperands(role: Role): Expression[] {
  const ofComponent = (part: Composition): readonly Expression[] => {
    if (part.kind === 'call') return part.args;
    return part.kind === 'indexed' ? [part.pattern, part.set] : [];
  };
  return [...role.init.flatMap(operandsOfAction), ...role.intruderKnowledge, ...componentsOf(role).flatMap(ofComponent)];
}

export const operandsOfRole = (role: Role): Expression[] => [
  ...initialOperands(role),
  ...role.accept.flatMap(operandsOfCondition),
  ...transitionsOf(role).flatMap(operandsOfTransition),
];

function conditionsOfFormula(formula: Formula): Condition[] {
  if (formula.kind === 'condition') return [formula.condition];
  return formula.kind === 'unary' ? conditionsOfFormula(formula.operand) : [formula.left, formula.right].flatMap(conditionsOfFormula);
}

/** The atoms of the temporal formulas. */
export const conditionsOfGoals = (goals: readonly Goal[]): Condition[] =>
  goals.flatMap((goal) => (goal.kind === 'temporal' ? conditionsOfFormula(goal.always) : []));

export const operandsOfGoals = (goals: readonly Goal[]): Expression[] =>
  goals.flatMap((goal) => (goal.kind === 'temporal' ? conditionsOfFormula(goal.always).flatMap(operandsOfCondition) : [goal.id]));
