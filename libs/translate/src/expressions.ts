// From expressions and clauses to terms and facts. What a variable or a set stands for depends on the place.
import {
  atomic, carriesMessage, encryptionUnder, functionTypeOf, typeOf,
  type Application, type Expression, type Scope, type SetLiteral, type SetUpdate, type Test, type Variable,
} from '@avispa/hlpsl';
import type { IfTerm } from '@avispa/if';
import { joined, term } from './terms';
import type { Vocabulary } from './vocabulary';

export interface Place {
  readonly scope: Scope;
  readonly vocabulary: Vocabulary;
  readonly variable: (variable: Variable) => IfTerm;
  /** Absent where the syntax allows no sets. */
  readonly set?: (expression: SetLiteral | SetUpdate) => IfTerm;
  /** The value of `Map(Key)`; nothing if the function is not a map. */
  readonly lookUp?: (application: Application, map: IfTerm, keys: readonly IfTerm[]) => IfTerm | undefined;
}

export function toTerm(expression: Expression, place: Place): IfTerm {
  switch (expression.kind) {
    case 'variable':
      return place.variable(expression);
    case 'constant':
      return place.vocabulary.constant(expression.name);
    case 'pair':
      return term('pair', toTerm(expression.left, place), toTerm(expression.right, place));
    case 'encryption': {
      const body = toTerm(expression.body, place);
      return term(encryptionUnder(typeOf(expression.key, place.scope)), toTerm(expression.key, place), body);
    }
    case 'inverse':
      return term('inv', toTerm(expression.key, place));
    case 'application':
      return applicationToTerm(expression, place);
    case 'set':
    case 'cons':
    case 'delete':
      if (place.set === undefined) throw new Error('The parser let a set through where none can stand.');
      return place.set(expression);
  }
}

function applicationToTerm(application: Application, place: Place): IfTerm {
  const { callee } = application;
  const args = application.args.map((argument) => toTerm(argument, place));
  // OFMC reads only sums of two, so longer ones are nested.
  if (callee.name === 'xor') return args.length === 1 ? term('xor', args[0]) : joined('xor', args);
  if (callee.name === 'exp' && args.length > 1) return args.reduce((base, exponent) => term('exp', base, exponent));
  const applied = toTerm(callee, place);
  const entry = functionTypeOf(typeOf(callee, place.scope)) && place.lookUp?.(application, applied, args);
  return entry ?? term('apply', applied, joined('pair', args));
}

/** A request records which instance made it, so that a replay shows as two requests. */
export function toFact(clause: Application, place: Place, instance: () => IfTerm): IfTerm {
  const args = clause.args.map((argument) => toTerm(argument, place));
  if (carriesMessage(clause, place.scope)) return term('iknows', joined('pair', args));
  const { name } = clause.callee;
  if ((name === 'request' || name === 'wrequest') && args.length === 4) return term(name, ...args, instance());
  // The grammar of IF gives every fact an argument.
  return { name: place.vocabulary.factName(name), args: args.length > 0 ? args : [place.vocabulary.placeholder(atomic('message'))] };
}

export function toAtom(test: Test, place: Place, instance: () => IfTerm): IfTerm {
  if (test.kind === 'application') return toFact(test, place, instance);
  if (test.kind === 'member') return term('contains', toTerm(test.element, place), toTerm(test.set, place));
  return term(test.kind === 'equal' ? 'equal' : 'leq', toTerm(test.left, place), toTerm(test.right, place));
}
