// The translator and the back-ends as functions from arguments and standard input to an exit.
import { printIf } from '@avispa/if';
import { EXIT, failureReply, jsonReply, limitsOf, parseCommandLine, SHARED_OPTIONS, type Backend, type Reply } from '@avispa/backend';
import { sourceText } from '@avispa/source';
import { translateSource } from '@avispa/translate';
import { CL_ATSE } from '../../../apps/cl-atse/src/cl-atse';
import { describeDiagnostics } from '../../../apps/hlpsl2if/src/messages';
import { OFMC } from '../../../apps/ofmc/src/ofmc';
import { SATMC } from '../../../apps/satmc/src/satmc';
import { TA4SP } from '../../../apps/ta4spv2/src/ta4sp';
import { analyse } from '../../../libs/backend/src/analyse';
import { commissionOf, EXPLORATION_OPTIONS, GOAL_OPTION } from '../../../libs/backend/src/commission';
import { Supervisor } from '../../../libs/backend/src/supervisor';
import { SPEED } from './clock';

/** Absent if the program was not done within its slice of time, but has time left of its own. */
export type Program = (args: readonly string[], input: string, turn: Turn) => Promise<Reply | undefined>;

export interface Turn {
  /** When the program was started, in the time of `performance.now`. */
  readonly startedAt: number;
  readonly sliceSeconds: number;
}

/** Stops a search only at its checkpoints. One that is cut off elsewhere may leave the table of terms broken for the next. */
class GentleSupervisor extends Supervisor {
  override run(work: () => void): ReturnType<Supervisor['run']> {
    try {
      work();
      return undefined;
    } catch (thrown) {
      return this['stopFor'](thrown);
    }
  }
}

const translator: Program = async (_, text) => {
  const source = sourceText('stdin', text);
  const { translation, diagnostics } = translateSource(source);
  const stderr = `%% Translation of stdin\n${describeDiagnostics(source, diagnostics)}`;
  return translation ? { status: EXIT.done, stdout: printIf(translation.file), stderr } : { status: EXIT.badInput, stderr };
};

const programOf = <View>(backend: Backend<View>): Program => async (args, text, { startedAt, sliceSeconds }) => {
  try {
    const frame = [GOAL_OPTION, ...(backend.exploresAllRuns ? EXPLORATION_OPTIONS : []), ...SHARED_OPTIONS];
    const { options, unknown } = parseCommandLine(args, [...backend.options, ...frame]);
    if (unknown.length > 0) throw new Error(`${backend.command} has no option ${unknown[0]} in this process`);
    const [plan, limits, source] = [backend.configure(options), limitsOf(options), sourceText('stdin', text)];
    await plan.load?.(source, undefined);
    const now = performance.now();
    const secondsLeft = (limits.seconds ?? Infinity) / SPEED - (now - startedAt) / 1000;
    const supervisor = new GentleSupervisor({ ...limits, seconds: Math.min(secondsLeft, sliceSeconds) }, now);
    const { result } = analyse(source, plan, supervisor, commissionOf(options, args, backend.exploresAllRuns ?? false));
    const wasCutShort = sliceSeconds < secondsLeft && performance.now() - now >= sliceSeconds * 1000;
    return wasCutShort ? undefined : jsonReply({ ...result, backend: backend.name }, EXIT.done);
  } catch (thrown) {
    return failureReply(thrown, backend.command, true, { backend: backend.name });
  }
};

export const PROGRAMS: Readonly<Record<string, Program>> = {
  hlpsl2if: translator,
  'cl-atse': programOf(CL_ATSE),
  ofmc: programOf(OFMC),
  satmc: programOf(SATMC),
  ta4spv2: programOf(TA4SP),
};
