// From ANTLR's parse tree to the syntax tree: the sections and their entries.
import { findApproximations, findOrigins, findTitle } from './comments';
import { textOf, toFormula, toTerm, toType } from './convert-terms';
import * as Tree from './generated/IfParser';
import { isTest } from './symbols';
import type {
  IfAttackState, IfCondition, IfEquation, IfFile, IfInitialState, IfProperty, IfRule, IfTerm, RuleOrigin, SignatureEntry, TypeDeclaration,
} from './syntax';

const toVariables = (context: Tree.VariablesContext | undefined): string[] => context?._names.map(textOf) ?? [];

const toFacts = (context: Tree.FactsContext): IfTerm[] => context._items.map(toTerm);

function toCondition(atom: IfTerm, negated = false): IfCondition {
  return atom.name === 'not' && atom.args.length === 1 ? toCondition(atom.args[0], !negated) : { negated, atom };
}

function toPattern(context: Tree.PatternContext): Pick<IfAttackState, 'facts' | 'conditions'> {
  const listed = toFacts(context.facts());
  const conditions = [...listed.filter(isTest), ...context._conditions.map(toTerm)];
  return { facts: listed.filter((fact) => !isTest(fact)), conditions: conditions.map((condition) => toCondition(condition)) };
}

function toSignatureEntry({ _name, _subtype, _parameters, _result }: Tree.SignatureEntryContext): SignatureEntry {
  if (!_result) return { kind: 'supertype', supertype: textOf(_name), subtype: textOf(_subtype), offset: _name?.start };
  return { kind: 'symbol', name: textOf(_name), parameters: _parameters.map(toType), result: toType(_result) };
}

function toDeclaration(context: Tree.TypeDeclarationContext): TypeDeclaration {
  return { names: context._names.map(textOf), type: toType(context.typeTerm()), offset: context.start?.start };
}

const toEquation = ({ _left, _right }: Tree.EquationContext): IfEquation => ({ left: toTerm(_left!), right: toTerm(_right!) });

function toInitialState(context: Tree.InitialStateContext): IfInitialState {
  return { name: textOf(context._name), facts: toFacts(context.facts()), offset: context._name?.start };
}

function toRule(context: Tree.StepContext, origins: ReadonlyMap<number, RuleOrigin>): IfRule {
  const { facts, conditions } = toPattern(context.pattern());
  return {
    name: textOf(context._name),
    origin: origins.get(context.start!.start),
    variables: toVariables(context._listed),
    left: facts,
    conditions,
    exists: toVariables(context._fresh),
    right: toFacts(context.facts()),
    offset: context._name?.start,
  };
}

function toProperty(context: Tree.PropertyContext): IfProperty {
  const { _name } = context;
  return { name: textOf(_name), variables: toVariables(context.variables()), always: toFormula(context.formula()), offset: _name?.start };
}

function toAttackState(context: Tree.AttackStateContext): IfAttackState {
  const { _name } = context;
  return { name: textOf(_name), variables: toVariables(context.variables()), ...toPattern(context.pattern()), offset: _name?.start };
}

export function toFile(context: Tree.FileContext, text: string): IfFile {
  const sections = context.section();
  const origins = findOrigins(text);

  /** The entries of all sections of one kind; absent if there is no such section. */
  function entries<Section, Entry>(kind: new (context: Tree.SectionContext) => Section, read: (section: Section) => Entry[]): Entry[] | undefined {
    const found = sections.filter((section) => section instanceof kind) as Section[];
    return found.length === 0 ? undefined : found.flatMap(read);
  }

  return {
    title: findTitle(text),
    approximations: findApproximations(text),
    typeSymbols: entries(Tree.TypeSymbolsSectionContext, (section) => section.NAME().map((name) => name.getText())),
    signature: entries(Tree.SignatureSectionContext, (section) => section.signatureEntry().map(toSignatureEntry)),
    types: entries(Tree.TypesSectionContext, (section) => section.typeDeclaration().map(toDeclaration)),
    equations: entries(Tree.EquationsSectionContext, (section) => section.equation().map(toEquation)),
    inits: entries(Tree.InitsSectionContext, (section) => section.initialState().map(toInitialState)),
    rules: entries(Tree.RulesSectionContext, (section) => section.step().map((step) => toRule(step, origins))),
    properties: entries(Tree.PropertiesSectionContext, (section) => section.property().map(toProperty)),
    attackStates: entries(Tree.AttackStatesSectionContext, (section) => section.attackState().map(toAttackState)),
    intruder: entries(Tree.IntruderSectionContext, (section) => section.step().map((step) => toRule(step, origins))),
  };
}
