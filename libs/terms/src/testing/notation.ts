import { compose } from '../normal-form';
import { constant, type Term, variable } from '../term';
import { basicType, MESSAGE } from '../types';

/**
 * Reads prefix notation for tests. Constants are of type text. Variables that start with T are of type text,
 * and the others of type message.
 */
export function term(text: string): Term {
  const tokens = text.match(/\w+|[(),]/g) ?? [];
  const next = (): Term => {
    const name = tokens.shift() as string;
    if (tokens[0] !== '(') {
      return /^[A-Z]/.test(name) ? variable(name, name.startsWith('T') ? basicType('text') : MESSAGE) : constant(name, basicType('text'));
    }
    const args: Term[] = [];
    while (tokens.shift() !== ')') if (tokens.at(0) !== ')') args.push(next());
    return compose(name, args);
  };
  return next();
}

export function show(shown: Term): string {
  return shown.kind === 'application' ? `${shown.symbol}(${shown.args.map(show).join(',')})` : shown.name;
}
