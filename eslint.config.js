import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const REACT = ['react', 'react/*', 'react-dom'];
const RJSF = ['@rjsf/*'];
const AJV = ['ajv', 'ajv/*', 'ajv-*'];
const NODE = ['node:*'];

/** Imports point one way, toward `core`. For each layer: the layers and packages that it must not import. */
const LAYERS = {
  core: { layers: 'ajv|rjsf|react|server|cli|locales', packages: [...REACT, ...RJSF, ...AJV, ...NODE] },
  locales: { layers: 'ajv|rjsf|react|server|cli', packages: [...REACT, ...RJSF, ...AJV, ...NODE] },
  ajv: { layers: 'rjsf|react|server|cli', packages: [...REACT, ...RJSF, ...NODE] },
  rjsf: { layers: 'react|server|cli', packages: [...REACT, ...NODE] },
  react: { layers: 'server|cli', packages: NODE },
  server: { layers: 'rjsf|react|cli', packages: [...REACT, ...RJSF, ...NODE] },
  cli: { layers: 'rjsf|react', packages: [...REACT, ...RJSF] },
};

export default defineConfig(
  { ignores: ['dist', 'storybook-static', 'test/manual/.examples'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['**/*.tsx', 'src/react/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['src/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  Object.entries(LAYERS).map(([layer, { layers, packages }]) => {
    const message = `${layer} must not depend on this.`;
    const names = packages.map((name) => name.replace('*', '.*')).join('|');
    const patterns = [`^(\\.\\./)+(${layers})/`, `^(${names})$`].map((regex) => ({ regex, message }));
    return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
  }),
);
