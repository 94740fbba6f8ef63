// Finds every way in which the intruder can meet a derivation's demands from the messages in the graph. He puts a
// message together, or passes on one that he holds; taking messages apart is left to the graph's analysis actions.
import { hasSymbol, isAlgebraic, substitute, type Term, ZERO } from '@avispa/terms';
import { isSurelyComposable, settled } from './certainty';
import { type Continuation, type Demand, demanding, type Derivation, holding, withMatch, withSupplied, type Workbench } from './derivation';
import { producePower, raiseHeld } from './powers';
import { produceSum } from './sums';
import { produceVariants, solvedOutright } from './variants';

/** One variant can undo another without end. A derivation that has taken up this many open terms is given up, as a gap. */
const MOST_ALGEBRAIC_STEPS = 100;

/** What cannot branch comes first, then what he cannot forge. Sums come last, when most of their variables have values. */
function urgencyOf(term: Term, { stores }: Workbench): number {
  if (term.kind !== 'application' || term.symbol === 'pair') return 0;
  if (term.ground) return term.symbol === 'xor' ? 3 : 1;
  if (isAlgebraic(term)) return term.symbol === 'xor' ? 6 : 5;
  return term.args[0].kind === 'variable' || stores.heldMessage(term.args[0])?.initial ? 4 : 2;
}

function mostUrgent(demands: readonly Demand[], bench: Workbench): number {
  const urgencies = demands.map(({ term }) => urgencyOf(term, bench));
  return urgencies.indexOf(Math.min(...urgencies));
}

function isCircular({ term, parent }: Demand, { substitution }: Derivation): boolean {
  for (let above = parent; above; above = above.parent) if (substitute(above.term, substitution) === term) return true;
  return false;
}

/** With the key at hand he can open any such ciphertext and seal it again, so passing one on gives nothing new. */
function canReseal(term: Term, derivation: Derivation, bench: Workbench): boolean {
  const { composes, opens } = bench.abilities;
  return hasSymbol(term, 'scrypt') && composes.has('scrypt') && opens.has('scrypt') && settled(term.args[0], derivation, bench) !== undefined;
}

function produce(demand: Demand, derivation: Derivation, bench: Workbench, next: Continuation): void {
  const { term } = demand;
  if (hasSymbol(term, 'pair')) return next(demanding(derivation, term.args, demand.parent));
  if (term.kind === 'variable') return next(derivation.parked.includes(term) ? derivation : { ...derivation, parked: [...derivation.parked, term] });
  const done = term === ZERO ? derivation : settled(term, derivation, bench);
  if (done) return next(done);
  if (isCircular(demand, derivation)) return;
  const isComposable = term.kind === 'application' && bench.abilities.composes.has(term.symbol);
  if (isComposable && term.symbol === 'xor') return produceSum(term, demand, derivation, bench, next);
  if (isAlgebraic(term)) {
    const solved = solvedOutright(term, derivation, bench);
    if (solved) return next(solved);
    produceVariants(demand, derivation, bench, next);
  }
  if (isComposable && term.symbol === 'exp') producePower(term, demand, derivation, bench, next);
  else if (isComposable) next(demanding(derivation, term.args, demand));
  if (canReseal(term, derivation, bench)) return;
  for (const match of bench.stores.messages.matching(term, bench.task)) {
    withSupplied(match.entry, bench, () => {
      // What he can put together himself, he need not pass on.
      if (isSurelyComposable(match.key, derivation, bench)) return;
      withMatch(term, match, derivation, bench, (matched) => next(holding(matched, match.entry)));
      raiseHeld(demand, match, derivation, bench, next);
    });
  }
}

export function meetDemands(derivation: Derivation, bench: Workbench, next: Continuation): void {
  if (!bench.spend()) return;
  const { demands } = derivation;
  if (demands.length === 0) return next(derivation);
  const index = mostUrgent(demands, bench);
  const demand = demands[index];
  const algebraicSteps = (derivation.algebraicSteps ?? 0) + (isAlgebraic(demand.term) && !demand.term.ground ? 1 : 0);
  if (algebraicSteps > MOST_ALGEBRAIC_STEPS) return void bench.shortfalls.add('effort');
  produce(demand, { ...derivation, demands: demands.toSpliced(index, 1), algebraicSteps }, bench, (further) => meetDemands(further, bench, next));
}
