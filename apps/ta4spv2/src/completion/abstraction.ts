// The choices that make the automaton finite.
import type { Problem } from '@avispa/if';
import { inverse, type Term } from '@avispa/terms';
import { INTRUDER } from './vocabulary';

export interface Abstraction {
  /** Which constants of the honest agents are merged. */
  readonly merges: 'nothing' | 'agents' | 'agents and keys';
  /**
   * What tells two fresh values apart. `agents`: their type, and the agents that their role knows. `session`: their rule and
   * variable, and the declared constants that it holds. `history`: also the fresh values that it holds.
   */
  readonly freshBy: 'agents' | 'session' | 'history';
  /** The atoms that are tried one by one when the intruder supplies them: none, agents and public keys, or all. */
  readonly splits: 'nothing' | 'identities' | 'atoms';
  /** How often the values of a `message` variable may outgrow all its earlier ones before they are folded into a state. */
  readonly patience: number;
}

/** Maps each constant to the one that stands for it. Keys stay apart from those that the intruder has more or less of. */
export function atomMerger({ constants, initialStates }: Problem, merges: Abstraction['merges']): (atom: Term) => Term {
  const known = new Set(initialStates.flatMap((state) => state.known));
  const types = { nothing: [], agents: ['agent'], 'agents and keys': ['agent', 'public_key', 'symmetric_key'] }[merges] as string[];
  const firsts = new Map<string, Term>();
  const merged = new Map<Term, Term>();
  for (const atom of constants) {
    if (atom === INTRUDER || !types.includes(atom.type.name) || atom.name.startsWith('dummy_')) continue;
    const kind = `${atom.type.name} ${known.has(atom)} ${known.has(inverse(atom))}`;
    if (!firsts.has(kind)) firsts.set(kind, atom);
    merged.set(atom, firsts.get(kind)!);
  }
  return (atom) => merged.get(atom) ?? atom;
}
