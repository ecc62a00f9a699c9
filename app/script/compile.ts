import {
  CircuitError,
  compileProgram,
  compileScript,
  declaredTables,
  own,
  type CompiledScript,
  type DeclaredRelation,
  type Entries,
  type Script,
  type ScriptLanguage,
} from '@deltaboard/engine';
import { rowsUnder } from '../sql/loaded-rows.js';

function tablesOf(language: ScriptLanguage, text: string): DeclaredRelation[] {
  if (language !== 'sql')
    return compileProgram(text, language).relations.filter(({ kind }) => kind === 'table');
  try {
    return declaredTables(text);
  } catch (error) {
    // Compiling meets the same fault, and reports it.
    if (error instanceof CircuitError) return [];
    throw error;
  }
}

function givenRows(tables: readonly DeclaredRelation[], data: Script['data']): Entries {
  return Object.fromEntries(
    tables.flatMap(({ name, columns }) => {
      const loaded = own(data, name);
      const names = columns.map((column) => column.name);
      return loaded ? [[name, rowsUnder(names, loaded)]] : [];
    }),
  );
}

/** Rows for a table that the text does not declare just now are left waiting. */
export function compileWithRows(
  language: ScriptLanguage,
  text: string,
  loaded: Script['data'],
): CompiledScript {
  const data = loaded && givenRows(tablesOf(language, text), loaded);
  return language === 'sql' ? compileScript(text, { data }) : compileProgram(text, language, data);
}
