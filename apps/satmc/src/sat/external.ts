// An installed solver that reads DIMACS. It is started anew for each question, and no shell reads its name.
//
// A model is checked against the formula, so it is good whatever became of the solver. "Unsatisfiable" cannot be checked, and
// leads to a SAFE, so it only counts from a solver that said nothing else and then ended in good order.
import fs from 'node:fs';
import path from 'node:path';
import { statOf, UsageError } from '@avispa/backend';
import { FileError } from '@avispa/source';
import { Formula, holdsIn } from './formula';
import { type Model, type SatSolver, SolverFailure } from './solver';
import { type Exit, Workshop } from './workshop';

/** The competitions' solvers print the model; MiniSat and its kin write it to a file that is named after the formula's. */
type Convention = 'printed' | 'written';

interface Reply {
  /** Absent if the solver gives no answer, or a model that is none. */
  readonly answer?: Model | 'unsatisfiable';
  readonly exit: Exit;
}

const PROBE_MS = 10_000;
/** The competitions' status for "unsatisfiable", and that of the solvers which tell nothing by it. */
const ORDERLY_STATUSES: readonly (number | null)[] = [20, 0];
/** A wrapper script reports a signal as this plus its number. */
const SIGNALLED = 128;

function modelIn(text: string, formula: Formula): Model {
  const model = new Array<boolean>(formula.variables + 1).fill(false);
  for (const [line] of text.matchAll(/^(v\s|-?\d).*/gm)) {
    for (const literal of line.split(/\s+/).map(Number)) if (literal > 0 && literal < model.length) model[literal] = true;
  }
  return model;
}

function answerIn(text: string, formula: Formula, assumption: number): Reply['answer'] {
  const verdicts = [...text.matchAll(/^(?:s )?(UNSAT|SAT|UNKNOWN|INDET)(?:ISFIABLE|ERMINATE)?\s*$/gm)].map(([, word]) => word);
  if (verdicts.length > 0 && verdicts.every((word) => word === 'UNSAT')) return 'unsatisfiable';
  if (!verdicts.includes('SAT')) return undefined;
  const model = modelIn(text, formula);
  return formula.isSatisfiedBy(model) && holdsIn(model, assumption) ? model : undefined;
}

const endOf = ({ status, signal }: Exit): string => (signal === null ? `ended with status ${status}` : `was ended by ${signal}`);

class InstalledSolver {
  private readonly workshop = new Workshop();
  private convention: Convention = 'printed';

  constructor(private readonly command: string) {}

  /** Finds out how the solver is called. @throws UsageError */
  probe(checkpoint: () => void): void {
    const formula = new Formula();
    const wanted = formula.newVariable();
    const refusal = new UsageError(`The solver ${this.command} does not solve a trivial formula in DIMACS.`);
    const deadline = performance.now() + PROBE_MS;
    const impatient = (): void => {
      checkpoint();
      if (performance.now() > deadline) throw refusal;
    };
    for (this.convention of ['printed', 'written'] as const) {
      const { answer, exit: { fault } } = this.ask(formula, wanted, impatient);
      if (typeof answer === 'object') return;
      if (fault === undefined) continue;
      throw new UsageError(`--solver takes chaff, mchaff, sim, sato or an installed solver, but ${new FileError(this.command, fault).message}.`);
    }
    throw refusal;
  }

  /** @throws SolverFailure, UsageError */
  solve(formula: Formula, assumption: number, checkpoint: () => void): Model | undefined {
    const { answer, exit } = this.ask(formula, assumption, checkpoint);
    if (typeof answer === 'object') return answer;
    if (answer === 'unsatisfiable' && ORDERLY_STATUSES.includes(exit.status)) return undefined;
    const solver = `The solver ${this.command}`;
    if (exit.fault) throw new SolverFailure(`${solver} could not be run again: ${exit.fault.code}.`);
    if (answer === 'unsatisfiable') throw new SolverFailure(`${solver} ${endOf(exit)}, so its answer "unsatisfiable" is not believed.`);
    if (exit.status === null || exit.status > SIGNALLED) throw new SolverFailure(`${solver} ${endOf(exit)} before it had an answer.`);
    throw new UsageError(`${solver} gave no answer, or a model that does not satisfy the formula. It ${endOf(exit)}.`);
  }

  private ask(formula: Formula, assumption: number, checkpoint: () => void): Reply {
    const question = this.workshop.put('formula.cnf', formula.toDimacs(assumption));
    const result = this.convention === 'written' ? this.workshop.put('result.txt', '') : undefined;
    const exit = this.workshop.run([this.command, question, result ?? []].flat(), checkpoint);
    const written = (file: string): string => (statOf(file) ? fs.readFileSync(file, 'latin1') : '');
    return { answer: answerIn(result === undefined ? exit.stdout : written(result), formula, assumption), exit };
  }
}

/** @throws UsageError, FileError */
export function externalSolver(command: string, whileProbing: () => void): SatSolver {
  const solver = new InstalledSolver(command);
  solver.probe(whileProbing);
  return {
    name: path.basename(command),
    open: (formula, checkpoint) => ({ solve: (assumption) => solver.solve(formula, assumption, checkpoint), close: () => undefined }),
  };
}
