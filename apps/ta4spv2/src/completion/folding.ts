// Keeps terms from growing for ever. Once the values of a rule's variable have grown too often, they go into a state of
// that variable's own, and the rule passes on "any term of that state". The cycles that this makes accept all the later values.
import { MESSAGE, type Variable } from '@avispa/terms';
import { scratchVariable, sizeOf } from '../automaton';
import type { AbstractRule } from './abstract-rules';
import { type Branch, GIVEN, KNOWN, type Solver } from './vocabulary';

export class Folding {
  private readonly records = new Map<string, { size: number; broken: number }>();

  constructor(private readonly patience: number, private readonly solver: Solver) {}

  fold(rule: AbstractRule, start: Branch): Branch {
    return rule.passed.reduce((branch, passed) => this.foldOne(`${passed.name} in ${rule.source.name}`, passed, branch), start);
  }

  private foldOne(state: string, passed: Variable, branch: Branch): Branch {
    const { automaton } = this.solver;
    const term = branch.values.get(passed)!;
    if (term.kind !== 'application') return branch;
    const size = sizeOf(term);
    const record = this.records.get(state) ?? { size, broken: 0 };
    this.records.set(state, size > record.size ? { size, broken: record.broken + 1 } : record);
    if (this.records.get(state)!.broken <= this.patience) return branch;
    const isKnown = automaton.includes(KNOWN, term, branch.where);
    if (!isKnown) automaton.add(state, { term, where: branch.where }, GIVEN);
    const folded = scratchVariable(branch.taken, MESSAGE);
    return { ...branch, taken: branch.taken + 1, values: new Map(branch.values).set(passed, folded), where: new Map(branch.where).set(folded, [isKnown ? KNOWN : state]) };
  }
}
