// The tests that need a package or an installation. They are too slow for `npm test`.
import base from '../../jest.config.mjs';

export default {
  ...base,
  rootDir: '../..',
  roots: ['testsuite/distribution'],
  testMatch: ['**/*.e2e.ts'],
  globalSetup: '<rootDir>/testsuite/distribution/unpack.mjs',
  maxWorkers: 2,
  testTimeout: 600_000,
};
