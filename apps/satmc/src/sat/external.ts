// An installed solver that reads DIMACS. It is started anew for each question, and no shell is involved.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { statOf, UsageError } from '@avispa/backend';
import { FileError } from '@avispa/source';
import { Formula, holdsIn } from './formula';
import type { Model, SatSolver } from './solver';

/** The competitions' solvers print the model; MiniSat and its kin write it to a file that is named after the formula's. */
type Convention = 'printed' | 'written';

const PROBE_MS = 10_000;

function answerIn(text: string, formula: Formula): Model | 'unsatisfiable' | undefined {
  const verdict = /^(?:s )?(UN)?SAT(?:ISFIABLE)?\s*$/m.exec(text);
  if (verdict === null) return undefined;
  if (verdict[1]) return 'unsatisfiable';
  const model = new Array<boolean>(formula.variables + 1).fill(false);
  for (const [line] of text.matchAll(/^(v\s|-?\d).*/gm)) for (const word of line.split(/\s+/)) if (Number(word) > 0 && Number(word) < model.length) model[Number(word)] = true;
  return model;
}

/** The files exist only while the work lasts. */
function withFiles<Result>(contents: readonly string[], work: (files: string[]) => Result): Result {
  let folder: string | undefined;
  const cleanUp = (): void => void (folder && fs.rmSync(folder, { recursive: true, force: true }));
  // A time-out or Ctrl-C stops the search without running its `finally` blocks.
  process.once('exit', cleanUp);
  try {
    const files = contents.map((content, index) => {
      try {
        const file = path.join((folder ??= fs.mkdtempSync(path.join(os.tmpdir(), 'satmc-'))), `${index}.cnf`);
        fs.writeFileSync(file, content);
        return file;
      } catch (cause) {
        throw new FileError(folder ?? os.tmpdir(), cause);
      }
    });
    return work(files);
  } finally {
    process.off('exit', cleanUp);
    cleanUp();
  }
}

/** Nothing if the solver gives no answer, or a model that is none. */
function ask(command: string, convention: Convention, formula: Formula, assumption: number, milliseconds: number): Model | 'unsatisfiable' | undefined {
  const timeout = milliseconds < 2 ** 31 ? Math.max(1, Math.ceil(milliseconds)) : undefined;
  const text = withFiles([formula.toDimacs(assumption), ...(convention === 'written' ? [''] : [])], (files) => {
    const { stdout, error, pid } = spawnSync(command, files, { stdio: ['ignore', 'pipe', 'ignore'], encoding: 'latin1', maxBuffer: Infinity, timeout, killSignal: 'SIGKILL' });
    if (error && !pid) throw new UsageError(`--solver takes chaff, mchaff, sim, sato or an installed solver, but ${new FileError(command, error).message}.`);
    if (error) return '';
    return convention === 'printed' ? stdout : statOf(files[1]) ? fs.readFileSync(files[1], 'latin1') : '';
  });
  const answer = answerIn(text, formula);
  return typeof answer === 'object' && !(formula.isSatisfiedBy(answer) && holdsIn(answer, assumption)) ? undefined : answer;
}

/** `deadline` is on the clock of `performance.now`. @throws UsageError, FileError */
export function externalSolver(name: string, deadline: number): SatSolver {
  const probe = new Formula();
  const wanted = probe.newVariable();
  const convention = (['printed', 'written'] as const).find((candidate) => typeof ask(name, candidate, probe, wanted, PROBE_MS) === 'object');
  if (convention === undefined) throw new UsageError(`The solver ${name} does not solve a trivial formula in DIMACS.`);
  return {
    name: path.basename(name),
    open: (formula, checkpoint) => ({
      solve(assumption) {
        const answer = ask(name, convention, formula, assumption, deadline - performance.now() + 1);
        if (answer !== undefined) return answer === 'unsatisfiable' ? undefined : answer;
        checkpoint();
        throw new UsageError(`The solver ${name} gave no answer, or a model that does not satisfy the formula.`);
      },
      close: () => undefined,
    }),
  };
}
