// Dolev-Yao deduction on ground messages: take apart all that can be opened, then build from the parts.
import type { Bag, Universe, Value } from './values';

const PUBLIC_OPERATORS = ['pair', 'crypt', 'scrypt', 'apply'];

/** `known` must be closed under `analyse`. */
export function canBuild(known: ReadonlySet<Value>, message: Value): boolean {
  return known.has(message) || (PUBLIC_OPERATORS.includes(message.symbol) && message.args.every((part) => canBuild(known, part)));
}

/** All that he can take out of the messages. Of a set or map that he has, he reads the members that `facts` give it. */
export function analyse(messages: Iterable<Value>, facts: Bag, universe: Universe): Bag {
  const known = new Set(messages);
  const contentOf = ({ symbol, args }: Value): readonly Value[] => {
    if (symbol === 'pair') return args;
    if (symbol === 'scrypt') return canBuild(known, args[0]) ? [args[1]] : [];
    return symbol === 'crypt' && canBuild(known, universe.inverse(args[0])) ? [args[1]] : [];
  };
  for (let size = -1; size !== known.size; ) {
    size = known.size;
    for (const { symbol, args } of facts.members) if (symbol === 'in' && known.has(args[1])) known.add(args[0]);
    for (const message of known) for (const part of contentOf(message)) known.add(part);
  }
  // Pairs say nothing beyond their parts, and would tell equal states apart.
  return universe.bag([...known].filter(({ symbol }) => symbol !== 'pair'));
}
