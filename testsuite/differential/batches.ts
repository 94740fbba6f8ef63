// What a long run does with each seed of a batch, in each of its modes.
import { ENGINES } from './engines';
import { gradeOf } from './findings';
import { isFailure, type Result, runNestedTrial, shrunkNestedCase } from './nested/trial';
import type { Mode, Options } from './options';
import { runTrial, shrunkCase, titleOf } from './trial';
import { type Check, checkPlantedSolution, compareWithMaude, MAUDE_DEPTH, theoryOf } from './unification/checks';
import { plantEquation } from './unification/equations';
import { checkVariants } from './unification/variants';

export type News =
  | { readonly kind: 'tried'; readonly tallies: readonly string[]; readonly results?: readonly Result[] }
  | { readonly kind: 'failed'; readonly seed: number; readonly title: string; readonly text?: string; readonly engine?: string };

export type Listener = (news: News) => void;

function tryNestedAttacks({ seed: first, count, engines, effort }: Options, tell: Listener): void {
  for (let seed = first; seed < first + count; seed++) {
    const { attack, results } = runNestedTrial(seed, engines, effort);
    for (const result of results.filter(isFailure)) {
      const { engine, outcome } = result;
      tell({ kind: 'failed', seed, engine, title: `${outcome} of ${engine}`, text: shrunkNestedCase(attack, result, effort) });
    }
    const tallies = [`nesting/${attack.nesting}`, `chosen values/${attack.planted.size}`, `role instances/${attack.plot.roles.length}`];
    tell({ kind: 'tried', tallies, results });
  }
}

function tryProtocols({ seed: first, count, engines, features, effort }: Options, tell: Listener): void {
  const setup = { engines: ENGINES.filter(({ name }) => engines.includes(name)), effort };
  for (let seed = first; seed < first + count; seed++) {
    const { tallies, failure } = runTrial(seed, features, setup);
    const grade = failure && gradeOf(failure.finding);
    // A stall takes minutes to shrink, so that is left to a run of its seed alone.
    const isShrunk = grade !== 'stalls' || count === 1;
    if (failure) tell({ kind: 'failed', seed, title: titleOf(failure), text: isShrunk ? shrunkCase(failure, setup) : undefined });
    tell({ kind: 'tried', tallies: failure ? [...tallies, `${grade}/${titleOf(failure)}`] : tallies });
  }
}

/** `checks` are by the table of the summary in which they count. */
function tellOfChecks(seed: number, checks: Readonly<Record<string, Check>>, tell: Listener): void {
  const tallies = Object.entries(checks).map(([table, { faults, hasGap }]) => {
    if (faults.length === 0) return `${table}/${hasGap ? 'with a gap' : 'complete'}`;
    tell({ kind: 'failed', seed, title: faults[0] });
    return `findings/faulty ${table}`;
  });
  tell({ kind: 'tried', tallies });
}

function tryEquations({ seed: first, count }: Options, tell: Listener): void {
  for (let seed = first; seed < first + count; seed++) {
    const [equation, theory] = [plantEquation(seed), theoryOf(seed)];
    const variants = checkVariants(equation.left, equation.solution, theory);
    tellOfChecks(seed, { unifiers: checkPlantedSolution(equation, theory), variants }, tell);
  }
}

function tryWithMaude({ seed: first, count, effort: seconds }: Options, tell: Listener): void {
  for (let seed = first; seed < first + count; seed++) {
    const comparison = compareWithMaude(plantEquation(seed, MAUDE_DEPTH), theoryOf(seed), seconds);
    if (comparison) tellOfChecks(seed, { unifiers: comparison }, tell);
    else tell({ kind: 'tried', tallies: ['unifiers/too slow in Maude'] });
  }
}

const BATCHES: Readonly<Record<Mode, (options: Options, tell: Listener) => void>> = {
  protocols: tryProtocols,
  nested: tryNestedAttacks,
  equations: tryEquations,
  maude: tryWithMaude,
};

export const runBatch = (options: Options, tell: Listener): void => BATCHES[options.mode](options, tell);
