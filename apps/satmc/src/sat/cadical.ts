// CaDiCaL as WebAssembly in this process. It keeps what it has learnt from one depth to the next.
import { Cadical, createModule } from 'cadical-wasm';
import bytes from 'cadical-wasm/cadical.wasm';
import type { Formula } from './formula';
import type { Model, SatSolver, Session } from './solver';

type CadicalModule = Awaited<ReturnType<typeof createModule>>;

const CLAUSES_PER_CHECKPOINT = 2000;

/** Its heap ends at 2 GB, and it then aborts. The frame takes this message for a lack of memory. */
function withinHeap<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw /^Aborted\(/.test((thrown as Error).message) ? new RangeError('allocation failed in the SAT solver') : thrown;
  }
}

class CadicalSession implements Session {
  private readonly cadical: Cadical;
  private sent = 0;
  /** What the checkpoint threw, which must not unwind the solver's own stack. */
  private stop?: { readonly thrown: unknown };

  constructor(module: CadicalModule, private readonly formula: Formula, private readonly checkpoint: () => void) {
    // With false as the first guess, a model has few actions that the goal does not need.
    this.cadical = new Cadical(module, { quiet: true, phase: false });
    this.cadical.setTerminate(() => this.mustStop());
  }

  solve(assumption: number): Model | undefined {
    const status = withinHeap(() => {
      this.sendNewClauses();
      return this.cadical.solve({ assumptions: [assumption] });
    });
    if (this.stop) throw this.stop.thrown;
    if (status === 'unknown') throw new Error('the SAT solver gave no answer');
    return status === 'satisfiable' ? this.cadical.model() : undefined;
  }

  close(): void {
    this.cadical.dispose();
  }

  private sendNewClauses(): void {
    const { literals } = this.formula;
    let clause: number[] = [];
    for (let count = 1; this.sent < literals.length; this.sent++) {
      if (literals[this.sent] !== 0) {
        clause.push(literals[this.sent]);
        continue;
      }
      this.cadical.addClause(clause);
      clause = [];
      if (count++ % CLAUSES_PER_CHECKPOINT === 0) this.checkpoint();
    }
  }

  private mustStop(): boolean {
    try {
      if (!this.stop) this.checkpoint();
    } catch (thrown) {
      this.stop = { thrown };
    }
    return this.stop !== undefined;
  }
}

export async function loadCadical(): Promise<SatSolver> {
  const module = await new Promise<CadicalModule>((resolve, reject) => {
    const instantiateWasm = (imports: unknown, receive: (instance: unknown) => void): void =>
      void WebAssembly.instantiate(bytes, imports).then(({ instance }) => receive(instance), reject);
    createModule({ instantiateWasm, printErr: () => undefined }).then(resolve, reject);
  });
  const probe = new Cadical(module);
  const name = probe.signature.replace(/^(cadical-[\d.]+).*/, '$1');
  probe.dispose();
  return { name, open: (formula, checkpoint) => new CadicalSession(module, formula, checkpoint) };
}
