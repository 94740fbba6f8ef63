// For a search that only looks for attack states: the premises are given to it as such, until it meets no more of them.
import type { Problem } from '@avispa/if';
import type { Theory } from '@avispa/terms';
import type { Question } from './premises';
import type { Exhausted, SearchContext, SearchOutcome } from './search';
import { Sightings } from './sightings';

type Search = (problem: Problem, context: SearchContext) => SearchOutcome;

export function seekPremises(question: Question, theory: Theory, search: Search, context: SearchContext): Pick<Exhausted, 'metPremises' | 'unmetPremises'> {
  const sightings = new Sightings(question, theory, context.progress.firedRules);
  let isDoubtful = false;
  const confirm: SearchContext['confirm'] = (run) => {
    const isMet = sightings.note(run) && !sightings.isOpen(run.attackState);
    isDoubtful ||= !isMet;
    return isMet;
  };
  while (sightings.open.length > 0) {
    const progress = { states: 0, depth: 0, firedRules: new Set<string>() };
    const outcome = search({ ...question, attackStates: sightings.open }, { progress, checkpoint: context.checkpoint, confirm });
    if (outcome.kind === 'attack') continue;
    const isDecided = !isDoubtful && !outcome.cutByDepth && outcome.gaps.length === 0 && !outcome.cuts?.length;
    return { metPremises: sightings.met, unmetPremises: isDecided ? sightings.open.map(({ name }) => name) : [] };
  }
  return { metPremises: sightings.met };
}
