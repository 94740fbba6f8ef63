// The verdict on each goal, from the back-ends that are worth asking.
import type { JsonResult, JsonReviewedGoal, Scope } from '@avispa/report';
import type { Module } from '../modules';
import type { Told } from './attacks/account';
import { CL_ATSE, OFMC, SATMC, TA4SP, type Engines, type Worth } from './engines';
import { blankGoal, type Model } from './model';
import { disagreementAmong, isCut, isProof, needsCopies, opinionOf, type Opinion } from './opinions';
import type { Request } from './request';

/** How far TA4SP looks for an attack with more sessions, where it has no proof. */
const ROUNDS_WITH_COPIES = 10;

const isStopped = ({ details }: Opinion): boolean => details.includes('TIME_OUT') || details.includes('INTERRUPTED');

const isUnfinishedProof = ({ backend, details }: Opinion): boolean => backend === TA4SP.name && details.includes('TIME_OUT');

const UNFINISHED_PROOF = 'The attempt at a proof for any number of sessions ran out of time; a longer --timeout gives it more.';

const scopeOf = (opinion: Opinion): Scope => (isProof(opinion) ? 'any-sessions' : isCut(opinion) ? 'bounded-runs' : 'scenario');

const shortest = (attacks: readonly Told[]): Told | undefined =>
  attacks.toSorted((left, right) => left.account.needs.length - right.account.needs.length || left.attack.steps.length - right.attack.steps.length).at(0);

export class Judge {
  private proofs?: Promise<JsonResult>;

  constructor(private readonly model: Model, private readonly engines: Engines, private readonly request: Request) {}

  async judge(id: string): Promise<JsonReviewedGoal> {
    const { module, isCrossCheck } = this.request;
    const first = await this.ask(module ?? CL_ATSE, id, 'needed');
    const later = module ? [] : [this.secondOpinion(first, id), isCrossCheck && this.applies(SATMC) && this.ask(SATMC, id, 'second opinion'), this.proof(first, id)];
    return this.conclude(id, [first, ...(await Promise.all(later)).filter((opinion) => opinion !== false)]);
  }

  /** Dropping steps leaves an attack with none to spare, but another one may be shorter still. */
  async shortened(goal: JsonReviewedGoal): Promise<JsonReviewedGoal> {
    const { id, attack, account, opinions } = goal;
    const isShortest = opinions.some(({ backend, verdict }) => backend === OFMC.name && verdict === 'UNSAFE');
    if (attack === null || attack.steps.length < 2 || isShortest || (this.request.module ?? CL_ATSE) !== CL_ATSE) return goal;
    const { found } = await this.ask(CL_ATSE, id, 'nice to have', '-short');
    const isBetter = found && found.attack.steps.length < attack.steps.length && found.account.needs.length <= (account?.needs.length ?? 0);
    return isBetter ? { ...goal, attack: found.attack, account: found.account } : goal;
  }

  private applies({ program }: Module): boolean {
    return program.typings[this.request.typing] !== undefined;
  }

  private async ask(module: Module, id: string, worth: Worth, ...args: string[]): Promise<Opinion> {
    return opinionOf(await this.engines.ask(module, ['--goal', id, ...args], worth), id, this.model);
  }

  /** OFMC takes any IF, and has no bound on loops. */
  private secondOpinion(first: Opinion, id: string): Promise<Opinion> | false {
    const isCheckable = !this.model.problem.uncheckedProperties.includes(id);
    if (first.verdict === 'INCONCLUSIVE' && !isStopped(first) && isCheckable) return this.ask(OFMC, id, 'needed');
    if (this.request.isCrossCheck) return this.ask(OFMC, id, 'second opinion');
    return first.details.includes('BOUNDED_SEARCH_DEPTH') && this.ask(OFMC, id, 'nice to have');
  }

  /** One run of TA4SP tries to prove all secrets. */
  private async proof(first: Opinion, id: string): Promise<Opinion | false> {
    const { isCrossCheck, goal } = this.request;
    if (!id.startsWith('secrecy_of_') || !this.applies(TA4SP) || (first.verdict === 'UNSAFE' && !isCrossCheck)) return false;
    this.proofs ??= this.engines.ask(TA4SP, ['--level', '0', ...(goal === undefined ? [] : ['--goal', goal])], isCrossCheck ? 'second opinion' : 'nice to have');
    const proof = opinionOf(await this.proofs, id, this.model);
    if (!isCrossCheck || proof.verdict === 'SAFE' || first.verdict === 'UNSAFE') return proof;
    const search = await this.ask(TA4SP, id, 'nice to have', '--level', String(ROUNDS_WITH_COPIES));
    return search.found ? search : proof;
  }

  private conclude(id: string, opinions: readonly Opinion[]): JsonReviewedGoal {
    const goal = { ...blankGoal(id), opinions: opinions.map(({ backend, verdict, details }) => ({ backend, verdict, details })), disagreement: disagreementAmong(opinions) };
    const attacks = opinions.flatMap(({ found }) => found ?? []);
    const [within, beyond] = [shortest(attacks.filter((found) => !needsCopies(found))), shortest(attacks.filter(needsCopies))];
    const safe = opinions.filter((opinion) => opinion.verdict === 'SAFE' && !(beyond && isProof(opinion)));
    const best = safe.find(isProof) ?? safe.find((opinion) => !isCut(opinion)) ?? safe.at(0);
    // Without a verdict on the scenario, an attack with more sessions is all that is known.
    const found = within ?? (best ? undefined : beyond);
    if (found) return { ...goal, verdict: 'UNSAFE', exercised: true, attack: found.attack, account: found.account };
    if (best === undefined) return { ...goal, comments: this.reasonsOf(opinions) };
    return {
      ...goal,
      verdict: 'SAFE',
      scope: scopeOf(best),
      exercised: safe.find(({ exercised }) => exercised !== null)?.exercised ?? null,
      beyondScenario: beyond ? { attack: beyond.attack, account: beyond.account } : null,
      comments: [...(isCut(best) ? best.comments : []), ...(opinions.some(isUnfinishedProof) ? [UNFINISHED_PROOF] : [])],
    };
  }

  /** A back-end would name the time that was left for it, not the user's limit. */
  private reasonsOf([{ details, comments }]: readonly Opinion[]): readonly string[] {
    if (details.includes('INTERRUPTED')) return ['The search was interrupted.'];
    return details.includes('TIME_OUT') ? [`The time limit of ${this.request.seconds} s was reached; --timeout gives more.`] : comments;
  }
}
