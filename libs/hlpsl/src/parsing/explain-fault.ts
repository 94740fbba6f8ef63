// Recognises the slips that modellers commonly make from the tokens around a syntax fault.
import { nearestWord, spanOfToken, type Diagnostic, type SyntaxFault } from '@avispa/source';
import type { Token } from 'antlr4ng';
import { finding, type DiagnosticCode } from '../findings';
import { HlpslParser as T } from '../generated/HlpslParser';
import { explainSymbol } from './explain-symbol';
import { startsTransition } from './resume';

interface Scene extends SyntaxFault {
  readonly found: Token;
  /** The token at a distance from the one that was found. */
  readonly at: (distance: number) => Token;
  readonly is: (distance: number, ...types: number[]) => boolean;
  readonly within: (...rules: string[]) => boolean;
}

type Slip = (scene: Scene) => Diagnostic | undefined;

const fault = (code: DiagnosticCode, token: Token, message: string, hint?: string): Diagnostic =>
  finding(code, spanOfToken(token), message, hint);
const isKeyword = (token: Token): boolean => token.type !== T.CONSTANT && token.type !== T.EOF && /^[a-z_]+$/.test(token.text ?? '');
const SECTION_KEYWORDS = [
  'role',
  'played_by',
  'local',
  'const',
  'init',
  'intruder_knowledge',
  'transition',
  'composition',
  'end',
  'goal',
  'secrecy_of',
  'authentication_on',
  'weak_authentication_on',
];

const misspeltKeyword: Slip = ({ expected, at, is, index }) => {
  // Where a name may stand too, the parser takes the slip for one and stumbles a token later.
  const suspect = expected.size === 1 && (expected.has(T.DOT) || expected.has(T.LPAREN)) && is(-1, T.CONSTANT) ? -1 : 0;
  if (index + suspect < 0 || !is(suspect, T.CONSTANT, T.VARIABLE) || is(suspect + 1, T.COLON, T.COMMA, T.PRIME)) return undefined;
  const keyword = nearestWord(at(suspect).text ?? '', SECTION_KEYWORDS);
  if (keyword === undefined || (suspect === 0 && !expected.has(T.symbolicNames.indexOf(keyword.toUpperCase())))) return undefined;
  return fault('missing-keyword', at(suspect), `"${at(suspect).text}" is not a keyword.`, `Did you mean ${keyword}?`);
};

const keywordAsName: Slip = ({ found, expected, is }) => {
  if (isKeyword(found) && expected.has(T.CONSTANT) && is(1, T.COLON, T.COMMA, T.RPAREN, T.RBRACE, T.DOT)) {
    return fault('keyword-as-name', found, `"${found.text}" is a keyword and cannot name a constant.`, 'Choose another name.');
  }
  return undefined;
};

const wrongCase: Slip = ({ found, expected, is, within }) => {
  const name = found.text ?? '';
  if (is(0, T.CONSTANT) && expected.has(T.VARIABLE) && !expected.has(T.CONSTANT)) {
    const hint = `Write ${name[0].toUpperCase()}${name.slice(1)}${within('localSection') ? ', or declare it under "const"' : ''}.`;
    return fault('wrong-case', found, `A variable is needed here, and its name starts with a capital letter, unlike "${name}".`, hint);
  }
  const needsName =
    is(-1, T.ROLE, T.CONST, T.COMMA, T.COLON, T.SECRECY_OF, T.AUTHENTICATION_ON, T.WEAK_AUTHENTICATION_ON) || within('compositionSection');
  if (!is(0, T.VARIABLE) || !expected.has(T.CONSTANT) || expected.has(T.VARIABLE) || !needsName) return undefined;
  if (within('goal')) {
    const hint = 'Declare a constant of type protocol_id, and use it both here and in the secret, witness or request event.';
    return fault('wrong-case', found, `A goal names the id of its events, which is a constant, but "${name}" is a variable.`, hint);
  }
  const what = within('type') ? 'a type' : within('constSection') ? 'a constant' : 'a role';
  return fault('wrong-case', found, `The name of ${what} starts with a small letter, unlike "${name}".`);
};

const misplacedPrime: Slip = ({ found, at, is }) => {
  if (!is(0, T.PRIME)) return undefined;
  if (is(-1, T.PRIME))
    return fault('misplaced-prime', found, 'A variable takes one prime at most.', 'Use another variable for a further value.');
  const hint = is(-1, T.CONSTANT) ? `"${at(-1).text}" is a constant, since it starts with a small letter.` : undefined;
  return fault('misplaced-prime', found, 'A prime can only follow a variable, inside a transition.', hint);
};

const argumentOfNew: Slip = ({ at, is }) =>
  is(-2, T.NEW) && is(-1, T.LPAREN) && is(0, T.VARIABLE, T.CONSTANT)
    ? fault('misplaced-new', at(0), 'new() takes no argument.', "To make N fresh, write N' := new() to the right of the arrow.")
    : undefined;

const danglingSeparator: Slip = ({ at, is, found, expected, tokens, index }) => {
  const closesSomething = isKeyword(found) || is(0, T.RPAREN, T.RBRACE, T.REACTS, T.ACTS, T.AND, T.COMMA, T.DOT, T.EOF);
  if (is(-1, T.AND, T.COMMA, T.DOT, T.SEMICOLON) && closesSomething && !startsTransition(tokens, index - 2)) {
    return fault('dangling-separator', at(-1), `Nothing follows this "${at(-1).text}".`, 'Remove it, or add what is missing.');
  }
  if (!is(0, T.REACTS, T.ACTS) || !expected.has(T.END)) return undefined;
  // After a stray conjunction, the next label and its dot read as the start of a message.
  for (let back = -2; index + back > 0 && !is(back, T.REACTS, T.ACTS, T.TRANSITION); back--) {
    if (is(back, T.AND) && is(back + 1, T.NUMBER, T.CONSTANT) && is(back + 2, T.DOT) && at(back + 1).line > at(back).line) {
      return fault('dangling-separator', at(back), 'Nothing follows this "/\\" before the next transition.', 'Remove it.');
    }
  }
  return undefined;
};

function openBracket({ tokens, index }: Scene): Token | undefined {
  let depth = 0;
  for (let position = index - 1; position >= 0; position--) {
    const { type } = tokens[position];
    if (type === T.RPAREN || type === T.RBRACE) depth++;
    else if ((type === T.LPAREN || type === T.LBRACE) && depth-- === 0) return tokens[position];
  }
  return undefined;
}

const unbalancedBracket: Slip = (scene) => {
  const { found, expected, is, tokens, index } = scene;
  const mayClose = expected.has(T.RPAREN) || expected.has(T.RBRACE);
  if (!mayClose) {
    const superfluous = is(0, T.RPAREN, T.RBRACE) && expected.has(T.AND) && openBracket(scene) === undefined;
    return superfluous ? fault('unbalanced-bracket', found, `This "${found.text}" closes no bracket.`) : undefined;
  }
  const open = openBracket(scene);
  const pastTheEnd = is(0, T.AND, T.REACTS, T.ACTS, T.RPAREN, T.RBRACE, T.DEF, T.EOF) || SECTION_KEYWORDS.includes(found.text ?? '');
  if (open === undefined || !(pastTheEnd || startsTransition(tokens, index))) return undefined;
  const before = is(0, T.EOF) ? 'the end of the file' : `"${found.text}"`;
  const negation = tokens[open.tokenIndex - 1]?.type === T.NOT && is(0, T.AND);
  const message = `The "${open.text}" at line ${open.line}, column ${open.column} is not closed before ${before}.`;
  return fault('unbalanced-bracket', is(0, T.EOF) ? open : found, message, negation ? 'not(...) takes a single test.' : undefined);
};

const malformedTransition: Slip = ({ found, expected, at, is, within }) => {
  const explain = (token: Token, message: string, hint?: string): Diagnostic => fault('malformed-transition', token, message, hint);
  const label =
    'A transition starts with a label and a dot, as in "1." or "step1.". A label is a number or a name with a small first letter.';
  if (!within('transitionSection', 'restFromTransition') && !expected.has(T.NUMBER)) return undefined;
  if (is(-1, T.REACTS, T.ACTS)) return explain(at(-1), 'A transition needs at least one action to the right of its arrow.');
  if (is(0, T.REACTS, T.ACTS) && is(-1, T.DOT))
    return explain(found, 'A transition needs at least one condition to the left of its arrow.');
  if (is(0, T.REACTS, T.ACTS)) return explain(found, 'A transition has only one arrow.', label);
  if (is(0, T.OR)) return explain(found, 'A transition cannot hold a disjunction.', 'Write one transition for each case.');
  if (expected.has(T.REACTS) && is(0, T.IMPLIES, T.MAPS_TO, T.EQUALS))
    return explain(found, 'The arrow of a transition is written =|> with no spaces inside.');
  if (expected.has(T.REACTS) && (is(0, T.END) || (is(0, T.NUMBER) && is(1, T.DOT))))
    return explain(found, 'The transition before this has no arrow =|>.');
  const labelWithoutDot = expected.size === 1 && expected.has(T.DOT) && !is(0, T.LPAREN);
  const noLabel = is(-1, T.TRANSITION) || (expected.has(T.END) && is(0, T.VARIABLE) && is(1, T.DOT, T.EQUALS) && found.line > at(-1).line);
  return labelWithoutDot || noLabel ? explain(found, label) : undefined;
};

const missingKeyword: Slip = ({ found, expected, is, tokens, index }) => {
  if (is(0, T.ROLE, T.GOAL, T.EOF) && expected.has(T.END)) {
    const closing = expected.has(T.SECRECY_OF) ? 'end goal' : 'end role';
    return is(0, T.EOF) ? undefined : fault('missing-keyword', found, `"${closing}" is missing before this.`);
  }
  if (expected.has(T.TRANSITION) && startsTransition(tokens, index))
    return fault('missing-keyword', found, 'The keyword "transition" is missing before this.');
  if (expected.has(T.COMPOSITION) && !expected.has(T.AND) && is(0, T.CONSTANT) && is(1, T.LPAREN)) {
    return fault('missing-keyword', found, 'The keyword "composition" is missing before this.');
  }
  if (!is(0, T.EOF) || !is(-2, T.END)) return undefined;
  return fault(
    'missing-keyword',
    tokens[index - 1],
    'The model must end with a call of its main role.',
    'Add a last line such as environment().',
  );
};

const missingSeparator: Slip = ({ found, expected, at, is, within }) => {
  const missing = (token: Token, what: string): Diagnostic =>
    fault('missing-separator', token, `${what} is missing before "${token.text}".`);
  // The parser takes the name of a fact for the label of the next transition.
  if (expected.size === 1 && expected.has(T.DOT) && is(0, T.LPAREN)) return missing(at(-1), 'A "/\\"');
  if (is(0, T.COMMA, T.SEMICOLON) && expected.has(T.AND) && !expected.has(T.RPAREN)) {
    const hint = is(-1, T.PRIME) && is(-3, T.AND, T.REACTS) ? 'An assignment gives a value to one variable.' : undefined;
    return fault('missing-separator', found, `Clauses and role calls are joined by "/\\", not "${found.text}".`, hint);
  }
  if (!is(0, T.VARIABLE, T.CONSTANT, T.NOT, T.IN, T.INV, T.LBRACE)) return undefined;
  if (is(-1, T.CONSTANT) && is(-2, T.COLON) && /^(hash func|public key|symmetric key|protocol id)$/.test(`${at(-1).text} ${found.text}`)) {
    return fault('unknown-type', found, 'The name of a type is one word.', `Write ${at(-1).text}_${found.text}.`);
  }
  if (within('expression', 'expressions', 'primary', 'operand', 'roleCall', 'knowledgeSection') && expected.has(T.DOT)) {
    return missing(found, expected.has(T.UNDERSCORE) ? 'The "_" of a key, or a "." or ",",' : 'A "." or ","');
  }
  if (expected.has(T.AND)) return missing(found, 'A "/\\"');
  return expected.has(T.COMMA) && is(1, T.COLON, T.COMMA) ? missing(found, 'A ","') : undefined;
};

const SLIPS: readonly Slip[] = [
  misplacedPrime,
  argumentOfNew,
  keywordAsName,
  danglingSeparator,
  unbalancedBracket,
  misspeltKeyword,
  missingKeyword,
  wrongCase,
  malformedTransition,
  missingSeparator,
];

export function explainFault(text: string, syntaxFault: SyntaxFault): Diagnostic | undefined {
  const { tokens, index, rules } = syntaxFault;
  const at = (distance: number): Token => tokens[Math.max(0, Math.min(tokens.length - 1, index + distance))];
  if (at(0).type === T.UNKNOWN) return explainSymbol(text, at(0).start);
  const scene: Scene = {
    ...syntaxFault,
    found: at(0),
    at,
    is: (distance, ...types) => index + distance >= 0 && types.includes(at(distance).type),
    within: (...names) => names.some((name) => rules.includes(name)),
  };
  for (const slip of SLIPS) {
    const explanation = slip(scene);
    if (explanation !== undefined) return explanation;
  }
  return undefined;
}
