// A rename never changes what a model means: a name that would is refused, with the reason.
import { lexHlpsl, parseType, sameType, TYPE_KEYWORDS } from '@avispa/hlpsl';
import { LSPErrorCodes, ResponseError, type Range, type WorkspaceEdit } from 'vscode-languageserver';
import type { OpenModel } from '../open-model';
import { isName } from '../survey/blocks';
import { lexemeAt, type Entity, type Survey } from '../survey/survey';
import { PREDEFINED } from './glossary';

const refusal = (reason: string): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, reason);

function renamableAt(model: OpenModel, offset: number): { entity: Entity; range: Range } {
  const lexeme = lexemeAt(model.survey(), offset);
  const entity = lexeme && model.survey().entityOf.get(lexeme);
  if (lexeme === undefined || entity === undefined) throw refusal('Only a variable, a constant or a role can be renamed.');
  if (entity.kind === 'constant' && PREDEFINED.has(entity.name)) throw refusal(`${entity.name} is predefined, and cannot be renamed.`);
  return { entity, range: model.rangeOf(lexeme.span) };
}

function faultInSpelling({ kind }: Entity, name: string): string | undefined {
  if (!/^[a-z]\w*$/i.test(name)) return 'A name is a letter followed by letters, digits and "_". It has no prime.';
  if (/^[A-Z]/.test(name) !== (kind === 'variable')) return `The name of a ${kind} starts with a ${kind === 'variable' ? 'capital' : 'small'} letter.`;
  // Before "=", def would be read as "def=".
  if (!isName(lexHlpsl(name)[0]) || TYPE_KEYWORDS.has(name) || name === 'def') return `${name} is a keyword.`;
  return PREDEFINED.has(name) ? `${name} is predefined.` : undefined;
}

function typesDiffer(one: Entity, other: Entity): boolean {
  const [first, second] = [one, other].map(({ declarations }) => parseType(declarations.at(0)?.type ?? ''));
  return first !== undefined && second !== undefined && !sameType(first, second);
}

function collision({ places }: Survey, entity: Entity, other: Entity): string | undefined {
  if (entity.kind !== 'variable') return `There is already a ${other.kind} ${other.name}.`;
  const role = other.role?.name ? `Role ${other.role.name.text}` : 'The model';
  if (other.role === entity.role) return `${role} already has a variable ${other.name}.`;
  const isInGoals = ({ mentions }: Entity): boolean => mentions.some((mention) => places.get(mention)?.section === 'GOAL');
  if (isInGoals(entity) && isInGoals(other)) return `The goals use both ${entity.name} and ${other.name}, which would become one variable.`;
  if (!typesDiffer(entity, other)) return undefined;
  return `${role} has ${other.name}: ${other.declarations[0].type}, and a variable has the same type in all roles.`;
}

/** @throws ResponseError */
export const prepareRename = (model: OpenModel, offset: number): Range => renamableAt(model, offset).range;

/** @throws ResponseError */
export function rename(model: OpenModel, offset: number, newName: string): WorkspaceEdit {
  const { entity } = renamableAt(model, offset);
  const namesakes = model.survey().entities.filter((other) => other.name === newName && other !== entity);
  const reason = faultInSpelling(entity, newName) ?? namesakes.map((other) => collision(model.survey(), entity, other)).find((found) => found !== undefined);
  if (reason !== undefined) throw refusal(reason);
  return { changes: { [model.uri]: entity.mentions.map(({ span }) => ({ range: model.rangeOf(span), newText: newName })) } };
}
