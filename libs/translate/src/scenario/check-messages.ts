// A variable of type `message` is used as that type says, whatever it holds: as a key it is symmetric, and as a
// function it is no map. This follows typed values into such variables, and reports the uses that then mislead.
import {
  actionsOf, assignmentsIn, isAsymmetricKey, isAtomic, messagesIn, operandsOfTransition, statedFacts, subexpressions, typeOf,
  type BasicRole, type Expression, type Scope, type Type,
} from '@avispa/hlpsl';
import { printIfTerm, printIfType, type IfTerm } from '@avispa/if';
import type { Span } from '@avispa/source';
import type { Context } from '../context';
import { sourceOf, type Instance, type Scenario } from './instantiate';

type Content = 'key' | 'map';

const WORDING = {
  key: {
    code: 'public-key-as-message',
    name: 'a public or private key',
    effect: 'encryption under it is symmetric',
    type: 'public_key, or as inv(public_key) for a private key',
  },
  map: { code: 'map-as-message', name: 'a map', effect: 'applying it looks nothing up', type: 'a map, such as agent -> text' },
} as const;

interface Origin {
  readonly content: Content;
  readonly span: Span;
  /** The start of a sentence. */
  readonly account: string;
}

/** An expression with the scope in which it is written. */
type Placed = readonly [Expression, Scope];

const contentOf = (type: Type): Content | undefined => (isAsymmetricKey(type) ? 'key' : type.kind === 'set' ? 'map' : undefined);

function partsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === 'pair') return [expression.left, expression.right];
  return expression.kind === 'encryption' ? [expression.body, expression.key] : [];
}

/** The variables of the pattern that get a value, each with its part of `value`. */
function received(pattern: Expression, value: Expression): [Expression, Expression][] {
  if (pattern.kind === 'variable') return pattern.primed ? [[pattern, value]] : [];
  return pattern.kind === value.kind ? partsOf(pattern).flatMap((part, index) => received(part, partsOf(value)[index])) : [];
}

/** Whether the two are written alike, so that the one is surely meant to be received as the other. */
function isMeantFor([pattern, own]: Placed, [message, other]: Placed): boolean {
  const [wanted, given] = [typeOf(pattern, own), typeOf(message, other)];
  if (isAtomic(wanted, 'message')) return true;
  if (wanted.kind === 'atomic') return isAtomic(given, wanted.name);
  if (partsOf(pattern).length === 0) return wanted.kind === given.kind;
  return pattern.kind === message.kind && partsOf(pattern).every((part, index) => isMeantFor([part, own], [partsOf(message)[index], other]));
}

function typesWithin(pattern: Expression, type: Type | undefined): [Expression, Type][] {
  if (type === undefined) return [];
  if (pattern.kind === 'variable') return pattern.primed ? [[pattern, type]] : [];
  if (pattern.kind !== 'pair' || type.kind !== 'pair') return [];
  return [...typesWithin(pattern.left, type.left), ...typesWithin(pattern.right, type.right)];
}

class Contents {
  /** What the variables of type message may hold. */
  readonly origins = new Map<string, Origin>();
  /** The first members of the sets and maps. */
  private readonly members = new Map<string, Set<IfTerm>>();

  constructor(private readonly context: Context, private readonly role: BasicRole, private readonly scope: Scope) {}

  start(instance: Instance, sets: Scenario['sets']): void {
    for (const variable of this.scope.variables.values()) {
      const value = instance.values.get(variable.name) as IfTerm;
      const members = this.members.get(variable.name) ?? new Set();
      for (const member of sets.get(value.name) ?? []) members.add(member);
      this.members.set(variable.name, members);
      const content = this.isKey(value) ? 'key' : sets.has(value.name) ? 'map' : undefined;
      if (content === undefined) continue;
      const account = `Role ${this.role.name.name} gets ${content === 'key' ? printIfTerm(value) : 'a map'} as ${variable.name}`;
      this.note(variable.name, { content, span: sourceOf(instance, variable), account });
    }
  }

  follow(sent: readonly Placed[]): void {
    const { role, scope } = this;
    const tests = role.transitions.flatMap(({ conditions }) => conditions).filter(({ negated }) => !negated).map(({ test }) => test);
    const patterns = messagesIn(tests.filter((test) => test.kind === 'application'), scope).filter((pattern) => partsOf(pattern).length > 0);
    for (const pattern of patterns) {
      for (const [message, other] of sent.filter((placed) => isMeantFor([pattern, scope], placed))) {
        for (const [target, value] of received(pattern, message)) this.give(target, contentOf(typeOf(value, other)));
      }
    }
    for (const { element, set } of tests.filter((test) => test.kind === 'member')) {
      const type = typeOf(set, scope);
      for (const [target, part] of typesWithin(element, type.kind === 'set' ? type.element : undefined)) this.give(target, contentOf(part));
      for (const member of this.membersOf(set)) for (const target of this.keysWithin(element, member)) this.give(target, 'key');
    }
    const copies = [
      ...assignmentsIn(actionsOf(role)).map(({ target, value }) => [target, value]),
      ...tests.flatMap((test) => (test.kind === 'equal' ? [...received(test.left, test.right), ...received(test.right, test.left)] : [])),
    ];
    for (let before = -1; before !== this.origins.size; ) {
      before = this.origins.size;
      for (const [target, value] of copies) this.give(target, this.contentIn(value));
    }
  }

  /** Whether it looks up a key in a map whose values are declared as messages. */
  findsKey(value: Expression): boolean {
    const endsInKey = (entry: IfTerm): boolean => (entry.name === 'pair' ? endsInKey(entry.args[1]) : this.isKey(entry));
    return value.kind === 'application' && isAtomic(typeOf(value, this.scope), 'message') && this.membersOf(value.callee).some(endsInKey);
  }

  private isKey({ name }: IfTerm): boolean {
    return name === 'inv' || printIfType(this.context.vocabulary.typeOfAtom(name)) === 'public_key';
  }

  private membersOf(set: Expression): IfTerm[] {
    return [...((set.kind === 'variable' && this.members.get(set.name)) || [])];
  }

  private keysWithin(pattern: Expression, member: IfTerm): Expression[] {
    if (pattern.kind !== 'pair') return pattern.kind === 'variable' && pattern.primed && this.isKey(member) ? [pattern] : [];
    if (member.name !== 'pair') return [];
    return [...this.keysWithin(pattern.left, member.args[0]), ...this.keysWithin(pattern.right, member.args[1])];
  }

  private contentIn(value: Expression): Content | undefined {
    if (this.findsKey(value)) return 'key';
    return contentOf(typeOf(value, this.scope)) ?? (value.kind === 'variable' ? this.origins.get(value.name)?.content : undefined);
  }

  private give(target: Expression, content: Content | undefined): void {
    if (target.kind !== 'variable' || content === undefined) return;
    this.note(target.name, { content, span: target.span, account: `${target.name} gets ${WORDING[content].name} here` });
  }

  private note(name: string, origin: Origin): void {
    if (isAtomic(this.scope.variables.get(name)?.type, 'message') && !this.origins.has(name)) this.origins.set(name, origin);
  }
}

/** The messages that serve as keys, and as functions. */
function usesIn(role: BasicRole, scope: Scope): Record<Content, Expression[]> {
  const parts = subexpressions(role.transitions.flatMap(operandsOfTransition));
  const isMessage = (used: Expression): boolean => isAtomic(typeOf(used, scope), 'message');
  return {
    key: parts.flatMap((part) => (part.kind === 'encryption' ? [part.key] : [])).filter(isMessage),
    map: parts.flatMap((part) => (part.kind === 'application' && part.callee.kind === 'variable' ? [part.callee] : [])).filter(isMessage),
  };
}

export function checkMessageVariables(context: Context, played: ReadonlyMap<BasicRole, readonly Instance[]>, sets: Scenario['sets']): void {
  const { model, report } = context;
  const sent = [...played.keys()].flatMap((role) => {
    const scope = model.scopeOf(role);
    return messagesIn(statedFacts(actionsOf(role)), scope).map((message): Placed => [message, scope]);
  }).filter(([message, scope]) => subexpressions([message]).some((part) => contentOf(typeOf(part, scope)) !== undefined));
  for (const [role, instances] of played) {
    const scope = model.scopeOf(role);
    const uses = usesIn(role, scope);
    if (uses.key.length + uses.map.length === 0) continue;
    const contents = new Contents(context, role, scope);
    for (const instance of instances) contents.start(instance, sets);
    contents.follow(sent);
    for (const { span } of uses.key.filter((key) => contents.findsKey(key))) {
      const message = 'This map has public or private keys, but they are declared as messages, so encryption under them is symmetric.';
      report('public-key-as-message', span, message, 'Declare its values as public_key.');
    }
    for (const [name, { content, span, account }] of contents.origins) {
      if (!uses[content].some((used) => used.kind === 'variable' && used.name === name)) continue;
      const { code, effect, type } = WORDING[content];
      report(code, span, `${account}, but ${name} is a message, so ${effect}.`, `Declare ${name} as ${type}.`);
    }
  }
}
