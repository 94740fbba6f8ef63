// The parts of a text, and the job that each of its words has there.
import type { Lexeme, LexemeKind } from '@avispa/hlpsl';
import type { Span } from '@avispa/source';
import { blocksOf, isAmong, isName, sectionsOf, type Block } from './blocks';
import { callsIn, declarationsIn, transitionsIn } from './sections';

export interface Declaration {
  readonly kind: 'parameter' | 'local' | 'constant' | 'member';
  readonly name: Lexeme;
  /** As it is written; empty until it is. */
  readonly type: string;
}

export interface RoleOutline {
  readonly name?: Lexeme;
  readonly span: Span;
  /** From the name to the player. */
  readonly header: string;
  readonly declarations: readonly Declaration[];
  readonly transitions: readonly { readonly label: Lexeme; readonly span: Span }[];
}

export interface GoalsOutline {
  readonly keyword: Lexeme;
  readonly span: Span;
  /** `macro` is absent for a formula. */
  readonly goals: readonly { readonly macro?: string; readonly text: string; readonly span: Span }[];
}

export interface Place {
  /** The keyword that the word stands under; `GOAL` among the goals, and none in the main call. */
  readonly section?: LexemeKind;
  readonly role?: RoleOutline;
  readonly job: 'role-name' | 'call' | 'declared' | 'type' | 'label' | 'goal-id' | 'other';
}

export interface Outline {
  readonly roles: readonly RoleOutline[];
  readonly goalSections: readonly GoalsOutline[];
  /** In the order of the text. Words outside all parts have no place. */
  readonly places: ReadonlyMap<Lexeme, Place>;
}

const spanOver = (lexemes: readonly Lexeme[]): Span => ({ start: lexemes[0].span.start, end: lexemes[lexemes.length - 1].span.end });

/** On one line, without comments. */
const spell = (lexemes: readonly Lexeme[]): string =>
  lexemes.map(({ text, span }, index) => (index > 0 && lexemes[index - 1].span.end < span.start ? ` ${text}` : text)).join('');

/** `DEF` is here for declarations that still lack their keyword. */
const DECLARING: readonly LexemeKind[] = ['ROLE', 'DEF', 'LOCAL', 'CONST'];

function outlineRole(block: Block, places: Map<Lexeme, Place>): RoleOutline {
  const sections = sectionsOf(block);
  const under = (keyword: LexemeKind): Lexeme[] => sections.filter((section) => section.keyword === keyword).flatMap(({ lexemes }) => lexemes);
  const [head, player] = [under('ROLE'), under('PLAYED_BY').at(0)];
  const name = isName(head[0]) ? head[0] : undefined;
  const header = spell(head.filter(({ kind }) => kind !== 'UNKNOWN')) + (player && isName(player) ? ` played_by ${player.text}` : '');
  const transitions = transitionsIn(under('TRANSITION')).map((lexemes) => ({ label: lexemes[0], span: spanOver(lexemes) }));
  const declarations: Declaration[] = [];
  const role = { name, span: spanOver(block.lexemes), header, declarations, transitions };

  for (const { keyword: section, lexemes } of sections) {
    const mark = (job: Place['job'], words: readonly Lexeme[]): void => words.forEach((word) => places.set(word, { section, role, job }));
    mark('other', lexemes);
    for (const group of DECLARING.includes(section) ? declarationsIn(lexemes.filter((word) => word !== name)) : []) {
      const [type, variableKind] = [spell(group.type), section === 'ROLE' ? 'parameter' : 'local'] as const;
      for (const word of group.names) declarations.push({ kind: word.kind === 'CONSTANT' ? 'constant' : variableKind, name: word, type });
      for (const word of group.members) declarations.push({ kind: 'member', name: word, type });
      mark('type', group.type);
      mark('declared', [...group.names, ...group.members]);
    }
    if (section === 'ROLE' && name) mark('role-name', [name]);
    if (section === 'COMPOSITION') mark('call', callsIn(lexemes));
  }
  for (const { label } of transitions) places.set(label, { section: 'TRANSITION', role, job: 'label' });
  return role;
}

function outlineGoals({ lexemes }: Block, places: Map<Lexeme, Place>): GoalsOutline {
  const entries: { macro?: string; lexemes: Lexeme[] }[] = [];
  let macro: string | undefined;
  for (const lexeme of lexemes.filter((word) => !isAmong(word, 'GOAL', 'END'))) {
    if (isAmong(lexeme, 'SECRECY_OF', 'AUTHENTICATION_ON', 'WEAK_AUTHENTICATION_ON')) macro = lexeme.text;
    else if (lexeme.kind === 'ALWAYS') macro = undefined;
    const isId = macro !== undefined && lexeme.kind === 'CONSTANT';
    if (isId || lexeme.kind === 'ALWAYS') entries.push({ macro, lexemes: [lexeme] });
    else if (macro === undefined) entries.at(-1)?.lexemes.push(lexeme);
    places.set(lexeme, { section: 'GOAL', job: isId ? 'goal-id' : 'other' });
  }
  const goals = entries.map((entry) => ({ macro: entry.macro, text: spell(entry.lexemes), span: spanOver(entry.lexemes) }));
  return { keyword: lexemes[0], span: spanOver(lexemes), goals };
}

export function outlineOf(lexemes: readonly Lexeme[]): Outline {
  const places = new Map<Lexeme, Place>();
  const roles: RoleOutline[] = [];
  const goalSections: GoalsOutline[] = [];
  for (const block of blocksOf(lexemes)) {
    if (block.kind === 'role') roles.push(outlineRole(block, places));
    else if (block.kind === 'goals') goalSections.push(outlineGoals(block, places));
    else block.lexemes.forEach((lexeme, index) => places.set(lexeme, { job: index === 0 ? 'call' : 'other' }));
  }
  return { roles, goalSections, places };
}
