import type { Model, Report } from '@avispa/hlpsl';
import type { Budget } from './limits';
import type { Vocabulary } from './vocabulary';

/** What every part of one translation shares. */
export interface Context {
  readonly model: Model;
  readonly vocabulary: Vocabulary;
  readonly budget: Budget;
  readonly report: Report;
}
