// Which words of a text name the same thing. The parser gives no tree for a faulty text, so this works on the lexer's tokens.
import { lexHlpsl, type Lexeme } from '@avispa/hlpsl';
import { isName } from './blocks';
import { outlineOf, type Declaration, type Outline, type Place, type RoleOutline } from './outline';

/** A variable of one role, a constant, or a role. Functions and facts count as constants. */
export interface Entity {
  readonly kind: 'variable' | 'constant' | 'role';
  readonly name: string;
  /** The role that has the variable, or the role's own definition. */
  readonly role?: RoleOutline;
  readonly declarations: Declaration[];
  /** With the declarations, and without primes. */
  readonly mentions: Lexeme[];
}

export interface Survey extends Outline {
  readonly lexemes: readonly Lexeme[];
  readonly entities: readonly Entity[];
  readonly entityOf: ReadonlyMap<Lexeme, Entity>;
}

/** Forty times the largest published model. Tokens take far more memory than their text. */
const MAX_CHARACTERS = 1_000_000;

function ownerOfVariable({ roles }: Outline): (name: string, place: Place) => RoleOutline | undefined {
  const firstOwners = new Map<string, RoleOutline>();
  for (const role of roles.toReversed()) for (const { name } of role.declarations) firstOwners.set(name.text, role);
  // A variable in a goal has no declaration of its own: the translator takes that of the first role which has one.
  return (name, { section, role }) => (section === 'GOAL' ? firstOwners.get(name) : role);
}

export function surveyOf(text: string): Survey {
  const lexemes = text.length > MAX_CHARACTERS ? [] : lexHlpsl(text);
  const outline = outlineOf(lexemes);
  const ownerOf = ownerOfVariable(outline);
  // Of two roles with one name, calls mean the first.
  const called = new Map(outline.roles.toReversed().map((role) => [role.name?.text, role]));
  const entities = new Map<string, Entity>();
  const entityOf = new Map<Lexeme, Entity>();

  const mention = (lexeme: Lexeme, kind: Entity['kind'], role?: RoleOutline): void => {
    const key = `${kind} ${lexeme.text} ${role?.span.start}`;
    const entity = entities.get(key) ?? { kind, name: lexeme.text, role, declarations: [], mentions: [] };
    entity.mentions.push(lexeme);
    entities.set(key, entity);
    entityOf.set(lexeme, entity);
  };
  for (const [lexeme, place] of outline.places) {
    if (!isName(lexeme) || place.job === 'type' || place.job === 'label') continue;
    if (place.job === 'role-name') mention(lexeme, 'role', place.role);
    else if (place.job === 'call') mention(lexeme, 'role', called.get(lexeme.text));
    else if (lexeme.kind === 'VARIABLE') mention(lexeme, 'variable', ownerOf(lexeme.text, place));
    else mention(lexeme, 'constant');
  }
  for (const declaration of outline.roles.flatMap((role) => role.declarations)) entityOf.get(declaration.name)?.declarations.push(declaration);
  return { ...outline, lexemes, entities: [...entities.values()], entityOf };
}

/** The word or sign at the cursor. A word wins where the cursor touches two, and a prime counts as its variable. */
export function lexemeAt({ lexemes }: Survey, offset: number): Lexeme | undefined {
  const touched = lexemes.flatMap((lexeme, index) => {
    if (offset < lexeme.span.start || offset > lexeme.span.end) return [];
    return lexeme.kind === 'PRIME' && lexemes[index - 1]?.kind === 'VARIABLE' ? lexemes[index - 1] : lexeme;
  });
  return touched.findLast(({ text }) => /^[a-z]/i.test(text)) ?? touched.at(-1);
}

export function entityAt(survey: Survey, offset: number): Entity | undefined {
  const lexeme = lexemeAt(survey, offset);
  return lexeme && survey.entityOf.get(lexeme);
}

export function definitionsOf({ kind, role, declarations }: Entity): Lexeme[] {
  if (kind === 'role') return role?.name ? [role.name] : [];
  return declarations.map(({ name }) => name);
}
