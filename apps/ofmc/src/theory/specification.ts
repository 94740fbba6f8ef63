// The IF file as a theory needs it: checked against the signature, and with the names that it uses.
import type { IfCondition, IfFile, IfTerm, IfType } from '@avispa/if';
import { type Diagnostic, inTextOrder } from '@avispa/source';
import { arityMessage, isPreludeOperator } from '@avispa/theory';

const atomsOf = (conditions: readonly IfCondition[]): IfTerm[] => conditions.map(({ atom }) => atom);

function factsOf({ inits = [], rules = [], attackStates = [] }: IfFile): IfTerm[] {
  return [
    ...inits.flatMap(({ facts }) => facts),
    ...rules.flatMap(({ left, conditions, right }) => [...left, ...atomsOf(conditions), ...right]),
    ...attackStates.flatMap(({ facts, conditions }) => [...facts, ...atomsOf(conditions)]),
  ];
}

const messagesIn = ({ args }: IfTerm): IfTerm[] => args.flatMap((arg) => [arg, ...messagesIn(arg)]);

export interface Vocabulary {
  /** In messages and in compound types. */
  readonly operators: ReadonlySet<string>;
  readonly atoms: ReadonlySet<string>;
}

export function vocabularyOf(file: IfFile): Vocabulary {
  const messages = factsOf(file).flatMap(messagesIn);
  const shapes = (type: IfType): string[] => (type.kind === 'named' && type.args.length > 0 && type.name !== 'set' ? [type.name, ...type.args.flatMap(shapes)] : []);
  const members = (type: IfType): readonly string[] => (type.kind === 'named' ? type.args.flatMap(members) : type.members);
  const named = new Set([...messages.map(({ name }) => name), ...(file.rules ?? []).flatMap(({ exists }) => exists)]);
  const types = (file.types ?? []).filter(({ names }) => names.some((name) => named.has(name))).map(({ type }) => type);
  return {
    operators: new Set([...messages.filter(({ args }) => args.length > 0).map(({ name }) => name), ...types.flatMap(shapes)]),
    atoms: new Set([...messages.filter(({ args }) => args.length === 0).map(({ name }) => name), ...types.flatMap(members)]),
  };
}

export function signatureFaults(file: IfFile, arities: ReadonlyMap<string, number>): Diagnostic[] {
  const fault = ({ name, offset = 0 }: IfTerm, code: string, message: string): Diagnostic => ({ severity: 'error', code, message, span: { start: offset, end: offset + name.length } });
  const isDeclared = ({ name, args }: IfTerm): boolean => args.length > 0 && arities.has(name) && !isPreludeOperator(name);
  const facts = factsOf(file);
  return inTextOrder([
    ...facts.filter(isDeclared).map((fact) => fault(fact, 'message-as-fact', `${fact.name} is an operator of the theory, but stands where a fact belongs.`)),
    ...facts.flatMap(messagesIn).filter(isDeclared).flatMap((term) => {
      const [wanted, given] = [arities.get(term.name) as number, term.args.length];
      return wanted === given ? [] : [fault(term, 'wrong-arity', `In the theory, ${arityMessage(term.name, wanted, given)}`)];
    }),
  ]);
}
