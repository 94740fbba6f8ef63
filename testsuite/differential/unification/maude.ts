// Variant unification by Maude, which shares nothing with ours: it gets the laws as rewrite rules, and narrows.
import { spawnSync } from 'node:child_process';
import {
  compose, constant, type Constant, type Equation, MESSAGE, type Substitution, type Term, type Theory, type Variable, variablesOf,
} from '@avispa/terms';
import { TEXT } from '../generator/vocabulary';
import { partsOf } from '../problems';

/** A power has a multiset of exponents. A variable of ours stands for one exponent, so it has the smaller sort. */
const LAWS = `
  sorts Text Msg Exponents .
  subsorts Text < Msg < Exponents .
  op zero : -> Msg .
  op one : -> Exponents .
  op inv : Msg -> Msg .
  ops pair scrypt apply : Msg Msg -> Msg .
  op xor : Msg Msg -> Msg [assoc comm] .
  op times : Exponents Exponents -> Exponents [assoc comm] .
  op exp : Msg Exponents -> Msg .
  vars M N : Msg .
  vars E F : Exponents .
  eq inv(inv(M)) = M [variant] .
  eq xor(M, zero) = M [variant] .
  eq xor(M, M) = zero [variant] .
  eq xor(M, M, N) = N [variant] .
  eq times(E, one) = E [variant] .
  eq times(M, inv(M)) = one [variant] .
  eq times(M, inv(M), E) = E [variant] .
  eq exp(M, one) = M [variant] .
  eq exp(exp(M, E), F) = exp(M, times(E, F)) [variant] .`;

const OPTIONS = ['-no-banner', '-no-prelude', '-no-advise', '-no-wrap', '-batch'];
const MAX_UNIFIERS = 200;

export const hasMaude = (): boolean => spawnSync('maude', ['--version']).status === 0;

const constantsOf = (terms: readonly Term[]): Constant[] => [...partsOf(terms)].filter((part) => part.kind === 'constant');

const sortOf = ({ type }: Pick<Variable, 'type'>, { typed }: Theory): string => (typed && type === TEXT ? 'Text' : 'Msg');

function written(term: Term, theory: Theory): string {
  if (term.kind === 'variable') return `${term.name}:${sortOf(term, theory)}`;
  if (term.kind === 'constant') return term.name;
  const args = term.args.map((arg) => written(arg, theory));
  if (term.symbol === 'exp') return args.reduce((base, exponent) => `exp(${base}, ${exponent})`);
  return args.length === 0 ? 'zero' : `${term.symbol}(${args.join(', ')})`;
}

/** Gives nothing if the time runs out. */
function run(commands: readonly string[], terms: readonly Term[], theory: Theory, seconds: number): string | undefined {
  const constants = constantsOf(terms).map((atom) => `op ${atom.name} : -> ${sortOf(atom, theory)} .`);
  const input = ['fmod ALGEBRA is', LAWS, ...constants, 'endfm', ...commands, 'quit', ''].join('\n');
  const limit = { timeout: seconds * 1000, killSignal: 'SIGKILL' } as const;
  const { error, status, stdout, stderr } = spawnSync('maude', OPTIONS, { input, encoding: 'utf8', ...limit });
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT') return undefined;
  if (status !== 0 || stderr !== '') throw new Error(`maude failed: ${error?.message ?? stderr}\n${input}`);
  return stdout;
}

/** Reads a value of Maude's. Each variable becomes a new constant, and one for a multiset becomes two. */
function groundValue(text: string, constants: ReadonlyMap<string, Term>): Term {
  const tokens = text.match(/[^\s(),]+|[()]/g)!;
  const read = (): Term[] => {
    const head = tokens.shift()!;
    const [, number, sort] = /^[#%@](\d+):(\w+)$/.exec(head) ?? [];
    if (sort === 'Exponents') return ['a', 'b'].map((letter) => constant(`any${number}${letter}`, MESSAGE));
    if (sort !== undefined) return [constant(`any${number}`, sort === 'Text' ? TEXT : MESSAGE)];
    if (head === 'one') return [];
    if (tokens[0] !== '(') return [head === 'zero' ? compose('xor', []) : constants.get(head)!];
    const args: Term[] = [];
    for (tokens.shift(); tokens.at(0) !== ')'; ) args.push(...read());
    tokens.shift();
    return head === 'times' ? args : [compose(head, args)];
  };
  return read()[0];
}

/** A most general ground instance of each of Maude's unifiers. */
export function maudeSolutions(equation: Equation, theory: Theory, seconds: number): Substitution[] | undefined {
  const [left, right] = equation.map((side) => written(side, theory));
  const output = run([`variant unify [${MAX_UNIFIERS}] ${left} =? ${right} .`], equation, theory, seconds);
  const constants = new Map(constantsOf(equation).map((atom) => [atom.name, atom]));
  const variables = [...variablesOf(equation)];
  return output?.split(/^Unifier /m).slice(1).map((block) => {
    const values = new Map([...block.matchAll(/^(\w+):\w+ --> (.*)$/gm)].map(([, name, value]) => [name, value]));
    return new Map(variables.map((open) => [open, groundValue(values.get(open.name)!, constants)]));
  });
}

/** For each ground substitution, whether Maude's own rewriting makes the sides equal under it. */
export function maudeAccepts(
  equation: Equation, solutions: readonly Substitution[], theory: Theory, seconds: number,
): boolean[] | undefined {
  const filled = (side: Term, solution: Substitution): string =>
    [...solution].reduce((text, [open, value]) => text.replaceAll(written(open, theory), written(value, theory)), written(side, theory));
  const commands = solutions.map((solution) => `reduce xor(${equation.map((side) => filled(side, solution)).join(', ')}) .`);
  const output = run(commands, [...equation, ...solutions.flatMap((solution) => [...solution.values()])], theory, seconds);
  return output === undefined ? undefined : [...output.matchAll(/^result \w+: (.*)$/gm)].map(([, result]) => result === 'zero');
}
