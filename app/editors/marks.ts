import type { Diagnostic } from '@deltaboard/engine';
import { editor, MarkerSeverity, Range } from 'monaco-editor/editor';

export function rangeOf(model: editor.ITextModel, start: number, end: number): Range {
  return Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
}

/** A problem without a span underlines the whole text, and one at the end its last character. */
export function underline(model: editor.ITextModel, problems: readonly Diagnostic[]): void {
  const markers = problems.map(({ span, severity, message }) => {
    const { length } = model.getValue().trimEnd();
    const { start = 0, end = length } = span ?? {};
    return {
      ...rangeOf(model, Math.min(start, length - 1), Math.min(length, Math.max(end, start + 1))),
      severity: severity === 'warning' ? MarkerSeverity.Warning : MarkerSeverity.Error,
      message,
    };
  });
  editor.setModelMarkers(model, 'deltaboard', markers);
}
