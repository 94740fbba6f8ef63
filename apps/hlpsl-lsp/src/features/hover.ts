import { showType, type Lexeme } from '@avispa/hlpsl';
import { MarkupKind, type Hover } from 'vscode-languageserver';
import type { OpenModel } from '../open-model';
import { isAmong } from '../survey/blocks';
import { lexemeAt, type Entity } from '../survey/survey';
import { KEYWORDS, PREDEFINED, TYPES, type Entry } from './glossary';

const typed = (name: string, type: string | undefined): string => (type ? `${name}: ${type}` : name);

function describeVariable({ name, role, declarations }: Entity, next: Lexeme | undefined): Entry {
  const declaration = declarations.at(0);
  const owner = role?.name ? ` of role \`${role.name.text}\`` : '';
  const what = declaration === undefined ? 'Undeclared variable' : declaration.kind === 'parameter' ? 'Parameter' : 'Local variable';
  const primed = isAmong(next, 'PRIME') ? ' With the prime, its value after this transition.' : '';
  return { form: typed(name, declaration?.type), meaning: `${what}${owner}.${primed}` };
}

function describeConstant(model: OpenModel, { name, declarations }: Entity, next: Lexeme | undefined): Entry {
  const [declaration, predefined] = [declarations.find(({ kind }) => kind === 'constant') ?? declarations.at(0), PREDEFINED.get(name)];
  const isApplied = isAmong(next, 'LPAREN');
  if (predefined && (declaration === undefined || isApplied || name === 'i')) return predefined;
  if (declaration) return { form: typed(name, declaration.type), meaning: declaration.kind === 'member' ? 'Member of an enumeration.' : 'Constant.' };
  const inferred = model.checked()?.globalScope.constants.get(name);
  if (inferred) return { form: typed(name, showType(inferred)), meaning: 'Undeclared constant, with the type of the parameter that it is passed to.' };
  return { form: name, meaning: isApplied ? 'A fact, or an undeclared function.' : 'Undeclared constant.' };
}

function describe(model: OpenModel, lexeme: Lexeme): Entry | undefined {
  const { entityOf, places, lexemes } = model.survey();
  const [entity, job, next] = [entityOf.get(lexeme), places.get(lexeme)?.job, lexemes.at(lexemes.indexOf(lexeme) + 1)];
  switch (entity?.kind) {
    case 'variable':
      return describeVariable(entity, next);
    case 'constant':
      return describeConstant(model, entity, next);
    case 'role':
      return entity.role && { form: `role ${entity.role.header}`, meaning: '' };
    case undefined:
      if (job === 'type') return TYPES.get(lexeme.text);
      return job === 'label' ? undefined : (KEYWORDS.get(lexeme.text) ?? PREDEFINED.get(lexeme.text));
  }
}

export function hoverAt(model: OpenModel, offset: number, kind: MarkupKind): Hover | null {
  const lexeme = lexemeAt(model.survey(), offset);
  const entry = lexeme && describe(model, lexeme);
  if (lexeme === undefined || entry === undefined) return null;
  // A form holds only HLPSL's own words and signs, so nothing in it can close the fence.
  const parts = kind === MarkupKind.Markdown ? [`\`\`\`hlpsl\n${entry.form}\n\`\`\``, entry.meaning] : [entry.form, entry.meaning.replaceAll('`', '')];
  return { contents: { kind, value: parts.join('\n\n').trimEnd() }, range: model.rangeOf(lexeme.span) };
}
