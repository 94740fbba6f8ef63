export * from './control-flow';
export * from './fresh-names';
export * from './guesses';
export * from './numerals';
export * from './offers';
export * from './query';
export * from './symmetry';
export * from './threads';
