import { nearestWord } from '@avispa/source';
import { TerminalNode, type Token } from 'antlr4ng';
import { respelt } from '../advice';
import type { Advice, Report } from '../findings';
import { HlpslParser, TypeAtomContext, type SubtypeContext, type TypeContext } from '../generated/HlpslParser';
import type { Name } from '../syntax';
import { atomic, ATOMIC_TYPES, type Type } from '../types';
import { MAX_PARTS } from './bounds';
import { nameOf, present, spanOf } from './spans';

const OLDER_FUNCTION_TYPES = ['function', 'hash'];

/** Names of types that are keywords, and so cannot name a constant. */
export const TYPE_KEYWORDS: ReadonlySet<string> = /* @__PURE__ */ new Set([...ATOMIC_TYPES, 'channel', 'hash', 'dy', 'ota']);

export function buildType(context: TypeContext, report: Report): Type {
  if (present(context.stop).tokenIndex - present(context.start).tokenIndex >= MAX_PARTS) {
    report('model-too-large', spanOf(context), `This type has more than ${MAX_PARTS} words and signs, which is the limit.`);
    return atomic('message');
  }
  const argument = buildSubtype(context.subtype(), report);
  const result = context.type();
  return result === null ? argument : { kind: 'function', argument, result: buildType(result, report) };
}

const concatenate = (parts: readonly Type[]): Type => parts.reduceRight((right, left) => ({ kind: 'pair', left, right }));

function buildSubtype(context: SubtypeContext, report: Report): Type {
  let parts: Type[] = [];
  for (const child of context.children) {
    if (child instanceof TypeAtomContext) parts.push(buildAtom(child, report));
    else if (child instanceof TerminalNode && child.symbol.type === HlpslParser.SET) parts = [{ kind: 'set', element: concatenate(parts) }];
  }
  return concatenate(parts);
}

function buildAtom(context: TypeAtomContext, report: Report): Type {
  const inner = context.type_();
  if (context._name) return buildNamed(context, context._name.text ?? '', inner.at(0), report);
  if (context.LBRACE() === null) return buildType(inner[0], report);
  const key = context.typeAtom();
  if (key !== null) {
    if (inner.length > 1) report('malformed-encryption', spanOf(context), 'The parts of an encrypted type are joined by ".", not ",".');
    return { kind: 'encryption', body: buildType(inner[0], report), key: buildAtom(key, report) };
  }
  const members = inner.map((member) => member.getText());
  if (members.some((member) => !/^\w+$/.test(member) || TYPE_KEYWORDS.has(member))) {
    const hint = 'A set type is written "agent set", and an encrypted one "{text}_symmetric_key".';
    report('unknown-type', spanOf(context), 'Braces without a key make an enumeration, whose members are constants or numbers.', hint);
  }
  return { kind: 'enumeration', members };
}

function buildNamed(context: TypeAtomContext, name: string, argument: TypeContext | undefined, report: Report): Type {
  const qualifier = argument?.getText();
  const plain = OLDER_FUNCTION_TYPES.includes(name) ? 'hash_func' : ATOMIC_TYPES.find((known) => known === name);
  if (name === 'channel' && (qualifier === undefined || qualifier === 'dy' || qualifier === 'ota')) {
    return { kind: 'channel', protection: qualifier ?? 'dy' };
  }
  if (plain !== undefined && qualifier === 'fresh') return { kind: 'atomic', name: plain, fresh: true };
  if (plain !== undefined && argument === undefined) return atomic(plain);
  if (name === 'inv' && argument !== undefined) return { kind: 'inverse', key: buildType(argument, report) };
  if (name === 'hash' && argument !== undefined) return { kind: 'hash', argument: buildType(argument, report) };
  report('unknown-type', spanOf(context), `There is no type "${context.getText()}".`, hintForType(nameOf(present(context._name))));
  return atomic('message');
}

/** Finds misspelt types without a parse tree, so that a syntax fault further on does not hide them. */
export function reportUnknownTypes(tokens: readonly Token[], report: Report): void {
  const isAmong = (index: number, ...types: number[]): boolean => types.includes(tokens[index]?.type);
  tokens.forEach((token, index) => {
    const { name, span } = nameOf(token);
    const declares = isAmong(index - 2, HlpslParser.VARIABLE, HlpslParser.CONSTANT) && isAmong(index - 1, HlpslParser.COLON);
    const standsAlone = !isAmong(index + 1, HlpslParser.CONSTANT, HlpslParser.COLON, HlpslParser.UNKNOWN);
    if (token.type !== HlpslParser.CONSTANT || !declares || !standsAlone || TYPE_KEYWORDS.has(name) || OLDER_FUNCTION_TYPES.includes(name)) return;
    report('unknown-type', span, `There is no type "${name}".`, hintForType({ name, span }));
  });
}

function hintForType({ name, span }: Name): Advice {
  if (name === 'channel') return 'Write channel(dy).';
  if (name === 'xor' || name === 'exp') return `The result of ${name} has the type message.`;
  if (name === 'hash_func') return 'A function has the type hash_func, and its result a type such as hash(text).';
  const meant = nearestWord(name, [...ATOMIC_TYPES, 'channel']);
  return respelt([span], meant) ?? `The simple types are ${ATOMIC_TYPES.join(', ')} and channel(dy).`;
}
