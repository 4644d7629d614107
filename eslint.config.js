import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'
import fanfold from './eslint.rules.js'

// The folders of src/ in pipeline order. Each may import only from those before it.
const stages =
  'util model tree icons search config sources macros privacy highlight compile cache link api formats plugins write emit convert pipeline preview publish pull init mcp cli'.split(
    ' ',
  )

const formatWords = '/^(wiki|confluence|fantom|fandoc|pod|api|listedTypes)$/'

const forbid = (files, folders, message) => ({
  files,
  rules: {
    'no-restricted-imports': ['error', { patterns: [{ regex: `^\\.\\./(.*/)?(${folders.join('|')})/`, message }] }],
  },
})

export default defineConfig(
  { ignores: ['dist', 'site', '.fanfold-cache'] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } }, rules: { 'no-nested-ternary': 'error' } },
  { files: ['**/*.ts'], extends: [ts.configs.strict] },
  {
    files: ['src/**/*.ts', 'themes/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { fanfold },
    rules: {
      'fanfold/no-import-circle': 'error',
      'fanfold/explained-pattern': 'error',
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'always' }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  stages
    .slice(0, -1)
    .map((stage, index) =>
      forbid([`src/${stage}/**`], stages.slice(index + 1), 'Imports run down the pipeline, never back.'),
    ),
  {
    // Formats merge their own fields into the model's types, so imports alone would not show that the core had used one.
    files: ['compile', 'link', 'emit'].map((stage) => `src/${stage}/**`),
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `:matches(Identifier[name=${formatWords}], Literal[value=${formatWords}])`,
          message: 'This stage names no format.',
        },
      ],
    },
  },
  forbid(['themes/**'], stages.slice(5), 'A theme uses only the model and the search engine.'),
)
