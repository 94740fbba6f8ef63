// Prints IF in the layout of AVISPA's translator, down to the blank lines: scripts cut these files up by pattern.
import { approximationComment, originComment, titleComment } from './comments';
import { printFormula, printFormulaOnLines, printIfTerm, printIfType } from './print-terms';
import { isTest } from './symbols';
import type {
  IfAttackState, IfCondition, IfEquation, IfFile, IfInitialState, IfProperty, IfRule, IfTerm, SignatureEntry, TypeDeclaration,
} from './syntax';

const ALWAYS = ' [] ';

function printSignatureEntry(entry: SignatureEntry): string {
  if (entry.kind === 'supertype') return `${entry.supertype} > ${entry.subtype}\n`;
  return `${entry.name}: ${entry.parameters.map(printIfType).join(' * ')} -> ${printIfType(entry.result)}\n`;
}

const printDeclaration = ({ names, type }: TypeDeclaration): string => `${names.join(', ')}: ${printIfType(type)}\n`;

const printEquation = ({ left, right }: IfEquation): string => `${printIfTerm(left)} = ${printIfTerm(right)}\n`;

const printFacts = (facts: readonly IfTerm[]): string => facts.map((fact) => ` ${printIfTerm(fact)}`).join('.\n');

const printCondition = ({ negated, atom }: IfCondition): string => (negated ? `not(${printIfTerm(atom)})` : printIfTerm(atom));

function printPattern(facts: readonly IfTerm[], conditions: readonly IfCondition[]): string {
  const printed = conditions.map((condition) => ` ${printCondition(condition)}`);
  const opensWithTest = facts.length === 0 && conditions.length > 0 && (conditions[0].negated || isTest(conditions[0].atom));
  return (opensWithTest ? printed : [printFacts(facts), ...printed]).join(' &\n');
}

const printHead = (keyword: string, name: string, variables: readonly string[]): string =>
  `${keyword} ${name} (${variables.join(',')}) :=\n`;

const printInitialState = ({ name, facts }: IfInitialState): string => `initial_state ${name} := \n${printFacts(facts)}\n\n`;

function printRule({ name, origin, variables, left, conditions, exists, right }: IfRule): string {
  const comment = origin === undefined ? '' : `${originComment(origin)}\n`;
  const arrow = exists.length === 0 ? ' =>' : `=[exists ${exists.join(',')}]=>`;
  return `${comment}${printHead('step', name, variables)}${printPattern(left, conditions)}\n${arrow}\n${printFacts(right)}\n\n`;
}

function printProperty({ name, variables, always }: IfProperty): string {
  const formula = name.startsWith('ltl_') ? printFormula(always) : printFormulaOnLines(always, ALWAYS.length);
  return `${printHead('property', name, variables)}${ALWAYS}${formula}\n\n`;
}

function printAttackState({ name, variables, facts, conditions }: IfAttackState, next: IfAttackState | undefined): string {
  // The two attack states of one authentication goal stand together.
  const gap = next?.name.startsWith('replay_protection_on_') ? '' : '\n';
  return `${printHead('attack_state', name, variables)}${printPattern(facts, conditions)}\n${gap}`;
}

function section<Item>(name: string, items: readonly Item[] | undefined, print: (item: Item, index: number) => string): string[] {
  if (items === undefined) return [];
  const body = items.map(print).join('');
  return [`section ${name}:\n\n${body}${body.endsWith('\n\n') ? '' : '\n'}`];
}

export function printIf(file: IfFile): string {
  const { title, approximations, typeSymbols, attackStates } = file;
  const comments = [...(title === undefined ? [] : [titleComment(title)]), ...approximations.map(approximationComment)];
  const sections = [
    ...section('typeSymbols', typeSymbols && [typeSymbols], (names) => `${names.join(', ')}\n`),
    ...section('signature', file.signature, printSignatureEntry),
    ...section('types', file.types, printDeclaration),
    ...section('equations', file.equations, printEquation),
    ...section('inits', file.inits, printInitialState),
    ...section('rules', file.rules, printRule),
    ...section('properties', file.properties, printProperty),
    ...section('attack_states', attackStates, (state, index) => printAttackState(state, attackStates?.[index + 1])),
    ...section('intruder', file.intruder, printRule),
  ];
  return (comments.length === 0 ? '' : `${comments.join('\n')}\n\n`) + sections.join('\n');
}
