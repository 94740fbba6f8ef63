export * from './constraints';
export * from './inequality';
export * from './knowledge';
export * from './operators';
export * from './solver';
export * from './sources';
export * from './sum-basis';
