// Terms written as IF. Names that start with `new` are fresh constants, and those that start with `own` invented ones.
import { parseIf, type IfTerm } from '@avispa/if';
import { basicType, compose, constant, MESSAGE, variable, type Term, type Type } from '@avispa/terms';

/** The types by which the tests' problems declare their names. */
export const TYPES = 'section types: A, B, a, b: agent  N, T, n, m: text  K, ka, kb: public_key  S, 0, 1, 2, 10: nat';

const declared = parseIf(TYPES).result!.types!;

function typeOf(name: string): Type {
  const type = declared.find(({ names }) => names.includes(name))?.type;
  return type?.kind === 'named' ? basicType(type.name) : MESSAGE;
}

function convert({ name, args }: IfTerm): Term {
  if (args.length > 0) return compose(name, args.map(convert));
  if (/^[A-Z]/.test(name)) return variable(name, typeOf(name));
  if (/^(new|own)/.test(name)) return constant(name, basicType('text'), name.startsWith('new') ? 'fresh' : 'invented');
  return constant(name, typeOf(name));
}

export const terms = (list: string): Term[] => parseIf(`section inits: initial_state s := list(${list})`).result!.inits![0].facts[0].args.map(convert);

export const term = (text: string): Term => terms(text)[0];
