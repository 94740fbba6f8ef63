// Random syntax trees. Names that look like keywords are among them on purpose.
import * as fc from 'fast-check';
import type { IfCondition, IfFile, IfFormula, IfRule, IfTerm, IfType, SignatureEntry } from '../syntax';

const few = <Item>(item: fc.Arbitrary<Item>, minLength = 0): fc.Arbitrary<Item[]> => fc.array(item, { minLength, maxLength: 3 });
const maybe = <Item>(item: fc.Arbitrary<Item>): fc.Arbitrary<Item | undefined> => fc.option(item, { nil: undefined });
const applied = (name: fc.Arbitrary<string>, args: fc.Arbitrary<readonly IfTerm[]>): fc.Arbitrary<IfTerm> => fc.record({ name, args });

const name = fc.constantFrom('a', 'kb', 'set_1', 'types', 'exists', 'sections', 'steps', 'fact', 'rules');
const variable = fc.constantFrom('A', 'Na', 'Dummy_X', 'SID');
const numeral = fc.constantFrom('0', '1', '42');
const sentence = fc.stringMatching(/^[!-~]([ -~]{0,20}[!-~])?$/);

function termOver(atom: fc.Arbitrary<string>): fc.Arbitrary<IfTerm> {
  const term: fc.Memo<IfTerm> = fc.memo((depth) => {
    const leaf = applied(atom, fc.constant([]));
    if (depth <= 1) return leaf;
    const binary = fc.constantFrom('pair', 'crypt', 'scrypt', 'apply', 'exp', 'xor', 'seal');
    return fc.oneof(leaf, applied(fc.constant('inv'), fc.tuple(term())), applied(binary, fc.tuple(term(), term())));
  });
  return term(3);
}

const factOver = (term: fc.Arbitrary<IfTerm>): fc.Arbitrary<IfTerm> =>
  fc.oneof(applied(fc.constant('iknows'), fc.tuple(term)), applied(fc.constantFrom('state_r', 'contains', 'flag'), few(term)));

const term = termOver(fc.oneof(name, variable, numeral));
const fact = factOver(term);
const groundFact = factOver(termOver(fc.oneof(name, numeral)));
const comparison = applied(fc.constantFrom('equal', 'leq'), fc.tuple(term, term));
const condition: fc.Arbitrary<IfCondition> = fc.record({ negated: fc.boolean(), atom: fc.oneof(fact, comparison) });

const typeUpTo: fc.Memo<IfType> = fc.memo((depth) => fc.oneof(
  fc.record({ kind: fc.constant('enumeration' as const), members: few(fc.oneof(name, numeral), 1) }),
  fc.record({ kind: fc.constant('named' as const), name, args: depth <= 1 ? fc.constant([]) : few(typeUpTo()) }),
));
const type = typeUpTo(3);

const formulaUpTo: fc.Memo<IfFormula> = fc.memo((depth) => {
  const atom = fc.record({ kind: fc.constant('atom' as const), atom: fc.oneof(fact, comparison) });
  if (depth <= 1) return atom;
  return fc.oneof(
    atom,
    fc.record({ kind: fc.constant('unary' as const), operator: fc.constantFrom('~', '<->', '(-)', '[-]'), operand: formulaUpTo() }),
    fc.record({ kind: fc.constant('binary' as const), operator: fc.constantFrom('/\\', '\\/', '=>'), left: formulaUpTo(), right: formulaUpTo() }),
  );
});

const signatureEntry: fc.Arbitrary<SignatureEntry> = fc.oneof(
  fc.record({ kind: fc.constant('supertype' as const), supertype: name, subtype: name }),
  fc.record({ kind: fc.constant('symbol' as const), name, parameters: few(type, 1), result: type }),
);

const ruleMaking = (fresh: fc.Arbitrary<string>): fc.Arbitrary<IfRule> => fc.record({
  name,
  origin: maybe(fc.record({ role: name, label: fc.oneof(name, numeral), line: fc.nat() })),
  variables: few(variable),
  left: few(fact),
  conditions: few(condition),
  exists: few(fresh),
  right: few(fact),
});

const property = fc.record({ name: fc.constantFrom('ltl_1', 'secrecy_of_s'), variables: few(variable), always: formulaUpTo(5) });
const attackState = fc.record({ name: fc.constantFrom('ltl_1_1', 'replay_protection_on_s'), variables: few(variable), facts: few(fact), conditions: few(condition) });

/** Anything that the grammar allows. */
export const anyFile: fc.Arbitrary<IfFile> = fc.record({
  title: maybe(sentence),
  approximations: few(sentence),
  typeSymbols: maybe(few(name)),
  signature: few(signatureEntry),
  types: maybe(few(fc.record({ names: few(fc.oneof(name, variable, numeral), 1), type }))),
  equations: maybe(few(fc.record({ left: term, right: term }))),
  inits: maybe(few(fc.record({ name, facts: few(fact) }))),
  rules: maybe(few(ruleMaking(variable))),
  properties: maybe(few(property)),
  attackStates: maybe(few(attackState)),
  intruder: maybe(few(ruleMaking(variable))),
});

const distinct = <Item extends { name: string }>(item: fc.Arbitrary<Item>): fc.Arbitrary<Item[]> =>
  fc.uniqueArray(item, { selector: (entry) => entry.name, maxLength: 2 });

/** Files of which most pass the checks. */
export const specification: fc.Arbitrary<IfFile> = fc.record({
  approximations: few(sentence),
  types: fc.tuple(fc.record({ names: few(fc.oneof(name, variable), 1), type })),
  inits: fc.tuple(fc.record({ name, facts: few(groundFact) })),
  rules: distinct(ruleMaking(fc.constantFrom('New', 'Other'))),
  properties: few(property),
  attackStates: distinct(attackState),
});
