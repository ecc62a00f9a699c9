/** Queries that are easy to get wrong, held to PostgreSQL while rows with NULLs, zeros and repeats come and go. */
import { describe, test } from 'vitest';
import { usePostgres } from '../../support/postgres.js';
import { HARD_QUERIES } from './hard-queries.js';
import { agree, queriesIn } from './support.js';

const postgres = usePostgres();

const TABLES = `
  CREATE TABLE a (id integer PRIMARY KEY, k integer, x integer, s varchar(8));
  CREATE TABLE b (k integer, y bigint, t text);
  CREATE TABLE c (k integer NOT NULL, z numeric(6,2), tags text[], doc json);`;

const CHANGES = `
  INSERT INTO a VALUES (1, 1, 0, 'p'), (2, 1, 2, 'q'), (3, 2, 5, NULL), (4, NULL, NULL, '7'), (5, 3, 1, 'p');
  BEGIN;
  INSERT INTO b VALUES (1, 2, 'p'), (1, 2, 'p'), (2, 3, '12'), (2, 5, NULL), (9, 0, 'x'), (3, 1, 'q');
  INSERT INTO c VALUES (1, 1.50, '{u,v,u}', '{"n":1}'), (2, NULL, '{}', NULL), (2, 4.00, NULL, '[1]');
  COMMIT;
  INSERT INTO b VALUES (NULL, NULL, NULL), (2, NULL, 'r');
  BEGIN;
  UPDATE a SET k = 2 WHERE id = 2;
  DELETE FROM b WHERE y = 3 OR k IS NULL;
  INSERT INTO c VALUES (3, 0.25, '{w}', '{"n":1}');
  COMMIT;
  DELETE FROM b;`;

describe.each(Object.entries(HARD_QUERIES))('%s', (_, list) => {
  test.each(queriesIn(list))('%s', (query) =>
    agree(postgres, `${TABLES} CREATE VIEW v AS ${query}; ${CHANGES}`),
  );
});
