import { type Backend, type GivenOptions, type Loaded, type Plan, type Preparation, type SearchContext, type SearchOutcome } from '@avispa/backend';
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
import { type SatSolver, SolverFailure } from './sat/solver';
import { search } from './search';
import { satmcSpelling } from './spelling';

/** The prelude's intruder takes no roots. */
const THEORY: Theory = { typed: true, roots: false };

/** One call's work: what the options chose, and what the output needs to know of the search. */
class Job {
  private readonly prelude: Prelude;
  private solver?: SatSolver;
  private probeSolver?: (checkpoint: () => void) => SatSolver;
  private planner?: Planner;
  private solvingSeconds = 0;

  constructor(private readonly choices: Choices) {
    const { preludeFile } = choices;
    this.prelude = preludeFile === undefined ? { abilities: DOLEV_YAO, comments: [] } : readPrelude(readSourceFile(preludeFile));
  }

  get plan(): Plan {
    const { onlyExecutability, dimacsFile, max } = this.choices;
    return {
      theory: THEORY,
      load: (source) => this.load(source),
      prepare: (problem, context) => unlessSolverFails(() => this.prepare(problem, context), (cause) => ({ kind: 'unfit', comments: [cause] })),
      search: onlyExecutability ? undefined : (problem, context) => this.search(problem, context),
      save: dimacsFile === undefined ? undefined : () => this.save(dimacsFile),
      print: (result) => printOutputFormat(result, satmcSpelling({ solver: this.solver?.name ?? 'none', max, question: this.planner?.lastQuestion, solvingSeconds: this.solvingSeconds })),
    };
  }

  private async load(source: SourceText): Promise<Loaded> {
    const { solverCommand } = this.choices;
    if (solverCommand === undefined) {
      this.solver = await loadCadical();
    } else {
      // Most runs do not need it.
      const { externalSolver } = await import('./sat/external');
      this.probeSolver = (checkpoint) => externalSolver(solverCommand, checkpoint);
    }
    return { sources: [source], messages: '', notices: [] };
  }

  private prepare(given: Problem, context: SearchContext): Preparation {
    this.solver ??= this.probeSolver?.(context.checkpoint);
    const problem = this.choices.compoundTypes ? given : withoutCompoundTypes(given);
    const rules = this.choices.onlyExecutability ? describeExecutability(problem, ...this.start(context), context) : [];
    return { kind: 'ready', problem, comments: [...rules, ...this.prelude.comments] };
  }

  private search(problem: Problem, context: SearchContext): SearchOutcome {
    const undecided = (cause: string): SearchOutcome => ({ kind: 'exhausted', cutByDepth: false, gaps: [cause] });
    return unlessSolverFails(() => search(problem, ...this.start(context), context), undecided);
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

function unlessSolverFails<Outcome>(work: () => Outcome, instead: (cause: string) => Outcome): Outcome {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof SolverFailure) return instead(thrown.message);
    throw thrown;
  }
}

export const SATMC: Backend = {
  command: 'satmc',
  name: 'SATMC',
  purpose: 'Searches an IF specification for an attack, by bounded model checking with a SAT solver.',
  options: OPTIONS,
  usesWebAssembly: true,
  configure: (options: GivenOptions) => new Job(choicesOf(options)).plan,
};
