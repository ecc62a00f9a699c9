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
