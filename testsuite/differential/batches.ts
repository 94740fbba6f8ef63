// What a long run does with each seed of a batch, in each of its modes.
import { ENGINES } from './engines';
import { gradeOf } from './findings';
import { isFailure, type Result, runNestedTrial, shrunkNestedCase } from './nested/trial';
import type { Mode, Options } from './options';
import { runTrial, shrunkCase, titleOf } from './trial';
import { checkPlantedSolution, compareWithMaude, MAUDE_DEPTH, theoryOf } from './unification/checks';
import { plantEquation } from './unification/equations';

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
    if (failure) tell({ kind: 'failed', seed, title: titleOf(failure), text: grade === 'stalls' && count > 1 ? undefined : shrunkCase(failure, setup) });
    tell({ kind: 'tried', tallies: failure ? [...tallies, `${grade}/${titleOf(failure)}`] : tallies });
  }
}

function tellOfEquation(seed: number, faults: readonly string[], tell: Listener): void {
  if (faults.length > 0) tell({ kind: 'failed', seed, title: faults[0] });
  tell({ kind: 'tried', tallies: [faults.length > 0 ? 'findings/faulty equations' : 'equations/without a fault'] });
}

function tryEquations({ seed: first, count }: Options, tell: Listener): void {
  for (let seed = first; seed < first + count; seed++) tellOfEquation(seed, checkPlantedSolution(plantEquation(seed), theoryOf(seed)), tell);
}

function tryWithMaude({ seed: first, count, effort: seconds }: Options, tell: Listener): void {
  for (let seed = first; seed < first + count; seed++) {
    const comparison = compareWithMaude(plantEquation(seed, MAUDE_DEPTH), theoryOf(seed), seconds);
    if (comparison) tellOfEquation(seed, comparison.faults, tell);
    else tell({ kind: 'tried', tallies: ['equations/too slow in Maude'] });
  }
}

const BATCHES: Readonly<Record<Mode, (options: Options, tell: Listener) => void>> = {
  protocols: tryProtocols,
  nested: tryNestedAttacks,
  equations: tryEquations,
  maude: tryWithMaude,
};

export const runBatch = (options: Options, tell: Listener): void => BATCHES[options.mode](options, tell);
