// What one back-end says of one goal, and why two of them may differ.
import type { JsonOpinion, JsonResult, Verdict } from '@avispa/report';
import { listInWords } from '@avispa/source';
import { told, type Told } from './attacks/account';
import { JsonReader } from './attacks/json-reader';
import { minimised } from './attacks/minimise';
import { replaySaved } from './attacks/saved-attack';
import { OFMC, TA4SP } from './engines';
import type { Model } from './model';

export interface Opinion extends JsonOpinion {
  readonly exercised: boolean | null;
  readonly comments: readonly string[];
  readonly found?: Told;
}

/** These are about transitions and events, which have their own places in the report. */
const isAboutHollowness = (comment: string): boolean => /^(Role|Rule|Goal) /.test(comment);

export function opinionOf(result: JsonResult, id: string, model: Model): Opinion {
  const goal = result.goals.find((each) => each.id === id);
  const verdict: Verdict = goal?.verdict ?? 'INCONCLUSIVE';
  const found = goal?.attack ? told(minimised(replaySaved(new JsonReader(goal.attack, 'attack'), id, model))) : undefined;
  // One result of TA4SP serves all goals, and its details speak of the whole.
  const isShared = result.backend === TA4SP.name && result.details.includes('OVER_APPROXIMATION');
  const own: Record<Verdict, JsonOpinion['details']> = { SAFE: ['OVER_APPROXIMATION', 'UNBOUNDED_NUMBER_OF_SESSIONS'], UNSAFE: ['ATTACK_FOUND'], INCONCLUSIVE: ['OVER_APPROXIMATION'] };
  const comments = result.comments.filter((comment) => !isAboutHollowness(comment));
  return { backend: result.backend ?? '', verdict, details: isShared ? own[verdict] : result.details, exercised: goal?.exercised ?? null, comments, found };
}

export const isProof = ({ verdict, details }: Opinion): boolean => verdict === 'SAFE' && details.includes('UNBOUNDED_NUMBER_OF_SESSIONS');

export const isCut = ({ details }: Opinion): boolean => details.includes('BOUNDED_SEARCH_DEPTH') || details.includes('BOUNDED_MESSAGE_DEPTH');

export const needsCopies = ({ attack }: Told): boolean => attack.copies.length > 0;

function excuseFor(safe: Opinion, { usesRoots, usesAssociativity }: Told): string {
  const { backend } = safe;
  if (usesRoots && backend !== OFMC.name && !isProof(safe)) return `The attack removes a known exponent from a power, which the intruder of ${backend} cannot do.`;
  if (usesAssociativity) return `The attack takes (A.B).C for A.B.C, which ${backend} keeps apart.`;
  if (isCut(safe)) return `${backend} did not look beyond its bound.`;
  return `No known difference between them explains that. The attack replays, so it is ${backend} that is at fault; please report the model.`;
}

/** An attack with more sessions contradicts only a proof for any number of them. */
export function disagreementAmong(opinions: readonly Opinion[]): string | null {
  const sentences = opinions.filter(({ verdict }) => verdict === 'SAFE').flatMap((safe) => {
    const attackers = opinions.filter(({ found }) => found && (isProof(safe) || !needsCopies(found)));
    const found = attackers.at(0)?.found;
    if (found === undefined) return [];
    return [`${listInWords(attackers.map(({ backend }) => backend), 'and')} found an attack, and ${safe.backend} none. ${excuseFor(safe, found)}`];
  });
  return sentences.length === 0 ? null : sentences.join(' ');
}
