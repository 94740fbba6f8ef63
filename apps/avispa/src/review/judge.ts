// The verdict on each goal, from the back-ends that are worth asking.
import { LEAST_PRINTING_SECONDS } from '@avispa/backend';
import type { JsonResult, JsonReviewedGoal, Scope } from '@avispa/report';
import type { Module } from '../modules';
import type { Told } from './attacks/account';
import { CL_ATSE, OFMC, SATMC, TA4SP, type Engines, type Worth } from './engines';
import { LimitReached, unlessLimited } from './limits';
import { blankGoal, type Model } from './model';
import { disagreementAmong, isCut, isProof, needsCopies, opinionOf, type Opinion } from './opinions';
import { isStopped, lacksRuns, race, type Standing } from './race';
import { exercisedBy } from './reachability';
import type { Request } from './request';

/** How far TA4SP looks for an attack with more sessions, where it has no proof. */
const ROUNDS_WITH_COPIES = 10;

const isUnfinishedProof = ({ backend, details }: Opinion): boolean => backend === TA4SP.name && details.includes('TIME_OUT');

const UNFINISHED_PROOF = 'The attempt at a proof for any number of sessions ran out of time; a longer --timeout gives it more.';

const WITHOUT_ASSOCIATIVITY = 'Only OFMC came to a verdict, and it does not take (A.B).C for A.B.C.';

const scopeOf = (opinion: Opinion): Scope => (isProof(opinion) ? 'any-sessions' : isCut(opinion) ? 'bounded-runs' : 'scenario');

const shortest = (attacks: readonly Told[]): Told | undefined =>
  attacks.toSorted((left, right) => left.account.needs.length - right.account.needs.length || left.attack.steps.length - right.attack.steps.length).at(0);

export class Judge {
  private proofs?: Promise<JsonResult>;
  /** The goals with an attack that a limit kept from being replayed here, and that limit. */
  private readonly untold = new Map<string, string>();

  constructor(private readonly model: Model, private readonly engines: Engines, private readonly request: Request) {}

  async judge(id: string): Promise<JsonReviewedGoal> {
    const { module, isCrossCheck } = this.request;
    if (module) return this.conclude(id, [await this.ask(module, id, 'needed')]);
    let third: Promise<Opinion | false> | undefined;
    // The searches may take all the time there is, so the others do not wait for them.
    const onDelay = (): void => {
      if (this.isProvable(id)) void this.attemptProofs();
      if (isCrossCheck) third = this.thirdOpinion(id);
    };
    const standingOf = (result: JsonResult): Standing => this.standingOf(result, id);
    const results = await race(this.engines, this.request, { args: ['--goal', id], standingOf, wantsBoth: isCrossCheck, onDelay });
    const searched = results.map((result) => this.opinionOf(result, id));
    const isOpen = results.every((result) => standingOf(result) === 'open') && !results.every(isStopped);
    const later = await Promise.all([third ?? ((isCrossCheck || isOpen) && this.thirdOpinion(id)), this.proof(searched, id)]);
    return this.conclude(id, [...searched, ...later.filter((opinion) => opinion !== false)]);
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
    return this.opinionOf(await this.engines.ask(module, ['--goal', id, ...args], worth), id);
  }

  /** An attack is replayed and explained in this process, so the limits must hold here too. */
  private opinionOf(result: JsonResult, id: string): Opinion {
    if (!result.goals.some((goal) => goal.id === id && goal.attack)) return opinionOf(result, id, this.model);
    const seconds = Math.max(LEAST_PRINTING_SECONDS, this.engines.secondsFor('needed'));
    const told = unlessLimited(this.request, seconds, () => opinionOf(result, id, this.model));
    if (!(told instanceof LimitReached)) return told;
    this.untold.set(id, told.message);
    return { ...opinionOf({ ...result, goals: [] }, id, this.model), details: [told.detail] };
  }

  /** No back-end can do more for a property without an attack state. */
  private standingOf({ goals, complete }: JsonResult, id: string): Standing {
    const verdict = goals.find((goal) => goal.id === id)?.verdict;
    if (verdict === 'UNSAFE' || this.model.problem.uncheckedProperties.includes(id)) return 'complete';
    if (verdict !== 'SAFE') return 'open';
    return complete ? 'complete' : 'bounded';
  }

  private async thirdOpinion(id: string): Promise<Opinion | false> {
    return this.applies(SATMC) && this.ask(SATMC, id, 'second opinion');
  }

  private isProvable(id: string): boolean {
    return id.startsWith('secrecy_of_') && this.applies(TA4SP);
  }

  /** One run of TA4SP tries to prove all secrets. */
  private attemptProofs(): Promise<JsonResult> {
    const { isCrossCheck, goal } = this.request;
    const args = ['--level', '0', ...(goal === undefined ? [] : ['--goal', goal])];
    return (this.proofs ??= this.engines.ask(TA4SP, args, isCrossCheck ? 'second opinion' : 'nice to have'));
  }

  private async proof(searched: readonly Opinion[], id: string): Promise<Opinion | false> {
    const { isCrossCheck } = this.request;
    const isAttacked = searched.some(({ verdict }) => verdict === 'UNSAFE');
    if (!this.isProvable(id) || (isAttacked && !isCrossCheck)) return false;
    const proof = this.opinionOf(await this.attemptProofs(), id);
    if (!isCrossCheck || proof.verdict === 'SAFE' || isAttacked) return proof;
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
    const limit = this.untold.get(id);
    if (limit !== undefined) return { ...goal, comments: ['An attack was reported, but could not be checked.', limit] };
    if (best === undefined) return { ...goal, comments: this.reasonsOf(opinions) };
    return {
      ...goal,
      verdict: 'SAFE',
      scope: scopeOf(best),
      exercised: exercisedBy(safe.map(({ exercised }) => exercised)),
      beyondScenario: beyond ? { attack: beyond.attack, account: beyond.account } : null,
      comments: [
        ...(isCut(best) ? best.comments : []),
        ...(this.request.module === undefined && safe.every((opinion) => lacksRuns(opinion, this.request)) ? [WITHOUT_ASSOCIATIVITY] : []),
        ...(opinions.some(isUnfinishedProof) ? [UNFINISHED_PROOF] : []),
      ],
    };
  }

  /** A back-end would name the time that was left for it, not the user's limit. */
  private reasonsOf([{ details, comments }]: readonly Opinion[]): readonly string[] {
    if (details.includes('INTERRUPTED')) return ['The search was interrupted.'];
    return details.includes('TIME_OUT') ? [`The time limit of ${this.request.seconds} s was reached; --timeout gives more.`] : comments;
  }
}
