// Operations on IF terms. Assignments share subterms, so a walk that may meet one twice remembers what it has seen.
import type { IfCondition, IfTerm } from '@avispa/if';

export const term = (name: string, ...args: IfTerm[]): IfTerm => ({ name, args });

export const INTRUDER: IfTerm = { name: 'i', args: [] };

export const holds = (atom: IfTerm): IfCondition => ({ negated: false, atom });

export const fails = (atom: IfTerm): IfCondition => ({ negated: true, atom });

/** Joins to the right: `A.B.C` is `pair(A,pair(B,C))`. */
export const joined = (operator: string, parts: readonly IfTerm[]): IfTerm => parts.reduceRight((right, left) => term(operator, left, right));

export const isVariable = ({ name }: IfTerm): boolean => /^[A-Z]/.test(name);

export const sameTerm = (a: IfTerm, b: IfTerm): boolean =>
  a === b || (a.name === b.name && a.args.length === b.args.length && a.args.every((arg, index) => sameTerm(arg, b.args[index])));

export const includesTerm = (terms: readonly IfTerm[], wanted: IfTerm): boolean => terms.some((candidate) => sameTerm(candidate, wanted));

export function distinctTerms(terms: readonly IfTerm[]): IfTerm[] {
  const keyOf = ({ name, args }: IfTerm): string => `${name}(${args.map(keyOf).join()})`;
  return [...new Map(terms.map((member) => [keyOf(member), member])).values()];
}

/** The names of all variables and constants, in the order in which they first occur. */
export function atomsOf(terms: readonly IfTerm[]): Set<string> {
  const names = new Set<string>();
  const seen = new Set<IfTerm>();
  const visit = (current: IfTerm): void => {
    if (current.args.length === 0) names.add(current.name);
    else if (!seen.has(current) && seen.add(current)) current.args.forEach(visit);
  };
  terms.forEach(visit);
  return names;
}

export const variablesOf = (terms: readonly IfTerm[]): string[] => [...atomsOf(terms)].filter((name) => isVariable(term(name)));

export function substitute(root: IfTerm, valueOf: (name: string) => IfTerm | undefined): IfTerm {
  const done = new Map<IfTerm, IfTerm>();
  const visit = (current: IfTerm): IfTerm => {
    if (current.args.length === 0) return valueOf(current.name) ?? current;
    const result = done.get(current) ?? { name: current.name, args: current.args.map(visit) };
    done.set(current, result);
    return result;
  };
  return visit(root);
}

/** How many characters the terms have when they are written out, and how deep they are. */
export function measure(terms: readonly IfTerm[]): { size: number; depth: number } {
  const known = new Map<IfTerm, { size: number; depth: number }>();
  const ofList = (list: readonly IfTerm[]): { size: number; depth: number } => {
    const total = { size: list.length === 0 ? 0 : 1, depth: 1 };
    for (const member of list) {
      const part = known.get(member) ?? ofList(member.args);
      known.set(member, part);
      total.size += member.name.length + part.size + 1;
      total.depth = Math.max(total.depth, part.depth + 1);
    }
    return total;
  };
  return ofList(terms);
}
