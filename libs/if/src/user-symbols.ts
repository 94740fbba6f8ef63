// An IF file with its operators and constants as a theory file means them.
import { userSymbol } from '@avispa/terms';
import type { IfCondition, IfFile, IfTerm, IfType } from './syntax';

/** Replaces every message, inner ones first. */
function withMessages(file: IfFile, replace: (message: IfTerm) => IfTerm): IfFile {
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

/** Puts the built-in zero of xor in the place of the constant that a theory file has for it. */
export function withZero(file: IfFile, zero: string | undefined): IfFile {
  return withMessages(file, (message) => (message.args.length === 0 && message.name === zero ? { name: 'xor', args: [message, message] } : message));
}
