import js from '@eslint/js';
import globals from 'globals';

export default [
  {ignores: ['**/target/', '**/xapp-1.0.0.cjs']},
  js.configs.recommended,
  {
    linterOptions: {reportUnusedDisableDirectives: 'error'},
    languageOptions: {ecmaVersion: 2022, globals: globals.browser},
    rules: {
      curly: 'error',
      eqeqeq: ['error', 'smart'],
      'max-len': ['error', 120],
      'no-eval': 'error',
      'no-shadow': 'error',
      'prefer-const': 'error',
      semi: 'error'
    }
  },
  {
    files: ['xapp-webjar/src/main/**'],
    rules: {
      'no-var': 'error',
      // Items hold other people's text: it must never be read as markup.
      'no-restricted-syntax': ['error',
        {selector: 'Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML)$/]', message: 'Show text as text.'},
        {selector: 'TemplateElement[value.raw=/v-html/]', message: 'Show text as text.'}]
    }
  },
  {
    files: ['**/src/test/**'],
    languageOptions: {globals: {...globals.node, ...globals.amd}}
  }
];
