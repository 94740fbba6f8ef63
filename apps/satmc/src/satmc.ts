import fs from 'node:fs';
import { type Backend, type GivenOptions, limitsOf, type Loaded, type Plan, type Preparation, type SearchContext, type SearchOutcome, statOf, UsageError } from '@avispa/backend';
import type { Problem } from '@avispa/if';
import { oneLine, printOutputFormat } from '@avispa/report';
import { asCommentLines, readSourceFile, type SourceText, writeFileAtomically } from '@avispa/source';
import type { Theory } from '@avispa/terms';
import { withoutCompoundTypes } from './compound-types';
import { describeExecutability } from './executability';
import type { Settings } from './exploration';
import { DOLEV_YAO } from './grounding/intruder/abilities';
import { type Choices, choicesOf, OPTIONS } from './options';
import { Planner } from './planner';
import { type Prelude, readPrelude } from './prelude';
import { loadCadical } from './sat/cadical';
import type { SatSolver } from './sat/solver';
import { search } from './search';
import { satmcSpelling } from './spelling';

/** The prelude's intruder takes no roots. */
const THEORY: Theory = { typed: true, roots: false };

/** One call's work: what the options chose, and what the output needs to know of the search. */
class Job {
  private readonly prelude: Prelude;
  private solver?: SatSolver;
  private planner?: Planner;
  private solvingSeconds = 0;

  constructor(private readonly choices: Choices, private readonly deadline: number) {
    const { preludeFile } = choices;
    this.prelude = preludeFile === undefined ? { abilities: DOLEV_YAO, comments: [] } : readPrelude(readSourceFile(preludeFile));
  }

  get plan(): Plan {
    const { onlyExecutability, dimacsFile, max } = this.choices;
    return {
      theory: THEORY,
      load: (source, file) => this.load(source, file),
      prepare: (problem, context) => this.prepare(problem, context),
      search: onlyExecutability ? undefined : (problem, context): SearchOutcome => search(problem, ...this.start(context), context),
      save: dimacsFile === undefined ? undefined : () => this.save(dimacsFile),
      print: (result) => printOutputFormat(result, satmcSpelling({ solver: this.solver?.name ?? 'none', max, question: this.planner?.lastQuestion, solvingSeconds: this.solvingSeconds })),
    };
  }

  private async load(source: SourceText, file: string | undefined): Promise<Loaded> {
    const { dimacsFile, preludeFile, solverCommand } = this.choices;
    const saved = dimacsFile !== undefined && statOf(dimacsFile) ? fs.realpathSync(dimacsFile) : undefined;
    if (saved && [file, preludeFile].some((input) => input !== undefined && statOf(input)?.isFile() && fs.realpathSync(input) === saved)) {
      throw new UsageError(`--dimacs would overwrite the input ${dimacsFile}.`);
    }
    // Node's support for child processes is slow to load, and most runs do not need it.
    this.solver ??= solverCommand === undefined ? await loadCadical() : (await import('./sat/external')).externalSolver(solverCommand, this.deadline);
    return { sources: [source], messages: '', notices: [] };
  }

  private prepare(given: Problem, context: SearchContext): Preparation {
    const problem = this.choices.compoundTypes ? given : withoutCompoundTypes(given);
    const rules = this.choices.onlyExecutability ? describeExecutability(problem, ...this.start(context), context) : [];
    return { kind: 'ready', problem, comments: [...rules, ...this.prelude.comments] };
  }

  private start({ checkpoint }: SearchContext): [Settings, Planner] {
    const settings = { ...this.choices, theory: THEORY, abilities: this.prelude.abilities, solver: this.timed(this.solver as SatSolver) };
    return [settings, (this.planner = new Planner(settings, checkpoint))];
  }

  private timed({ name, open }: SatSolver): SatSolver {
    return {
      name,
      open: (formula, checkpoint) => {
        const session = open(formula, checkpoint);
        const solve: typeof session.solve = (assumption) => {
          const startedAt = performance.now();
          try {
            return session.solve(assumption);
          } finally {
            this.solvingSeconds += (performance.now() - startedAt) / 1000;
          }
        };
        return { solve, close: () => session.close() };
      },
    };
  }

  private save(file: string): string {
    const question = this.planner?.lastQuestion;
    if (question === undefined) return asCommentLines(`No formula was built, so ${oneLine(file)} was not written.`);
    writeFileAtomically(file, question.formula.toDimacs(question.goal));
    return '';
  }
}

export const SATMC: Backend = {
  command: 'satmc',
  name: 'SATMC',
  purpose: 'Searches an IF specification for an attack, by bounded model checking with a SAT solver.',
  options: OPTIONS,
  configure: (options: GivenOptions) => new Job(choicesOf(options), (limitsOf(options).seconds ?? Infinity) * 1000).plan,
};
