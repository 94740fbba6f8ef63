export * from './normal-form';
export * from './substitution';
export * from './term';
export * from './theory';
export * from './types';
export * from './typing';
