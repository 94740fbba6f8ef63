// The IF file as a theory needs it: checked against the signature, and with its operators renamed.
import type { IfCondition, IfFile, IfTerm, IfType } from '@avispa/if';
import { type Diagnostic, inTextOrder } from '@avispa/source';
import { userSymbol } from '@avispa/terms';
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

/** Replaces every message, inner ones first. */
export function withMessages(file: IfFile, replace: (message: IfTerm) => IfTerm): IfFile {
  const inside = (term: IfTerm): IfTerm => ({ ...term, args: term.args.map((arg) => replace(inside(arg))) });
  const tests = (conditions: readonly IfCondition[]): IfCondition[] => conditions.map((condition) => ({ ...condition, atom: inside(condition.atom) }));
  return {
    ...file,
    inits: file.inits?.map((state) => ({ ...state, facts: state.facts.map(inside) })),
    rules: file.rules?.map((rule) => ({ ...rule, left: rule.left.map(inside), conditions: tests(rule.conditions), right: rule.right.map(inside) })),
    attackStates: file.attackStates?.map((state) => ({ ...state, facts: state.facts.map(inside), conditions: tests(state.conditions) })),
  };
}

/** IF allows a sum of any number of summands, which is nested to the right. */
function renamedMessage(message: IfTerm): IfTerm {
  const { name, args } = message;
  if (args.length === 0) return message;
  return name === 'xor' ? args.reduceRight((rest, summand) => ({ name: userSymbol(name), args: [summand, rest] })) : { ...message, name: userSymbol(name) };
}

const renamedType = (type: IfType): IfType =>
  type.kind === 'named' && type.args.length > 0 ? { kind: 'named', name: userSymbol(type.name), args: type.args.map(renamedType) } : type;

export function withUserSymbols(file: IfFile): IfFile {
  return { ...withMessages(file, renamedMessage), types: file.types?.map((declaration) => ({ ...declaration, type: renamedType(declaration.type) })) };
}
