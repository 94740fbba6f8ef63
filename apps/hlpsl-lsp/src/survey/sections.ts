// What the words of one section are. Each reader is exact on a correct section, and makes the best of a faulty one.
import { TYPE_KEYWORDS, type Lexeme } from '@avispa/hlpsl';
import { isAmong, isName } from './blocks';

/** `A, B: agent`. */
export interface DeclarationGroup {
  readonly names: readonly Lexeme[];
  readonly type: readonly Lexeme[];
  /** The constants that enumerations in the type bring in. */
  readonly members: readonly Lexeme[];
}

/** The index that follows the type at `start`. */
function endOfType(lexemes: readonly Lexeme[], start: number): number {
  const unclosed: Lexeme[] = [];
  for (let index = start; index < lexemes.length; index++) {
    const lexeme = lexemes[index];
    if (isAmong(lexeme, 'LPAREN', 'LBRACE')) unclosed.push(lexeme);
    else if (isAmong(lexeme, 'RPAREN', 'RBRACE')) {
      if (unclosed.pop() === undefined) return index;
    } else if (isAmong(lexeme, 'CONSTANT', 'NUMBER')) {
      const isNextDeclaration = isAmong(lexemes[index + 1], 'COLON') || isAmong(lexemes[index - 1], 'CONSTANT', 'SET', 'RPAREN', 'RBRACE');
      if (isNextDeclaration) return index;
    } else if (lexeme.kind === 'COMMA' ? !isAmong(unclosed.at(-1), 'LBRACE') : !isAmong(lexeme, 'DOT', 'SET', 'INV', 'MAPS_TO', 'UNDERSCORE')) {
      return index;
    }
  }
  return lexemes.length;
}

const membersOf = (type: readonly Lexeme[]): Lexeme[] =>
  type.filter(({ kind, text }, index) => kind === 'CONSTANT' && !TYPE_KEYWORDS.has(text)
    && isAmong(type[index - 1], 'LBRACE', 'COMMA') && isAmong(type[index + 1], 'COMMA', 'RBRACE') && !isAmong(type[index + 2], 'UNDERSCORE'));

export function declarationsIn(lexemes: readonly Lexeme[]): DeclarationGroup[] {
  const groups: DeclarationGroup[] = [];
  let names: Lexeme[] = [];
  for (let index = 0; index < lexemes.length; index++) {
    const lexeme = lexemes[index];
    if (isName(lexeme)) names.push(lexeme);
    else if (lexeme.kind === 'COLON') {
      const type = lexemes.slice(index + 1, endOfType(lexemes, index + 1));
      groups.push({ names, type, members: membersOf(type) });
      index += type.length;
      names = [];
    } else if (lexeme.kind !== 'COMMA') names = [];
  }
  return groups;
}

/** Each transition, from its label on. `a.b` is also a message, so the word before it decides. */
export function transitionsIn(lexemes: readonly Lexeme[]): Lexeme[][] {
  const transitions: Lexeme[][] = [];
  let isPastArrow = false;
  lexemes.forEach((lexeme, index) => {
    const previous = lexemes[index - 1];
    const followsMessage = index === 0 || isAmong(previous, 'RPAREN', 'RBRACE', 'PRIME', 'VARIABLE', 'CONSTANT', 'NUMBER', 'START');
    // No action begins with a concatenation, so here the transition before is unfinished.
    const followsGap = isPastArrow && isAmong(previous, 'AND', 'REACTS', 'ACTS');
    if (isAmong(lexeme, 'CONSTANT', 'NUMBER') && isAmong(lexemes[index + 1], 'DOT') && (followsMessage || followsGap)) {
      transitions.push([]);
      isPastArrow = false;
    }
    isPastArrow ||= isAmong(lexeme, 'REACTS', 'ACTS');
    transitions.at(-1)?.push(lexeme);
  });
  return transitions;
}

/** The names of the roles that a composition calls, as opposed to constants and functions among the arguments. */
export function callsIn(lexemes: readonly Lexeme[]): Lexeme[] {
  let mayCall = true;
  return lexemes.filter((lexeme) => {
    const isCall = mayCall && lexeme.kind === 'CONSTANT';
    mayCall = isAmong(lexeme, 'AND', 'SEMICOLON', 'RBRACE', 'RPAREN') || (mayCall && lexeme.kind === 'LPAREN');
    return isCall;
  });
}
