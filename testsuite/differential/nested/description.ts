// A planted attack in a few lines, in a notation close to HLPSL.
import type { Rule } from '@avispa/if';
import { hasSymbol, type Term } from '@avispa/terms';
import { theoryText } from '../case-file';
import { inFixedOrder, PUBLIC_ATOMS } from './ground-terms';
import type { NestedAttack } from './index';

export function shown(term: Term): string {
  if (term.kind !== 'application') return term.name;
  const closed = (part: Term): string => (hasSymbol(part, 'pair') ? `(${shown(part)})` : shown(part));
  const listed = (parts: readonly Term[]): string => inFixedOrder(parts).map(shown).join(',');
  const [first, ...rest] = term.args;
  switch (term.symbol) {
    case 'pair':
      return `${closed(first)}.${shown(rest[0])}`;
    case 'scrypt':
      return `{${shown(rest[0])}}_${closed(first)}`;
    case 'apply':
      return `${shown(first)}(${shown(rest[0])})`;
    case 'xor':
      return term.args.length === 0 ? 'zero' : `xor(${listed(term.args)})`;
    case 'exp':
      return `exp(${shown(first)},${listed(rest)})`;
    default:
      return `${term.symbol}(${term.args.map(shown).join(',')})`;
  }
}

function ruleLine({ name, left, fresh, sent }: Rule): string {
  const actions = [
    ...left.known.map((pattern) => `receives ${shown(pattern)}`),
    ...left.conditions.flatMap((guard) => (guard.kind === 'equal' ? [`checks ${shown(guard.left)} = ${shown(guard.right)}`] : [])),
    ...fresh.map((nonce) => `makes ${nonce.name}`),
    ...sent.map((message) => `sends ${shown(message)}`),
  ];
  return `${name}: ${actions.join('; ')}`;
}

export function describeAttack({ seed, theory, problem, plot, witness }: NestedAttack): string {
  const values = plot.roles.flatMap(({ planted, original }) => {
    const variables = [...(original?.planted ?? planted).keys()];
    const instance = original ? ' in a second instance' : '';
    return [...planted.values()].map((value, slot) => `${variables[slot].name}: ${variables[slot].type.name} = ${shown(value)}${instance}`);
  });
  const lines = [
    `known: ${[...PUBLIC_ATOMS, ...plot.known].map(shown).join(', ')}`,
    ...problem.rules.map(ruleLine),
    `s leaks by ${witness.steps.map(({ rule }) => rule).join(', ')} with ${values.join('; ')}`,
  ];
  return [`Seed ${seed} (${theoryText(theory)})`, ...lines.map((line) => `  ${line}`)].join('\n');
}
