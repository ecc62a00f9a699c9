/** Monaco's theme, made from the page's tokens and made again when they change between light and dark. */
import { editor } from 'monaco-editor/editor';

const THEME = 'deltaboard';

/** Monaco takes only hexadecimal colours, and only an element can resolve `light-dark()`. */
function resolve(token: string): string {
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.color = `var(--${token})`;
  const channels = getComputedStyle(probe).color.match(/\d+/g) ?? [];
  probe.remove();
  return `#${channels
    .slice(0, 3)
    .map((channel) => Number(channel).toString(16).padStart(2, '0'))
    .join('')}`;
}

function applyTheme(): void {
  const isDark = resolve('panel') < resolve('ink');
  const rules = {
    '': 'ink',
    keyword: 'accent',
    operator: 'ink-soft',
    string: 'gain',
    number: 'warning',
    comment: 'ink-soft',
  };
  const colors = {
    'editor.background': 'panel',
    'editor.foreground': 'ink',
    'editorBracketHighlight.foreground1': 'ink',
    'editorBracketHighlight.foreground2': 'accent',
    'editorBracketHighlight.foreground3': 'warning',
    'editorLineNumber.foreground': 'ink-soft',
    'editorLineNumber.activeForeground': 'ink',
    'editorError.foreground': 'loss',
    'editorWarning.foreground': 'warning',
    'editorWidget.background': 'panel',
    'editorWidget.border': 'line',
    'editor.placeholder.foreground': 'ink-soft',
    'editorSuggestWidget.selectedBackground': 'accent-wash',
    'editorSuggestWidget.selectedForeground': 'ink',
    'editorSuggestWidget.selectedIconForeground': 'accent',
    'editorSuggestWidget.highlightForeground': 'accent',
    'editorSuggestWidget.focusHighlightForeground': 'accent',
  };
  editor.defineTheme(THEME, {
    base: isDark ? 'vs-dark' : 'vs',
    inherit: false,
    rules: Object.entries(rules).map(([token, colour]) => ({ token, foreground: resolve(colour) })),
    colors: Object.fromEntries(Object.entries(colors).map(([name, colour]) => [name, resolve(colour)])),
  });
  editor.setTheme(THEME);
}

export function followPageTheme(): void {
  applyTheme();
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', applyTheme);
  new MutationObserver(applyTheme).observe(document.documentElement, { attributeFilter: ['data-theme'] });
}
