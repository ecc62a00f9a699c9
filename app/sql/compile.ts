import {
  compileScript,
  CircuitError,
  declaredTables,
  own,
  type CompiledScript,
  type Entries,
  type Script,
} from '@deltaboard/engine';
import { rowsUnder } from './loaded-rows.js';

function givenRows(text: string, data: Script['data']): Entries {
  try {
    return Object.fromEntries(
      declaredTables(text).flatMap(({ name, columns }) => {
        const loaded = own(data, name);
        const names = columns.map((column) => column.name);
        return loaded ? [[name, rowsUnder(names, loaded)]] : [];
      }),
    );
  } catch (error) {
    // Compiling meets the same fault, and reports it.
    if (error instanceof CircuitError) return {};
    throw error;
  }
}

/** Rows for a table that the text does not declare just now are left waiting. */
export function compileWithRows(text: string, data: Script['data']): CompiledScript {
  return compileScript(text, { data: data && givenRows(text, data) });
}
