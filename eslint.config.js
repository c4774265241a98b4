import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { noImportCircles } from './scripts/noImportCircles.js';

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

/** Each folder of the core imports only from those before it. */
const CORE_FOLDERS = [
  'values',
  'problems',
  'schema',
  'run',
  'expression',
  'messages',
  'definition',
  'advice',
  'rules',
  'plan',
  'judging',
  'computing',
  'guidance',
];

const BEHIND_HOST = { regex: '^(\\.\\.?/)+core/(?!host\\.js$)', message: 'Import the core through core/host.js.' };

function forbidden(layer) {
  const { layers, packages } = LAYERS[layer];
  const names = packages.map((name) => name.replace('*', '.*')).join('|');
  const message = `${layer} must not depend on this.`;
  return [`^(\\.\\./)+(${layers})/`, `^(${names})$`].map((regex) => ({ regex, message }));
}

const restrict = (files, patterns) => ({ files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } });

export default defineConfig(
  { ignores: ['dist', 'storybook-static', 'test/manual/.examples', '.scratch'] },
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
    plugins: { local: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unnecessary-boolean-literal-compare': 'error',
      'local/no-import-circles': 'error',
    },
  },
  {
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },

  Object.keys(LAYERS).map((layer) => restrict(`src/${layer}/**`, [...forbidden(layer), BEHIND_HOST])),
  CORE_FOLDERS.map((folder, at) => {
    const above = CORE_FOLDERS.slice(at + 1).concat('review');
    const regex = `^(\\.\\./)+(${above.join('|')})/`;
    return restrict(`src/core/${folder}/**`, [...forbidden('core'), { regex, message: `This lies above ${folder}/.` }]);
  }),
  // It stands on the top of the core, as `compile` does.
  restrict('src/core/review/**', forbidden('core')),
);
