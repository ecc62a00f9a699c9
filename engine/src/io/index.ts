/** Files as people save them: bytes to text, and text to typed rows. */
export { MOST_FILE_BYTES, requireFileSize } from '../circuit/limits.js';
export { CODE_PAGES, decodeText } from './decode.js';
export {
  CHOICES,
  OpenQuestion,
  type Answers,
  type Correction,
  type Question,
  type ReadOptions,
  type Spread,
  type WeightedRow,
} from './options.js';
export { previewData, type Preview, type PreviewField } from './preview.js';
export { MOST_SPREAD_TICKS } from './spread.js';
export { formatOfName, readTable, type Table } from './table.js';
