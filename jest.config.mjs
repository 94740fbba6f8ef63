export default {
  roots: ['apps', 'libs', 'testsuite', 'tools/vscode'],
  testMatch: ['**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: {
    '\\.ts$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2023', experimental: { keepImportAttributes: true } } }],
  },
  moduleNameMapper: {
    '^@avispa/terms/testing$': '<rootDir>/libs/terms/src/testing/notation.ts',
    '^cadical-wasm/cadical\\.wasm$': '<rootDir>/apps/satmc/src/testing/cadical-bytes.ts',
    '^@avispa/source/parsing$': '<rootDir>/libs/source/src/parsing.ts',
    '^@avispa/([a-z-]+)$': '<rootDir>/libs/$1/src/index.ts',
    // The generated parsers import each other by the name that they would have after compilation.
    '^(\\./(?:Hlpsl|If|Theory)\\w+)\\.js$': '$1',
  },
  testTimeout: 120_000,
  // Jest's default leaves one core idle, which is half of a small machine.
  maxWorkers: '100%',
};
