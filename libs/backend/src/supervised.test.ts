import { describe, expect, it } from '@jest/globals';
import { supervised } from './supervised';

describe('supervised work', () => {
  it('gives its value', () => {
    expect(supervised({ seconds: 600 }, () => 7)).toEqual({ kind: 'done', value: 7 });
  });

  it('is stopped at the time limit, although it has no checkpoint', () => {
    expect(supervised({ seconds: 0.01 }, () => { for (;;); })).toEqual({ kind: 'timeOut', seconds: 0.01 });
  });

  it('is stopped when its text outgrows the runtime', () => {
    expect(supervised({}, () => 'x'.repeat(2 ** 31))).toEqual({ kind: 'overflow' });
  });
});
