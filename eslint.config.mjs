import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import globals from 'globals';
import typescript from 'typescript-eslint';

// From the bottom up: a project imports only from the layers before its own.
const LAYERS = ['layer:base', 'layer:language', 'layer:analysis', 'layer:frame', 'layer:app'];
const depConstraints = LAYERS.map((sourceTag, index) => ({ sourceTag, onlyDependOnLibsWithTags: LAYERS.slice(0, index) }));

export default [
  { ignores: ['dist', '.nx', 'coverage', 'libs/*/src/generated'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['**/*.test.ts'],
    rules: {
      'no-restricted-syntax': ['error', {
        selector: "ExpressionStatement > CallExpression[callee.object.name='fc'][callee.property.name='assert']",
        message: 'Await the property, or the test passes before it has run.',
      }],
    },
  },
  {
    files: ['apps/**/*.ts', 'libs/**/*.ts'],
    plugins: { '@nx': nx },
    rules: { '@nx/enforce-module-boundaries': ['error', { depConstraints, allow: ['/package[.]json$'] }] },
  },
  {
    files: ['apps/**/*.ts', 'libs/**/*.ts', 'tools/vscode/**/*.ts', 'testsuite/{differential,random-models}/**/*.ts'],
    ignores: ['**/*.test.ts', '**/testing/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
      'max-lines': ['error', 500],
    },
  },
];
