// An attack without the steps that it does not need, and with names that do not depend on who found it.
import { constant, type Constant, distinctSubterms, type Term } from '@avispa/terms';
import { withAtoms } from './renaming';
import { replayed, type Replayed } from './saved-attack';

const atomsOf = (term: Term): Constant[] => [...distinctSubterms([term])].filter((part) => part.kind === 'constant');

function attempt(start: Replayed, change: Partial<Replayed['candidate']>): Replayed {
  const outcome = replayed(start.problem, { ...start.candidate, ...change }, start.attack.theory);
  return typeof outcome === 'string' ? start : outcome;
}

/** From the end, since a step can only go after those that depend on it. */
function withoutSpareSteps(start: Replayed): Replayed {
  let best = start;
  for (let index = start.candidate.steps.length - 1; index >= 0; index--) best = attempt(best, { steps: best.candidate.steps.toSpliced(index, 1) });
  return best === start ? best : withoutSpareSteps(best);
}

/** `Na(2)` is made for `Na` in step 2, and `x1` is the first value that the intruder makes up. */
function namesFor({ problem, candidate, attack }: Replayed): Map<Term, Term> {
  const names = new Map<Term, Term>();
  for (const [index, { rule, bindings }] of candidate.steps.entries()) {
    for (const { name } of problem.rules.find((each) => each.name === rule)?.fresh ?? []) {
      const atoms = atomsOf(bindings.get(name) as Term);
      for (const [part, atom] of atoms.entries()) names.set(atom, constant(`${name}${atoms.length > 1 ? `_${part + 1}` : ''}(${index + 1})`, atom.type, 'fresh'));
    }
  }
  const values = [...attack.steps.flatMap(({ received }) => received), ...[...candidate.steps, candidate].flatMap(({ bindings }) => [...bindings.values()])];
  let count = 0;
  for (const atom of new Set(values.flatMap(atomsOf).filter(({ origin }) => origin === 'invented'))) {
    do count++; while (problem.constants.some(({ name }) => name === `x${count}`));
    names.set(atom, constant(`x${count}`, atom.type, 'invented'));
  }
  return names;
}

export function minimised(start: Replayed): Replayed {
  const short = withoutSpareSteps(start);
  return attempt(short, withAtoms(short.candidate, namesFor(short)));
}
