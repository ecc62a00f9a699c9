/** Files as people save them: bytes to text, and text to typed rows. */
export { decodeText } from './decode.js';
export { readTable, type Table } from './table.js';
