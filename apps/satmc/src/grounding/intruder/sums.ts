// The ways to produce a sum. Where no law fires below its head, each summand stays one summand in every instance. So any
// one of them is produced by itself, or cancels against another, or comes with a sum that he holds.
import { type Application, occursIn, sum, type Term, type Variable } from '@avispa/terms';
import { settled } from './certainty';
import {
  again, bound, type Continuation, type Demand, demanding, type Derivation, holding, parentFor, withMatch, type Workbench,
} from './derivation';
import { resembles } from './resemblance';
import { isFree, produceVariants, solvedOutright } from './variants';

/** Any will do, except one that a part of a free summand could cancel. That leaves those which contain the free summand. */
function firstSummand({ args }: Application, derivation: Derivation, bench: Workbench): Term {
  const free = args.filter((part): part is Variable => isFree(part, derivation, bench));
  const containing = args.find((part) => free.some((inner) => inner !== part && occursIn(inner, part)));
  return containing ?? args.find(({ ground }) => ground) ?? args.find(({ kind }) => kind !== 'variable') ?? args[0];
}

export function produceSum(total: Application, demand: Demand, derivation: Derivation, bench: Workbench, next: Continuation): void {
  const { unification, task, stores } = bench;
  const added = demand.added ?? (task.site.kind === 'analysis' && demand.parent === undefined ? [task.site.anchor] : []);
  for (const summand of total.args) {
    const rest = settled(summand, derivation, bench);
    if (rest) return next(again(rest, sum([total, summand]), demand, added));
  }
  const solved = solvedOutright(total, derivation, bench);
  if (solved) return next(solved);
  const summand = firstSummand(total, derivation, bench);
  next(demanding(again(derivation, sum([total, summand]), demand, added), [summand], parentFor(summand, demand)));
  for (const other of total.args) {
    if (other === summand || !resembles(summand, other, unification)) continue;
    for (const unifier of unification.unifiers(summand, other)) next(again(bound(derivation, unifier), total, demand, added));
  }
  for (const match of stores.summands.matching(summand, task)) {
    const { entry } = match;
    if (added.includes(entry)) continue;
    withMatch(summand, match, derivation, bench, (matched) => {
      next(again(holding(matched, entry), sum([total, entry.term]), demand, [...added, entry]));
    });
  }
  produceVariants({ ...demand, added }, derivation, bench, next);
}
