import { atomic, typeOf, type Formula, type TemporalGoal } from '@avispa/hlpsl';
import type { IfAttackState, IfCondition, IfFormula, IfTerm } from '@avispa/if';
import { checkCompared } from '../comparisons';
import type { Context } from '../context';
import { toAtom, type Place } from '../expressions';
import { distinctTerms, INTRUDER, term, variablesOf } from '../terms';
import type { TranslatedGoal } from './translated-goal';
import { atomsOfFormula, MAX_ATTACK_STATES, violationsOf } from './violations';

function toIfFormula(root: Formula, { model: { globalScope: scope }, vocabulary }: Context): IfFormula {
  const place: Place = { scope, vocabulary, variable: (use) => vocabulary.variable(use.name, typeOf(use, scope)) };
  let requests = 0;
  const anyInstance = (): IfTerm => vocabulary.ownVariable(`SID${++requests}`, atomic('nat'));
  const convert = (formula: Formula): IfFormula => {
    if (formula.kind === 'unary') return { kind: 'unary', operator: formula.operator, operand: convert(formula.operand) };
    if (formula.kind === 'binary')
      return { kind: 'binary', operator: formula.operator, left: convert(formula.left), right: convert(formula.right) };
    const operand: IfFormula = { kind: 'atom', atom: toAtom(formula.condition.test, place, anyInstance) };
    return formula.condition.negated ? { kind: 'unary', operator: '~', operand } : operand;
  };
  return convert(root);
}

function toAttackState(name: string, variables: readonly string[], literals: readonly IfCondition[]): IfAttackState {
  const isFact = ({ negated, atom }: IfCondition): boolean => !negated && atom.name !== 'equal' && atom.name !== 'leq';
  const facts = distinctTerms(literals.filter(isFact).map(({ atom }) => atom));
  // An attack state needs a fact, and this one is always there.
  return {
    name,
    variables,
    facts: facts.length > 0 ? facts : [term('iknows', INTRUDER)],
    conditions: literals.filter((literal) => !isFact(literal)),
  };
}

function checkComparisons(literals: readonly IfCondition[], { span }: TemporalGoal, { report }: Context): void {
  const required = literals.filter(({ negated }) => !negated).map(({ atom }) => atom);
  const bound = new Set(variablesOf(required.filter(({ name }) => name !== 'leq')));
  for (const atom of required) checkCompared(atom, bound, span, report);
}

/** Each with its hint. */
const OBSTACLES = {
  'needs-the-past': [
    'This formula depends on earlier states, which the back-ends do not keep',
    '<-> can be checked on facts that no transition consumes.',
  ],
  'too-many': [`This formula can be violated in more than ${MAX_ATTACK_STATES} ways`, 'Split it into several goals.'],
  'needs-one-value': [
    'This conclusion asks for one value that serves several of its parts',
    'Name that value in the premise, or join the parts into one fact.',
  ],
} as const;

/** `consumed` names the facts that can disappear. */
export function translateTemporalGoal(goal: TemporalGoal, number: number, consumed: ReadonlySet<string>, context: Context): TranslatedGoal {
  const name = `ltl_${number}`;
  const always = toIfFormula(goal.always, context);
  const variables = variablesOf(atomsOfFormula(always));
  const violations = violationsOf(always, consumed);
  const translated = { goal, fileSuffix: `ltl-${number}`, property: { name, variables, always } };
  if (typeof violations !== 'string') {
    for (const literals of violations) checkComparisons(literals, goal, context);
    return { ...translated, attackStates: violations.map((literals, index) => toAttackState(`${name}_${index + 1}`, variables, literals)) };
  }
  const [obstacle, hint] = OBSTACLES[violations];
  context.report('unsupported-formula', goal.span, `${obstacle}, so it is translated but cannot be checked.`, hint);
  return { ...translated, attackStates: [] };
}
