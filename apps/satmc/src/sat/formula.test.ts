import { describe, expect, it } from '@jest/globals';
import { solver } from '../testing/analysis';
import { FALSE, Formula, TRUE } from './formula';

describe('a formula', () => {
  it.each([2, 5, 8])('lets at most one of %i literals hold, and any one', (count) => {
    const formula = new Formula();
    const literals = Array.from({ length: count }, () => formula.newVariable());
    formula.atMostOne(literals);
    const session = solver.open(formula, () => undefined);
    const together = literals.flatMap((one) => literals.filter((other) => session.solve(formula.implyingAll([one, other]))).map((other) => [one, other]));
    expect(together).toEqual(literals.map((literal) => [literal, literal]));
  });

  it('is written as DIMACS without its constants, and with the assumption last', () => {
    const formula = new Formula();
    const [a, b] = [formula.newVariable(), formula.newVariable()];
    for (const clause of [[a, FALSE, -b], [TRUE, b], [FALSE]]) formula.add(clause);
    expect(formula.toDimacs(b)).toBe('p cnf 3 4\n1 0\n2 -3 0\n-1 0\n3 0\n');
  });
});

describe('CaDiCaL', () => {
  it('stops in the middle of a hard formula when the checkpoint throws', () => {
    const formula = new Formula();
    const pigeons = Array.from({ length: 14 }, () => Array.from({ length: 13 }, () => formula.newVariable()));
    for (const holes of pigeons) formula.add(holes);
    for (const hole of pigeons[0].keys()) formula.atMostOne(pigeons.map((holes) => holes[hole]));
    let calls = 0;
    const session = solver.open(formula, () => {
      if (++calls > 20) throw new Error('enough');
    });
    expect(() => session.solve(TRUE)).toThrow('enough');
  });
});
