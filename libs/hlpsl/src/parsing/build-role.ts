import { spanOfToken } from '@avispa/source';
import type { TerminalNode } from 'antlr4ng';
import type { Report } from '../findings';
import {
  HlpslParser,
  type ClauseContext,
  type ComponentContext,
  type CompositionContext,
  type ConjunctionContext,
  type RoleCallContext,
  type RoleContext,
  type TransitionContext,
  type TypeContext,
  type VariableDeclarationsContext,
} from '../generated/HlpslParser';
import type { Composition, Declaration, Role, RoleCall, Transition } from '../syntax';
import { buildAction, buildCondition, buildInitialisation } from './build-clause';
import { buildExpression, buildExpressions, checkedConstant } from './build-expression';
import { buildType } from './build-type';
import { constantOf, nameOf, present, spanOf, variableOf } from './spans';

function buildDeclarations(names: readonly TerminalNode[], context: TypeContext, report: Report): Declaration[] {
  const type = buildType(context, report);
  return names.map(({ symbol }) => ({ ...nameOf(symbol), type, typeSpan: spanOf(context) }));
}

const buildVariables = (context: VariableDeclarationsContext | null | undefined, report: Report): Declaration[] =>
  context?.variableDeclaration().flatMap((group) => buildDeclarations(group.VARIABLE(), group.type(), report)) ?? [];

function buildClauses<T>(
  context: ConjunctionContext | null | undefined,
  build: (clause: ClauseContext, report: Report) => T | undefined,
  report: Report,
): T[] {
  return context?.clause().flatMap((clause) => build(clause, report) ?? []) ?? [];
}

function buildTransition(context: TransitionContext, report: Report): Transition {
  return {
    label: nameOf(present(context._label)),
    spontaneous: context._arrow?.type === HlpslParser.ACTS,
    conditions: buildClauses(context.conjunction(0), buildCondition, report),
    actions: buildClauses(context.conjunction(1), buildAction, report),
    span: spanOf(context),
  };
}

export function buildRoleCall(context: RoleCallContext, report: Report): RoleCall {
  return {
    kind: 'call',
    role: nameOf(context.CONSTANT().symbol),
    args: buildExpressions(context.expressions(), report),
    span: spanOf(context),
  };
}

function buildComponent(context: ComponentContext, report: Report): Composition {
  const call = context.roleCall();
  if (call !== null) return buildRoleCall(call, report);
  const group = context.composition();
  if (group !== null) return buildComposition(group, report);
  const [pattern, set] = context.expression().map((expression) => buildExpression(expression, report));
  return { kind: 'indexed', pattern, set, body: buildComponent(present(context.component()), report), span: spanOf(context) };
}

function buildComposition(context: CompositionContext, report: Report): Composition {
  const semicolon = context.SEMICOLON(0)?.symbol;
  const parts = context.component().map((component) => buildComponent(component, report));
  return { kind: 'group', parts, sequence: semicolon && spanOfToken(semicolon), span: spanOf(context) };
}

export function buildRole(context: RoleContext, report: Report): Role {
  const sections = context.roleSection();
  const constantGroups = sections.flatMap((section) => section.constSection()?.constantDeclaration() ?? []);
  for (const { symbol } of constantGroups.flatMap((group) => group.CONSTANT())) checkedConstant(constantOf(symbol), report);
  const common = {
    name: nameOf(context.CONSTANT().symbol),
    parameters: buildVariables(context.variableDeclarations(), report),
    locals: sections.flatMap((section) => buildVariables(section.localSection()?.variableDeclarations(), report)),
    owned: sections.flatMap((section) => section.ownsSection()?.VARIABLE() ?? []).map(({ symbol }) => variableOf(symbol)),
    constants: constantGroups.flatMap((group) => buildDeclarations(group.CONSTANT(), group.type(), report)),
    init: sections.flatMap((section) => buildClauses(section.initSection()?.conjunction(), buildInitialisation, report)),
    accept: sections.flatMap((section) => buildClauses(section.acceptSection()?.conjunction(), buildCondition, report)),
    intruderKnowledge: sections.flatMap((section) => buildExpressions(section.knowledgeSection()?.expressions() ?? null, report)),
    span: spanOf(context),
  };
  const composed = context.compositionSection();
  if (composed !== null) {
    const body = composed.composition();
    const composition: Composition = body === null ? { kind: 'group', parts: [], span: spanOf(composed) } : buildComposition(body, report);
    return { kind: 'composed', ...common, composition };
  }
  const player = context.VARIABLE()?.symbol;
  if (player === undefined) {
    report(
      'missing-player',
      common.name.span,
      `Role ${common.name.name} has transitions, so it needs a player.`,
      'Write "played_by A" before "def=".',
    );
  }
  const transitions = present(context.transitionSection())
    .transition()
    .map((transition) => buildTransition(transition, report));
  return { kind: 'basic', ...common, player: variableOf(player ?? context.CONSTANT().symbol), transitions };
}
