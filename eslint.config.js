import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

const layers = ['stega-encoder', 'studio-bridge', 'overlay', 'react']

const privateFiles = {
  regex: '(^|/)(packages/|(stega-encoder|studio-bridge|overlay|react)/(src|dist)/)',
  message: 'Import another package by its public entry.',
}

const vendorFolders = {
  regex: '(^|/)(strapi|sanity|contentful|storyblok|datocms|payload)/',
  message: "Only a CMS's own folder imports from it.",
}

const internalEntries = {
  regex: 'inkpath/.*/internal$',
  message: 'An internal entry is for the four packages alone.',
}

/** A package imports only the layers beneath it, no Node API, and nothing of one CMS's. */
const importDirection = layers.map((name, index) => ({
  files: [`packages/${name}/src/**`],
  ignores: ['**/*.test.*'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          privateFiles,
          vendorFolders,
          {
            regex: `^@inkpath/(${layers.slice(index).join('|')})`,
            message: `Imports go one way: ${layers.toReversed().join(' → ')}.`,
          },
          { regex: '^node:', message: 'The packages also run in browsers and edge runtimes.' },
          ...(name === 'react'
            ? []
            : [{ regex: '^react(-dom)?($|/)', message: 'Only @inkpath/react knows React.' }]),
        ],
      },
    ],
  },
}))

export default defineConfig(
  globalIgnores(['**/dist', '**/.next', '**/.data', '**/test-results', '**/next-env.d.ts']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      'prefer-const': ['error', { ignoreReadBeforeAssign: true }],
    },
  },
  {
    files: ['playground/**', 'test/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: [privateFiles, internalEntries] }] },
  },
  {
    files: ['packages/react/**', '**/*.{tsx,jsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  importDirection,
)
