/** The families of constructs. A model has only a few, so that they meet each other often. */
export const FEATURES = [
  'sets',
  'loops',
  'commands',
  'maps',
  'enumerations',
  'order',
  'ignorance',
  'ill-typed',
  'cancelling',
  'key-pairs',
  'messages',
  'computed',
  'facts',
  'parameter-ids',
] as const;

export type Feature = (typeof FEATURES)[number];

/** The share of the models that have each. */
export const FREQUENCIES: Readonly<Record<Feature, number>> = {
  sets: 0.45,
  loops: 0.3,
  commands: 0.04,
  maps: 0.2,
  enumerations: 0.15,
  order: 0.12,
  ignorance: 0.15,
  'ill-typed': 0.15,
  cancelling: 0.1,
  'key-pairs': 0.3,
  messages: 0.07,
  computed: 0.15,
  facts: 0.25,
  'parameter-ids': 0.1,
};
