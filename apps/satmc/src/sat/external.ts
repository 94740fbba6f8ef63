// An installed solver that reads DIMACS. It is started anew for each question, and no shell is involved.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { UsageError } from '@avispa/backend';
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

function scratchFolder(): string {
  try {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'satmc-'));
    // A time-out or Ctrl-C stops the search without running its clean-ups.
    process.once('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
    return folder;
  } catch (cause) {
    throw new FileError(os.tmpdir(), cause);
  }
}

class Command {
  private readonly folder = scratchFolder();

  constructor(private readonly command: string) {}

  /** Nothing if it gives no answer, or a model that is none. */
  ask(formula: Formula, assumption: number, convention: Convention, milliseconds: number): Model | 'unsatisfiable' | undefined {
    const [input, output] = ['formula.cnf', 'model.txt'].map((name) => path.join(this.folder, name));
    try {
      fs.writeFileSync(input, formula.toDimacs(assumption));
      fs.writeFileSync(output, '');
    } catch (cause) {
      throw new FileError(input, cause);
    }
    const timeout = milliseconds < 2 ** 31 ? Math.max(1, Math.ceil(milliseconds)) : undefined;
    const args = convention === 'printed' ? [input] : [input, output];
    const { stdout, error, pid } = spawnSync(this.command, args, { stdio: ['ignore', 'pipe', 'ignore'], encoding: 'latin1', maxBuffer: Infinity, timeout, killSignal: 'SIGKILL' });
    if (error && !pid) throw new UsageError(`--solver takes chaff, mchaff, sim, sato or an installed solver, but ${new FileError(this.command, error).message}.`);
    const answer = error ? undefined : answerIn(convention === 'printed' ? stdout : fs.readFileSync(output, 'latin1'), formula);
    return typeof answer === 'object' && !(formula.isSatisfiedBy(answer) && holdsIn(answer, assumption)) ? undefined : answer;
  }
}

/** `deadline` is on the clock of `performance.now`. @throws UsageError, FileError */
export function externalSolver(name: string, deadline: number): SatSolver {
  const command = new Command(name);
  const probe = new Formula();
  const wanted = probe.newVariable();
  const convention = (['printed', 'written'] as const).find((candidate) => typeof command.ask(probe, wanted, candidate, PROBE_MS) === 'object');
  if (convention === undefined) throw new UsageError(`The solver ${name} does not solve a trivial formula in DIMACS.`);
  return {
    name: path.basename(name),
    open: (formula, checkpoint) => ({
      solve(assumption) {
        const answer = command.ask(formula, assumption, convention, deadline - performance.now() + 1);
        if (answer !== undefined) return answer === 'unsatisfiable' ? undefined : answer;
        checkpoint();
        throw new UsageError(`The solver ${name} gave no answer, or a model that does not satisfy the formula.`);
      },
      close: () => undefined,
    }),
  };
}
