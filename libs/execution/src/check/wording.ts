// Values, patterns and conditions as a modeller would write them.
import type { Condition, Fact, Rule } from '@avispa/if';
import { printActor, printTerm, transitionToJson, type JsonAct } from '@avispa/report';
import { nameInRule } from '@avispa/rules';
import { application, constant, foldTerm, MESSAGE, shapeOf, variablesOf, type Term, type Type, type Variable } from '@avispa/terms';
import { actorOf } from '../names';

/** Keeps the order of arguments, so that a place in the term is the same place in its text. */
export function mapAtoms(term: Term, name: (atom: Exclude<Term, { kind: 'application' }>) => string): Term {
  return foldTerm<Term>(term, (part, mapped) =>
    (part.kind === 'application' ? application(part.symbol, part.args.map(mapped)) : constant(name(part), MESSAGE)));
}

/** The translator's stand-in for a variable that has no value. */
export const isUnset = (term: Term): boolean => term.kind === 'constant' && term.origin === 'declared' && term.name.startsWith('dummy_');

/** The translator calls `X` so where the transition also has `X'`. */
export const isOverwritten = ({ name }: Variable): boolean => name.startsWith('Dummy_');

export const nameInModel = ({ name }: Variable): string => name.replace(/^Dummy_/, '');

export const heldVariables = ({ left }: Rule): Set<Variable> => variablesOf(left.facts.filter(({ symbol }) => symbol.startsWith('state_')));

export function printAsWritten(term: Term, rule: Rule): string {
  const held = heldVariables(rule);
  return printTerm(mapAtoms(term, (atom) => (atom.kind === 'constant' ? atom.name : nameInModel(atom) + (held.has(atom) ? '' : "'"))));
}

export const printType = (type: Type): string => printTerm(shapeOf('', type, (_, leaf) => constant(leaf.name, MESSAGE)));

export function actOf(rule: Rule, local?: Fact): JsonAct {
  const actor = local && actorOf(local);
  return { ...transitionToJson(rule.name, rule.origin), agent: actor ? printTerm(actor.agent) : null, instance: actor ? printTerm(actor.instance) : null };
}

export const printInstance = (local: Fact): string => printActor({ rule: 'system', actor: actorOf(local) });

/** A variable of a compound type is taken apart, and its parts are numbered after the thread and the step. */
const isPartOfShape = ({ name }: Variable): boolean => /@\d+\.\d+\./.test(name);

/** Numbers fresh values as they are first shown. A value that is yet to be received gets a prime, and a part of one shows its type. */
export class ValueNames {
  private readonly numbers = new Map<Term, number>();

  named(term: Term): Term {
    return mapAtoms(term, (atom) => {
      if (atom.kind === 'variable') return isPartOfShape(atom) ? `<${atom.type.name}>` : `${nameInRule(atom)}'`;
      if (atom.origin !== 'fresh') return atom.name;
      if (!this.numbers.has(atom)) this.numbers.set(atom, this.numbers.size + 1);
      return `${nameInRule(atom)}(${this.numbers.get(atom)})`;
    });
  }

  readonly print = (term: Term): string => printTerm(this.named(term));
}

export function printFact(fact: Fact, print: (term: Term) => string): string {
  return fact.symbol === 'contains' ? `in(${fact.args.map(print).join(',')})` : print(fact);
}

export function printCondition(condition: Condition, print: (term: Term) => string): string {
  if (condition.kind === 'absent') return `not(${printFact(condition.fact, print)})`;
  if (condition.kind === 'unknown') return `not(iknows(${print(condition.message)}))`;
  const [left, right] = [print(condition.left), print(condition.right)];
  return { equal: `${left} = ${right}`, notEqual: `${left} /= ${right}`, leq: `${left} <= ${right}`, notLeq: `not(${left} <= ${right})` }[condition.kind];
}
