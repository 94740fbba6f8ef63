export * from './intersection';
export * from './language';
export * from './sum-classes';
export * from './tree-automaton';
