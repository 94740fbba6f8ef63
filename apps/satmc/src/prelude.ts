// --prelude: the intruder has those of the Dolev-Yao rules that the file lists. Replay knows no others, so others are refused.
import { faultsIn } from '@avispa/backend';
import { type IfEquation, type IfFile, type IfRule, type IfTerm, parseIf } from '@avispa/if';
import { type Diagnostic, hasErrors, listInWords, type SourceText } from '@avispa/source';
import { associated, compose, constant, MESSAGE, type Term, variable } from '@avispa/terms';
import { type Abilities, DOLEV_YAO } from './grounding/intruder/abilities';

export interface Prelude {
  readonly abilities: Abilities;
  readonly comments: readonly string[];
}

const composing = (symbol: string): [string, string] => [`A B => ${symbol}(A,B)`, `gen_${symbol}`];

/** The usual name of each rule, by its shape. */
const RULES: ReadonlyMap<string, string> = new Map([
  ...['pair', ...DOLEV_YAO.composes].map(composing),
  ['pair(A,B) => A B', 'ana_pair'],
  ['crypt(A,B) inv(A) => B', 'ana_crypt'],
  ['A scrypt(A,B) => B', 'ana_scrypt'],
  [' => A', 'generate'],
]);
const INDISPENSABLE = ['gen_pair', 'ana_pair', 'generate'];
const ARITIES: ReadonlyMap<string, number> = new Map([['inv', 1], ['exp', 2], ['pair', 2]]);

const isVariable = ({ name, args }: IfTerm): boolean => args.length === 0 && /^[A-Z_]/.test(name);

/** The variables are named in the order that they have in the message of two parts. */
function shapeOf({ left, conditions, exists, right }: IfRule): string | undefined {
  if (conditions.length > 0 || exists.length !== Number(left.length === 0) || [...left, ...right].some(({ name, args }) => name !== 'iknows' || args.length !== 1)) return undefined;
  const [given, got] = [left, right].map((facts) => facts.map(({ args }) => args[0]));
  const names = [...given, ...got].find(({ args }) => args.length === 2)?.args.map(({ name }) => name) ?? exists;
  const print = (term: IfTerm): string => (isVariable(term) ? ('AB'[names.indexOf(term.name)] ?? '?') : `${term.name}(${term.args.map(print).join()})`);
  return [given, got].map((messages) => messages.map(print).sort().join(' ')).join(' => ');
}

function termOf(term: IfTerm): Term {
  const { name, args } = term;
  if (args.length === 0) return isVariable(term) ? variable(name, MESSAGE) : constant(name, MESSAGE);
  return compose((ARITIES.get(name) ?? args.length) === args.length ? name : `${name}/${args.length}`, args.map(termOf));
}

/** The prelude's associativity of pairs is accepted, and as in the original it is not applied. */
const isBuiltIn = ({ left, right }: IfEquation): boolean => associated(termOf(left)) === associated(termOf(right));

function faultAt({ name, offset = 0 }: Pick<IfTerm, 'name' | 'offset'>, message: string): Diagnostic {
  return { severity: 'error', code: 'not-supported', span: { start: offset, end: offset + name.length }, message };
}

function faultsOf({ equations = [], intruder = [] }: IfFile, names: readonly (string | undefined)[]): Diagnostic[] {
  const lacking = INDISPENSABLE.filter((name) => !names.includes(name));
  return [
    ...equations.filter((equation) => !isBuiltIn(equation)).map(({ left }) => faultAt(left, 'This equation does not follow from those of inv, exp and xor, which are built in.')),
    ...intruder.filter((_, index) => names[index] === undefined).map((rule) => faultAt(rule, `${rule.name} is none of the Dolev-Yao rules. A prelude can leave rules out, but add none.`)),
    ...(lacking.length === 0 ? [] : [faultAt(intruder[0] ?? { name: '' }, `A prelude needs a "section intruder:" with the rules ${listInWords(lacking, 'and')}.`)]),
  ];
}

/** @throws BadInput */
export function readPrelude(source: SourceText): Prelude {
  const { result, diagnostics } = parseIf(source.text);
  const names = result?.intruder?.map((rule) => RULES.get(shapeOf(rule) ?? '')) ?? [];
  const faults = result === undefined ? diagnostics : faultsOf(result, names);
  if (hasErrors(faults)) throw faultsIn('prelude', source, faults);
  const listed = (symbols: ReadonlySet<string>, prefix: string): Set<string> => new Set([...symbols].filter((symbol) => names.includes(prefix + symbol)));
  const lacking = [...RULES.values()].filter((name) => !names.includes(name));
  return {
    abilities: { composes: listed(DOLEV_YAO.composes, 'gen_'), opens: listed(DOLEV_YAO.opens, 'ana_') },
    comments: lacking.length === 0 ? [] : [`The prelude's intruder is weaker than usual: he lacks ${listInWords(lacking, 'and')}.`],
  };
}
