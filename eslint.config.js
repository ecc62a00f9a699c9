import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default typescript.config(
  { ignores: ['dist', 'test-results', 'playwright-report', 'coverage'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['engine/src/**', 'drawing/**', 'app/**', 'cli/**'],
    ignores: ['**/*.test.*', '**/test/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
  {
    files: ['app/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'CallExpression[callee.name=/Effect$/] > ArrowFunctionExpression:matches([body.callee.property.name=/^scroll/], [body.expression.callee.property.name=/^scroll/])',
          message: 'Newer browsers return a promise from scrolling, which React would call as the clean-up.',
        },
      ],
    },
  },
);
