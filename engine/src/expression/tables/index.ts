/** What may stand in FROM and gives rows for each row before it: function calls and JSON_TABLE. */
export { SET_FUNCTION_NAMES } from './catalog.js';
export { checkCallsInStep, checkTableItem, checkTableText, isSetReturningCall } from './check.js';
export { compileTableItem } from './compile.js';
export { mapTableInputs, tableInputs, type TableItem } from './item.js';
export { printTableItem } from './print.js';
