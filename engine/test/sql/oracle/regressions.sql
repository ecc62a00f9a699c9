-- An outer join whose condition is a key OR a subquery correlated by an inequality.
CREATE TABLE pairs (a integer, z integer);
CREATE VIEW direct AS SELECT x.a FROM pairs x LEFT JOIN pairs y ON x.z = y.a OR EXISTS (SELECT FROM pairs w WHERE x.z <= w.a);
CREATE VIEW after_product AS
  SELECT x.a FROM pairs x JOIN pairs w ON true LEFT JOIN pairs y ON x.a = y.z OR EXISTS (SELECT FROM pairs u WHERE w.a > u.a);
INSERT INTO pairs VALUES (1, 2), (2, 3), (NULL, 1);
DELETE FROM pairs WHERE a = 1;

-- HAVING compares ALL of a subquery with another, whose aggregate reads the group's key.
CREATE TABLE pairs (a integer, z integer);
CREATE VIEW filtered AS
  SELECT a FROM pairs x GROUP BY a HAVING (SELECT count(*) FILTER (WHERE y.a = x.a) FROM pairs y) = ALL (SELECT z FROM pairs);
INSERT INTO pairs VALUES (1, 1), (2, 1), (2, 1);
UPDATE pairs SET z = 2;

-- The subject of NOT IN is itself a subquery, and an outer join's condition is a key OR ALL.
CREATE TABLE pairs (a integer, z integer);
CREATE VIEW nested AS SELECT a FROM pairs WHERE (a IN (SELECT z FROM pairs)) NOT IN (SELECT z > 1 FROM pairs WHERE a = 1);
CREATE VIEW quantified AS SELECT x.z FROM pairs x LEFT JOIN pairs y ON x.a = y.a OR x.z = ALL (SELECT a FROM pairs);
INSERT INTO pairs VALUES (1, 1), (2, 1), (NULL, 1);
DELETE FROM pairs WHERE a IS DISTINCT FROM 1;

-- Two calls share a named window that is partitioned by a subquery.
CREATE TABLE pairs (a integer, z integer);
CREATE VIEW numbered AS
  SELECT lag(z) OVER w, row_number() OVER w FROM pairs WINDOW w AS (PARTITION BY 1 < ALL (SELECT a FROM pairs) ORDER BY a, z);
INSERT INTO pairs VALUES (2, 1), (3, 5);
INSERT INTO pairs VALUES (1, 0);
