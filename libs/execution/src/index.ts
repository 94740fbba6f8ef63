export { checkHonestRun, type HonestCheck } from './check';
export { BUILT_IN_DEDUCER, type Deducer, type DeductionRequest } from './deducer';
export { NOBODY } from './honest/delivery';
export { withoutExcuse } from './honest/excuses';
export { checkExecutability, rulesOf } from './honest/executability';
export { mentionsIntruder, movesOf, PassiveNetwork, type PassiveState, statesAlong } from './honest/passive-network';
export { type MatchContext, matches } from './matching';
export * from './names';
export { OfferCache } from './offer-cache';
