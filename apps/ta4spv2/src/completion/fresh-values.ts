// Gives each fresh value one of finitely many names. Any choice is sound; a finer one proves more.
import { constant, type Constant, type Term, type Variable } from '@avispa/terms';
import type { AbstractRule } from './abstract-rules';
import type { Abstraction } from './abstraction';
import type { Branch } from './vocabulary';

function constantsIn(term: Term): Constant[] {
  if (term.kind === 'application') return term.args.flatMap(constantsIn);
  return term.kind === 'constant' ? [term] : [];
}

export class FreshValues {
  private readonly byKey = new Map<string, Constant>();
  /** What a value would be called without regard to history. Only this goes into later names, so that they stay finite. */
  private readonly sessions = new Map<Term, string>();
  private readonly uses = new Map<string, number>();

  constructor(private readonly freshBy: Abstraction['freshBy']) {}

  valueOf(fresh: Variable, { source, bound, named }: AbstractRule, { values }: Branch): Constant {
    const held = bound.map((one) => values.get(one)!);
    const declared = named.map((one) => values.get(one)!).map((value) => (value.kind === 'constant' && value.origin !== 'fresh' ? value : undefined));
    const agents = declared.filter((value) => value?.type.name === 'agent' && value.name !== '_').map((agent) => agent!.name);
    const session = this.freshBy === 'agents' ? `${fresh.type.name} ${agents.join()}` : `${source.name} ${source.left.facts.at(0)?.symbol} ${fresh.name} ${declared.map((value) => value?.id).join()}`;
    const history = this.freshBy === 'history' ? held.map((value) => [...new Set(constantsIn(value).map((atom) => this.sessions.get(atom) ?? atom.id))].sort().join('+')) : [];
    const key = `${session} ${history.join()}`;
    if (!this.byKey.has(key)) {
      const name = `${this.freshBy === 'agents' ? fresh.type.name : fresh.name.replaceAll('.', '_')}[${agents.join()}]`;
      const use = (this.uses.get(name) ?? 0) + 1;
      const value = constant(use === 1 ? name : `${name}${use}`, fresh.type, 'fresh');
      this.uses.set(name, use);
      this.byKey.set(key, value);
      this.sessions.set(value, `(${session})`);
    }
    return this.byKey.get(key)!;
  }
}
