// Writes a problem as IF, so that a failure can be kept and given to the executables.
import type { Condition, Pattern, Problem, Rule } from '@avispa/if';
import { type Term, variablesOf } from '@avispa/terms';
import { partsOfProblem, termsIn, termsOfRule } from './problems';

export function termText(term: Term): string {
  if (term.kind !== 'application') return term.name;
  const { symbol } = term;
  const args = term.args.map(termText);
  if (symbol !== 'xor' && symbol !== 'exp') return `${symbol}(${args.join(',')})`;
  // Sorted, so that the text does not depend on when the process first met each term.
  const sorted = symbol === 'xor' ? args.sort() : [args[0], ...args.slice(1).sort()];
  // IF has no name for the zero, and these operators take two arguments.
  return args.length === 0 ? 'xor(i,i)' : sorted.reduce((left, right) => `${symbol}(${left},${right})`);
}

function conditionText(condition: Condition): string {
  if (condition.kind === 'absent') return `not(${termText(condition.fact)})`;
  if (condition.kind === 'unknown') return `not(iknows(${termText(condition.message)}))`;
  const sides = `(${termText(condition.left)},${termText(condition.right)})`;
  return { equal: `equal${sides}`, notEqual: `not(equal${sides})`, leq: `leq${sides}`, notLeq: `not(leq${sides})` }[condition.kind];
}

function stateText(facts: readonly Term[], known: readonly Term[]): string {
  return [...facts.map(termText), ...known.map((message) => `iknows(${termText(message)})`)].join('.\n ');
}

function patternText({ facts, known, conditions }: Pattern): string {
  return [stateText(facts, known), ...conditions.map(conditionText)].join(' &\n ');
}

const variableList = (terms: readonly Term[]): string => [...variablesOf(terms)].map(({ name }) => name).join(',');

function ruleText(rule: Rule): string {
  const arrow = rule.fresh.length > 0 ? `=[exists ${variableList(rule.fresh)}]=>` : '=>';
  return `step ${rule.name} (${variableList(termsOfRule(rule))}) :=\n ${patternText(rule.left)}\n${arrow}\n ${stateText(rule.produced, rule.sent)}`;
}

function declarations(problem: Problem): string {
  const names = new Map<string, string[]>();
  for (const part of partsOfProblem(problem)) {
    if (part.kind !== 'application') names.set(part.type.name, [...(names.get(part.type.name) ?? []), part.name]);
  }
  return [...names].map(([type, members]) => `${members.join(', ')}: ${type}`).join('\n');
}

export function ifText(problem: Problem): string {
  const paragraphs = [
    'section signature:',
    'section types:',
    declarations(problem),
    'section inits:',
    ...problem.initialStates.map(({ name, facts, known }) => `initial_state ${name} :=\n ${stateText(facts, known)}`),
    'section rules:',
    ...problem.rules.map(ruleText),
    'section properties:',
    'section attack_states:',
    ...problem.attackStates.map(({ name, pattern }) => `attack_state ${name} (${variableList(termsIn(pattern))}) :=\n ${patternText(pattern)}`),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
