// Divides a text into roles, goals and the main call, and these into sections, by keywords alone.
// A fault therefore never reaches beyond its own section.
import type { Lexeme, LexemeKind } from '@avispa/hlpsl';

export interface Block {
  readonly kind: 'role' | 'goals' | 'main';
  readonly lexemes: Lexeme[];
}

export interface Section {
  /** `ROLE` stands for the name and the parameters. */
  readonly keyword: LexemeKind;
  readonly lexemes: Lexeme[];
}

export const isAmong = (lexeme: Lexeme | undefined, ...kinds: readonly LexemeKind[]): boolean => lexeme !== undefined && kinds.includes(lexeme.kind);

export const isName = (lexeme: Lexeme | undefined): boolean => isAmong(lexeme, 'VARIABLE', 'CONSTANT');

/** For each name with arguments, the index that follows its closing bracket. */
function endsOfCalls(lexemes: readonly Lexeme[]): Map<number, number> {
  const ends = new Map<number, number>();
  const unclosed: number[] = [];
  lexemes.forEach(({ kind }, index) => {
    if (kind === 'LPAREN') unclosed.push(index);
    const opening = kind === 'RPAREN' ? unclosed.pop() : undefined;
    if (opening !== undefined && isName(lexemes[opening - 1])) ends.set(opening - 1, index + 1);
  });
  return ends;
}

export function blocksOf(lexemes: readonly Lexeme[]): Block[] {
  const callEnds = endsOfCalls(lexemes);
  const isHeader = (index: number): boolean => isAmong(lexemes[callEnds.get(index) ?? -1], 'PLAYED_BY', 'DEF');
  const blocks: Block[] = [];
  let open: Block | undefined;
  let afterEnd = -1;

  const closes = (index: number): boolean =>
    isAmong(lexemes[index - 1], 'END') && isAmong(lexemes[index], open?.kind === 'role' ? 'ROLE' : 'GOAL') && !isHeader(index + 1);
  const opened = (index: number): Block['kind'] | undefined => {
    // A keyword that is used as a name opens nothing.
    if (isAmong(lexemes[index + 1], 'COLON', 'COMMA', 'RPAREN', 'DOT')) return undefined;
    if (lexemes[index].kind === 'ROLE' || (open === undefined && isHeader(index))) return 'role';
    if (lexemes[index].kind === 'GOAL') return 'goals';
    const mayBeMain = open === undefined || (open.kind === 'goals' && isAmong(lexemes[index - 1], 'CONSTANT', 'RPAREN', 'GOAL', 'END'));
    if (mayBeMain && callEnds.get(index) === lexemes.length) return 'main';
    return index === afterEnd && isAmong(lexemes[index], 'CONSTANT') && isAmong(lexemes[index + 1], 'LPAREN') ? 'main' : undefined;
  };

  // Like the translator, this reads nothing after the main call.
  for (let index = 0, limit = lexemes.length; index < limit; index++) {
    if (open !== undefined && closes(index)) {
      open.lexemes.push(lexemes[index]);
      [open, afterEnd] = [undefined, index + 1];
      continue;
    }
    const kind = opened(index);
    if (kind !== undefined) blocks.push((open = { kind, lexemes: [] }));
    if (kind === 'main') limit = callEnds.get(index) ?? limit;
    open?.lexemes.push(lexemes[index]);
  }
  return blocks;
}

const SECTION_KEYWORDS: readonly LexemeKind[] = ['PLAYED_BY', 'DEF', 'LOCAL', 'OWNS', 'CONST', 'INIT', 'ACCEPT', 'INTRUDER_KNOWLEDGE', 'TRANSITION', 'COMPOSITION'];

/** The first section is the header. The closing `end role` is in none. */
export function sectionsOf({ lexemes }: Block): Section[] {
  const sections: Section[] = [{ keyword: 'ROLE', lexemes: [] }];
  for (const lexeme of lexemes.filter((each) => !isAmong(each, 'ROLE', 'END'))) {
    if (SECTION_KEYWORDS.includes(lexeme.kind)) sections.push({ keyword: lexeme.kind, lexemes: [] });
    else sections[sections.length - 1].lexemes.push(lexeme);
  }
  return sections;
}
