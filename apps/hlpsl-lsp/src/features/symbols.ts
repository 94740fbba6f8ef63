// The outline that an editor shows.
import type { Span } from '@avispa/source';
import { SymbolKind, type DocumentSymbol, type SymbolInformation } from 'vscode-languageserver';
import type { OpenModel } from '../open-model';
import type { Declaration, GoalsOutline, RoleOutline } from '../survey/outline';

const KINDS: Readonly<Record<Declaration['kind'], SymbolKind>> = {
  parameter: SymbolKind.Variable, local: SymbolKind.Variable, constant: SymbolKind.Constant, member: SymbolKind.EnumMember,
};

export function nestedSymbols({ survey, rangeOf }: OpenModel): DocumentSymbol[] {
  const symbol = (name: string, kind: SymbolKind, detail: string, nameSpan: Span, span = nameSpan): DocumentSymbol =>
    ({ name, kind, detail, selectionRange: rangeOf(nameSpan), range: rangeOf(span) });
  const ofRole = ({ name, span, header, declarations, transitions }: RoleOutline): DocumentSymbol[] => {
    const children = [
      ...declarations.map((declared) => symbol(declared.name.text, KINDS[declared.kind], declared.type, declared.name.span)),
      ...transitions.map((transition) => symbol(transition.label.text, SymbolKind.Event, 'transition', transition.label.span, transition.span)),
    ];
    return name ? [{ ...symbol(name.text, SymbolKind.Class, header.slice(name.text.length).trim(), name.span, span), children }] : [];
  };
  const ofGoals = ({ keyword, span, goals }: GoalsOutline): DocumentSymbol => ({
    ...symbol('goal', SymbolKind.Namespace, '', keyword.span, span),
    children: goals.map((goal) => symbol(goal.text, SymbolKind.Property, goal.macro ?? 'formula', goal.span)),
  });
  return [...survey().roles.flatMap(ofRole), ...survey().goalSections.map(ofGoals)];
}

/** For an editor that cannot show a tree. */
export function flatSymbols(model: OpenModel): SymbolInformation[] {
  const flat = ({ name, kind, range, children = [] }: DocumentSymbol, containerName?: string): SymbolInformation[] =>
    [{ name, kind, location: { uri: model.uri, range }, containerName }, ...children.flatMap((child) => flat(child, name))];
  return nestedSymbols(model).flatMap((symbol) => flat(symbol));
}
