import type { Lexeme } from '@avispa/hlpsl';
import type { DocumentHighlight, Location } from 'vscode-languageserver';
import type { OpenModel } from '../open-model';
import { definitionsOf, entityAt } from '../survey/survey';

const locate = ({ uri, rangeOf }: OpenModel, lexemes: readonly Lexeme[]): Location[] => lexemes.map(({ span }) => ({ uri, range: rangeOf(span) }));

export function definitionsAt(model: OpenModel, offset: number): Location[] {
  const entity = entityAt(model.survey(), offset);
  return entity === undefined ? [] : locate(model, definitionsOf(entity));
}

export function referencesAt(model: OpenModel, offset: number, includeDeclaration: boolean): Location[] {
  const entity = entityAt(model.survey(), offset);
  if (entity === undefined) return [];
  const omitted = new Set(includeDeclaration ? [] : definitionsOf(entity));
  return locate(model, entity.mentions.filter((mention) => !omitted.has(mention)));
}

export const highlightsAt = (model: OpenModel, offset: number): DocumentHighlight[] => referencesAt(model, offset, true).map(({ range }) => ({ range }));
