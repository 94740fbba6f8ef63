// What makes an IF file meaningless, or gives it a meaning that the back-ends would silently get wrong.
import { inTextOrder, type Diagnostic } from '@avispa/source';
import { boundBy, occurrences, unboundIn, unboundOnRight } from './binding';
import { declaredTypes } from './declarations';
import { faultAt, type Place } from './faults';
import { isTest, OPERATOR_ARITY, PREDICATE_ARITY } from './symbols';
import type { IfCondition, IfFile, IfInitialState, IfRule, IfTerm } from './syntax';

function checkArity(term: IfTerm, wanted: number | undefined): Diagnostic[] {
  const given = term.args.length;
  // Published models have sums of one summand and of three.
  if (wanted === undefined || given === wanted || term.name === 'xor') return [];
  return [faultAt(term, 'wrong-arity', `${term.name} takes ${wanted === 1 ? '1 argument' : `${wanted} arguments`}, but has ${given}.`)];
}

function checkAtom(atom: IfTerm): Diagnostic[] {
  if (!/^[a-z]/.test(atom.name) || OPERATOR_ARITY.has(atom.name)) {
    return [faultAt(atom, 'message-as-fact', 'A message stands where a fact belongs.', "For the intruder's knowledge, write iknows(...).")];
  }
  const operators = occurrences(atom.args).filter(({ args }) => args.length > 0);
  return [...checkArity(atom, PREDICATE_ARITY.get(atom.name)), ...operators.flatMap((term) => checkArity(term, OPERATOR_ARITY.get(term.name)))];
}

function checkFact(fact: IfTerm): Diagnostic[] {
  return isTest(fact) ? [faultAt(fact, 'condition-as-fact', `${fact.name} is a condition; a state cannot hold it.`)] : checkAtom(fact);
}

function checkPattern(facts: readonly IfTerm[], conditions: readonly IfCondition[]): Diagnostic[] {
  const comparisons = conditions.filter(({ negated, atom }) => !negated && atom.name === 'leq').map(({ atom }) => atom);
  return [
    ...facts.flatMap(checkFact),
    ...conditions.flatMap(({ atom }) => checkAtom(atom)),
    ...unboundIn(comparisons, boundBy(facts, conditions)).map((use) =>
      faultAt(use, 'unbound-variable', `${use.name} is compared, but no fact gives it a value.`)),
  ];
}

function checkRule(rule: IfRule): Diagnostic[] {
  const { name, left, conditions, exists, right } = rule;
  const bound = boundBy(left, conditions);
  return [
    ...checkPattern(left, conditions),
    ...right.flatMap(checkFact),
    ...exists.filter((fresh) => bound.includes(fresh)).map((fresh) =>
      faultAt(rule, 'fresh-variable-bound', `${fresh} is to be fresh, but the left-hand side of ${name} gives it a value.`)),
    ...unboundOnRight(rule).map((use): Diagnostic => ({
      ...faultAt(use, 'taken-as-fresh', `Nothing gives ${use.name} a value in ${name}, so it is taken to be fresh.`),
      severity: 'warning',
      hint: 'Match it on the left-hand side, or list it after exists.',
    })),
  ];
}

function checkInitialState({ facts }: IfInitialState): Diagnostic[] {
  return [
    ...facts.flatMap(checkFact),
    ...unboundIn(facts, []).map((use) => faultAt(use, 'variable-in-initial-state', `An initial state cannot hold the variable ${use.name}.`)),
  ];
}

function checkDistinct(entries: readonly Place[], kind: string): Diagnostic[] {
  const seen = new Set<string>();
  return entries
    .filter(({ name }) => seen.has(name) || !seen.add(name))
    .map((entry) => faultAt(entry, 'duplicate-name', `There is already ${kind} named ${entry.name}.`));
}

/** Ignoring these would analyse another problem than the one that was written. */
function checkPreludeParts({ signature = [], equations = [], intruder = [] }: IfFile): Diagnostic[] {
  const refuse = (place: Place, what: string): Diagnostic =>
    faultAt(place, 'not-supported', `A specification cannot add ${what} to those of the prelude.`);
  return [
    ...signature.flatMap((entry) =>
      entry.kind === 'supertype' && entry.supertype !== 'message' ? [refuse({ name: entry.supertype, offset: entry.offset }, 'supertypes')] : []),
    ...equations.slice(0, 1).map(({ left }) => refuse(left, 'equations')),
    ...intruder.slice(0, 1).map((rule) => refuse(rule, 'intruder rules')),
  ];
}

export function checkSpecification(file: IfFile): Diagnostic[] {
  const { inits = [], rules = [], attackStates = [] } = file;
  const hint = 'Add "section inits:" with an initial_state.';
  return inTextOrder([
    ...(inits.length > 0 ? [] : [faultAt({ name: '' }, 'missing-inits', 'The specification has no initial state.', hint)]),
    ...checkPreludeParts(file),
    ...declaredTypes(file).conflicts,
    ...checkDistinct(inits, 'an initial state'),
    ...checkDistinct(rules, 'a step'),
    ...checkDistinct(attackStates, 'an attack state'),
    ...inits.flatMap(checkInitialState),
    ...rules.flatMap(checkRule),
    ...attackStates.flatMap(({ facts, conditions }) => checkPattern(facts, conditions)),
  ]);
}
