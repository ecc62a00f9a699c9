-- Windows that build on each other or on groups, and set-returning functions in FROM and in the select list.
CREATE TABLE lap (id integer PRIMARY KEY, runner text, seconds integer, run timestamp, splits jsonb);
CREATE VIEW progress AS
  SELECT id, sum(seconds) OVER own AS total, seconds - lag(seconds) OVER in_turn AS slower,
         min(seconds) OVER (in_turn RANGE '1 day' PRECEDING) AS recent_best, rank() OVER (ORDER BY seconds) AS place
  FROM lap WINDOW own AS (PARTITION BY runner), in_turn AS (own ORDER BY run);
CREATE VIEW shares AS SELECT runner, count(*) / sum(count(*)) OVER () AS share FROM lap GROUP BY runner;
CREATE VIEW latest AS SELECT runner FROM lap ORDER BY row_number() OVER (ORDER BY run DESC) LIMIT 2;
CREATE VIEW each_split AS SELECT id, split FROM lap LEFT JOIN jsonb_array_elements(splits) AS split ON split > '30';
CREATE VIEW in_step AS SELECT id, generate_series(1, seconds / 30) AS n, jsonb_array_elements_text(splits) || 's' AS split FROM lap;
CREATE VIEW tabled AS SELECT runner, j.* FROM lap, JSON_TABLE(splits, '$[*]' COLUMNS (n FOR ORDINALITY, s numeric PATH '$')) AS j;
INSERT INTO lap VALUES (1, 'ines', 62, '2026-03-01 09:00', '[30, 32]'), (2, 'ines', 65, '2026-03-02 08:00', '[]'), (3, 'omar', 62, '2026-03-01 10:00', NULL);
INSERT INTO lap VALUES (4, 'ines', 91, '2026-03-03 07:00', '[29.5, 30, 31.5]'), (5, NULL, NULL, '2026-03-04 07:00', '[40]');
UPDATE lap SET runner = 'omar' WHERE id = 2;
DELETE FROM lap WHERE seconds = 62;
