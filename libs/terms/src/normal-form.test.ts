import { describe, expect, test } from '@jest/globals';
import * as fc from 'fast-check';
import { compose, substitute, type Term, type Variable, ZERO } from './index';
import { term } from './testing/notation';

type Tree = string | [string, ...Tree[]];

const { tree } = fc.letrec<{ tree: Tree }>((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('a', 'b', 'c', 'X', 'Y'),
    fc.tuple(fc.constant('inv'), tie('tree')),
    fc.tuple(fc.constantFrom('xor', 'xor', 'exp', 'exp', 'pair'), tie('tree'), tie('tree')),
  ),
}));

const build = (node: Tree): Term => (typeof node === 'string' ? term(node) : compose(node[0], (node.slice(1) as Tree[]).map(build)));

/** Every tree that one equation of the prelude, read in either direction, makes of the node. */
function rewrites(node: Tree, filler: Tree): Tree[] {
  const found: Tree[] = [['inv', ['inv', node]], ['xor', ['xor', filler, filler], node], ['exp', ['exp', node, filler], ['inv', filler]]];
  if (typeof node === 'string') return found;
  const [symbol, left, right] = node;
  if (symbol === 'xor') found.push(['xor', right, left]);
  if (symbol === 'xor' && left[0] === 'xor') found.push(['xor', left[1], ['xor', left[2], right]]);
  if (symbol === 'exp' && left[0] === 'exp') found.push(['exp', ['exp', left[1], right], left[2]]);
  const inner = (node.slice(1) as Tree[]).flatMap((arg, index) => rewrites(arg, filler).map((changed) => node.with(index + 1, changed) as Tree));
  return [...found, ...inner];
}

const PRIME = 2n ** 61n - 1n;
const mix = (left: bigint, right: bigint): bigint => (left * left * left * 7919n + right * right * 104729n + left * right + 12345n) % PRIME;

/** A model of the equations in 64-bit words, written apart from the normal forms: exp adds an odd function of the exponent. */
function meaning(node: Tree): bigint {
  if (typeof node === 'string') return mix(BigInt(node.charCodeAt(0)) ** 9n, 3n);
  const [left, right] = (node.slice(1) as Tree[]).map(meaning);
  const invert = (value: bigint): bigint => BigInt.asUintN(64, 0x9e3779b97f4a7c15n - value);
  if (node[0] === 'inv') return invert(left);
  if (node[0] === 'xor') return left ^ right;
  if (node[0] === 'exp') return BigInt.asUintN(64, left + mix(right, 5n) - mix(invert(right), 5n));
  return mix(left, right);
}

describe('normal forms', () => {
  test('are the same for terms that a chain of equations connects', async () => {
    const walk = fc.array(fc.tuple(fc.nat(), tree), { maxLength: 6 });
    await fc.assert(
      fc.property(tree, walk, (start, steps) => {
        const end = steps.reduce((node: Tree, [choice, filler]) => {
          const options = rewrites(node, filler);
          return options[choice % options.length];
        }, start);
        expect(build(end)).toBe(build(start));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test('are the same only for terms that a model of the equations makes equal', async () => {
    const meanings = new Map<Term, bigint>();
    let coincidences = 0;
    for (const node of await fc.sample(tree, { seed: 2, numRuns: 20_000 })) {
      const earlier = meanings.get(build(node));
      if (earlier !== undefined && typeof node !== 'string') coincidences++;
      expect(earlier ?? meaning(node)).toBe(meaning(node));
      meanings.set(build(node), meaning(node));
    }
    expect(coincidences).toBeGreaterThan(1000);
  });

  test('are restored by substitution', async () => {
    const replace = (node: Tree, value: Tree): Tree =>
      typeof node === 'string' ? (node === 'X' ? value : node) : [node[0], ...(node.slice(1) as Tree[]).map((arg) => replace(arg, value))];
    await fc.assert(
      fc.property(tree, tree, (node, value) => {
        expect(substitute(build(node), new Map([[term('X') as Variable, build(value)]]))).toBe(build(replace(node, value)));
      }),
      { seed: 3, numRuns: 2000 },
    );
  });

  test('keep apart what the equations do not identify', () => {
    expect(term('xor(a,a)')).toBe(ZERO);
    expect(term('exp(exp(g,a),a)')).not.toBe(term('exp(g,a)'));
    expect(term('exp(a,b)')).not.toBe(term('exp(b,a)'));
    expect(term('pair(pair(a,b),c)')).not.toBe(term('pair(a,pair(b,c))'));
  });
});
