/** Over a (id, k, x, s), b (k, y, t) and c (k, z, tags, doc). */
export const HARD_QUERIES = {
  'three-valued subqueries': `
    SELECT id, x IN (SELECT y FROM b) AS i, x NOT IN (SELECT y FROM b WHERE b.k = a.k) AS n FROM a
    SELECT id FROM a WHERE x NOT IN (SELECT y FROM b) OR id NOT IN (SELECT k FROM c)
    SELECT id FROM a WHERE NOT (x IN (SELECT y FROM b WHERE y > 1) OR k IS NULL)
    SELECT id, x > ALL (SELECT y FROM b) AS g, x <= ANY (SELECT y FROM b WHERE b.k <> a.k) AS l,
      x = ALL (SELECT y FROM b WHERE b.k = a.k) AS e, s LIKE ANY (SELECT t FROM b) AS p FROM a
    SELECT id, (k, x) IN (SELECT k, y FROM b) AS i, (k, x) < ALL (SELECT k, y FROM b) AS l FROM a
    SELECT id FROM a WHERE (k, x) NOT IN (SELECT k, y FROM b)
    SELECT NULL IN (SELECT t FROM b) AS n, 2 NOT IN (SELECT y FROM b) AS two, EXISTS (SELECT FROM b) AS e`,

  'cyclic joins': `
    SELECT p.k, q.k AS l, r.y FROM b p, b q, b r WHERE p.y = q.k AND q.y = r.y AND r.k = p.k
    SELECT count(*) AS n FROM b p JOIN b q ON p.y = q.k JOIN a ON a.x = q.y AND a.k = p.k
    SELECT a.id, b.t, c.z FROM a, b, c WHERE a.x = b.y AND b.k = c.k AND round(c.z) = a.id AND (s = t OR z > 1)
    SELECT a.id, 6 / p.y AS n FROM a, b p, b q WHERE a.k = p.k AND p.y = q.y AND q.t IS NOT DISTINCT FROM a.s
      AND q.y <> 0 AND 6 / (p.y + q.y) > 0 AND NOT EXISTS (SELECT FROM c WHERE c.k = a.id)
    SELECT a.id, c.z FROM a, b p, b q, b r LEFT JOIN c ON c.k = r.y
      WHERE a.k = p.k AND p.y = q.y AND q.k + 0 = r.k AND r.t = a.s
    SELECT id, (SELECT count(*) FROM b p, b q WHERE p.k = a.k AND p.y = q.y AND q.t = a.s AND p.y >= a.x) AS n FROM a
    WITH RECURSIVE w (k, y) AS (SELECT k, x::bigint FROM a UNION
      SELECT q.k, p.y FROM w, b p, b q WHERE w.k = p.k AND p.t = q.t AND q.y = w.y) SELECT * FROM w`,

  'scalar subqueries': `
    SELECT id, (SELECT count(*) + 1 FROM b WHERE b.k = a.k HAVING count(y) < 2) AS n FROM a
    SELECT id, (SELECT count(*) FROM b WHERE b.y < a.x OR a.x IS NULL) AS n FROM a
    SELECT id, CASE WHEN k = 3 THEN (SELECT y FROM b WHERE b.k = a.k) END AS y FROM a
    SELECT id, (SELECT * FROM (SELECT y FROM b) s) FROM a WHERE id > 99
    SELECT id, COALESCE(id, (SELECT y FROM b)) AS y FROM a
    SELECT k, (SELECT s FROM a WHERE a.id = b.k) AS s, (k, y) = (SELECT k, x FROM a WHERE id = 2) AS same FROM b
    SELECT id, ARRAY(SELECT y FROM b WHERE b.k = a.k ORDER BY t DESC, y) AS ys FROM a
    SELECT k, ARRAY(SELECT upper(tag) FROM unnest(tags) tag) AS tags, (SELECT doc ->> 'n') AS n FROM c
    SELECT k, (SELECT count(*) FROM a WHERE a.s = c.doc::text OR a.k = c.k) AS n FROM c
    SELECT a.id, b.y FROM a, b WHERE b.y = (SELECT max(y) FROM b WHERE b.k = a.k)`,

  'deep correlation': `
    SELECT id FROM a WHERE NOT EXISTS (SELECT FROM b WHERE b.k = a.k
      AND NOT EXISTS (SELECT FROM c WHERE c.k = b.k AND c.z < a.x))
    SELECT id, (SELECT sum((SELECT count(*) FROM c WHERE c.k IN (a.k, b.k))) FROM b WHERE y >= a.x) AS n FROM a
    SELECT id, (SELECT count(*) FROM (SELECT y FROM b WHERE b.k = a.k UNION SELECT a.x EXCEPT SELECT 5) u) AS n FROM a
    SELECT id, j.* FROM a, LATERAL (SELECT b.y, c.z FROM b FULL JOIN c ON b.k = c.k AND c.k = a.k) j
    SELECT id, j.* FROM a, LATERAL (SELECT b.y, c.z FROM b LEFT JOIN c ON b.k = c.k AND c.z > a.x) j
    SELECT id, (WITH m AS (SELECT y FROM b WHERE b.k = a.k) SELECT count(*) FROM m p, m q WHERE p.y <= q.y) AS n FROM a
    SELECT k, (SELECT count(*) FROM b WHERE b.k = a.k AND y < max(a.x)) AS n FROM a GROUP BY k
    SELECT (SELECT sum(a.x) FROM c WHERE k = 1) AS total FROM a
    SELECT id, (SELECT count(*) FILTER (WHERE EXISTS (SELECT y FROM c WHERE c.k = a.k)) FROM b) AS n FROM a
    SELECT k, (SELECT sum(y + max(a.x)) FROM b) AS n FROM a GROUP BY k
    SELECT id, y FROM a LEFT JOIN b ON a.x = b.y OR EXISTS (SELECT FROM c WHERE a.k <= c.z)
    SELECT x + 1 AS n FROM a GROUP BY x + 1 HAVING x + 1 IN (SELECT y FROM b)
    SELECT id FROM a WHERE EXISTS (SELECT FROM b, c WHERE b.k = a.k AND c.k = a.x)`,

  lateral: `
    SELECT id, y FROM a LEFT JOIN LATERAL (SELECT y FROM b WHERE b.k = a.k ORDER BY y DESC LIMIT 1) m ON y > x
    SELECT id, y FROM a, LATERAL (SELECT y FROM b WHERE b.k <= a.k ORDER BY y LIMIT a.x OFFSET a.k) m
    SELECT id, y FROM a, LATERAL (SELECT y FROM b ORDER BY y OFFSET 1 FETCH FIRST (a.id) ROWS WITH TIES) m
    SELECT id, m.* FROM a, LATERAL (SELECT y, rank() OVER (ORDER BY y), sum(y) OVER () FROM b WHERE b.k = a.k) m
    SELECT id, n FROM a LEFT JOIN LATERAL (SELECT count(*) AS n FROM b WHERE b.k = a.k) m ON true
    SELECT id, n FROM a LEFT JOIN LATERAL (SELECT count(*) AS n FROM b WHERE b.k = a.k) m ON n < 2
    SELECT k, tag, n FROM c LEFT JOIN unnest(tags) WITH ORDINALITY AS u(tag, n) ON tag <> 'v'
    SELECT id, v.* FROM a, LATERAL (VALUES ('k', k), ('x', x), ('one', 1)) v(name, value)
    SELECT id, g, h FROM a, generate_series(1, x) g, LATERAL (SELECT g * k AS h) p WHERE h IN (SELECT y FROM b)`,

  'errors that must not be invented': `
    SELECT * FROM (SELECT id, x, 10 / x AS q FROM a) s WHERE x <> 0
    SELECT id FROM (SELECT id, 10 / x AS q, (SELECT y FROM b) AS y FROM a) s
    WITH s AS (SELECT k, sum(10 / y) AS q FROM b GROUP BY k) SELECT * FROM s WHERE k < 9
    SELECT sum(q) FILTER (WHERE x <> 0) AS total FROM (SELECT x, 10 / x AS q FROM a) s
    SELECT id, (SELECT sum(10 / y) FROM b WHERE b.k = a.k) AS q FROM a
    SELECT id, CASE WHEN x <> 0 THEN (SELECT max(y / a.x) FROM b) END AS q FROM a
    SELECT sum((SELECT max(y / a.x) FROM b)) FILTER (WHERE x <> 0) AS total FROM a
    SELECT id, (SELECT count(*) FROM b WHERE b.k = a.k AND 10 / y = a.x) AS n FROM a
    SELECT * FROM (SELECT x, 10 / x AS q FROM a UNION ALL SELECT y::integer, 10 / y::integer FROM b) u WHERE sqrt(x) > 0
    SELECT id FROM a WHERE x = 0 OR EXISTS (SELECT FROM b WHERE y = 10 / a.x)
    SELECT id FROM a WHERE x > 0 AND EXISTS (SELECT FROM b WHERE y = 10 / a.x)
    SELECT id, q FROM a LEFT JOIN (SELECT k, 10 / y AS q FROM b) s ON s.k = a.k
    SELECT id, y FROM a JOIN b ON y = 10 / x WHERE x <> 0
    SELECT id, s::integer AS n FROM a WHERE s ~ '^[0-9]+$' AND s::integer > 1
    SELECT 10 / x AS q FROM a ORDER BY id DESC LIMIT 2`,

  joins: `
    SELECT * FROM a FULL JOIN b USING (k) FULL JOIN (SELECT k, z FROM c) c USING (k)
    SELECT k, a.k AS ak, u.k AS uk, y FROM a RIGHT JOIN b USING (k) AS u
    SELECT j.* FROM ((SELECT k, x AS y FROM a) p NATURAL LEFT JOIN b) AS j(first, second)
    SELECT id, y, z FROM a LEFT JOIN (b JOIN c ON b.k = c.k) ON a.k = b.k AND x > 0
    SELECT id, one FROM a LEFT JOIN (SELECT k, 1 AS one FROM b) s USING (k) WHERE one IS NULL OR id = 1
    SELECT id, y FROM a LEFT JOIN b ON a.k = b.k AND EXISTS (SELECT FROM c WHERE c.z BETWEEN a.x AND b.y)
    SELECT id, y FROM a LEFT JOIN b ON b.y = (SELECT min(y) FROM b WHERE b.k = a.k)
    SELECT id, y FROM a FULL JOIN b ON a.k = b.k AND x NOT IN (SELECT k FROM c WHERE c.k <> b.y)
    SELECT id, y FROM a, b WHERE (a.k = b.k AND x > 1) OR (b.k = a.k AND t = 'p')
    SELECT to_jsonb(b) AS b, to_jsonb(p.*) - 'id' AS p FROM b, (SELECT id, s FROM a) p WHERE p.id = b.k
    SELECT id, z FROM a, c WHERE (a.x, c.k) IN (SELECT y, k FROM b) AND EXISTS (SELECT FROM b WHERE b.k = a.k AND y > c.z)
    SELECT id, y FROM c, a, b WHERE a.x + b.y = c.z
    SELECT row_to_json(c), to_json(a), (SELECT json_agg(row_to_json(b) ORDER BY y, t) FROM b) FROM c LEFT JOIN a ON id = z
    SELECT count(*) FROM a, b, c
    SELECT n, y FROM (SELECT 2 AS n) one LEFT JOIN b ON b.k = n`,

  grouping: `
    SELECT a.id, a.s, count(b.y) FROM a LEFT JOIN b USING (k) GROUP BY a.id
    SELECT k % 2 AS k, x > 1 AS big, count(*) FROM a GROUP BY 1, big
    SELECT k, s, GROUPING(k, s), count(*), sum(x) FROM a GROUP BY CUBE (k, s) HAVING GROUPING(s) = 0 OR k > 1
    SELECT k, t, count(*) FROM b GROUP BY GROUPING SETS ((), (), ROLLUP ((k, t)), k)
    SELECT 'all' AS label, 1 AS one, count(*) FROM b GROUP BY ROLLUP (1)
    SELECT id, m.* FROM a, LATERAL (SELECT t, count(*) FROM b WHERE b.k = a.k GROUP BY ROLLUP (t)) m
    SELECT id, id NOT IN (SELECT k FROM c) AS absent FROM a GROUP BY ROLLUP (id)
    SELECT x BETWEEN 1 AND 2 AND count(*) > 1 AS many FROM a GROUP BY x BETWEEN 1 AND 2 HAVING x BETWEEN 1 AND 2
    SELECT DISTINCT sum((SELECT max(y) FROM b WHERE b.k = a.k)) FROM a GROUP BY s ORDER BY sum((SELECT max(y) FROM b WHERE b.k = a.k))
    SELECT b.k, count(a.*) AS matched, count(b) AS pairs, count(DISTINCT (a.s, y)) AS kinds,
      jsonb_agg(a ORDER BY id) AS rows FROM b LEFT JOIN a USING (k) GROUP BY b.k
    SELECT 1 AS one FROM b HAVING count(*) < 7
    SELECT unnest(tags) AS tag, count(*) FROM c GROUP BY 1
    SELECT k, (array_agg(y ORDER BY y DESC))[1] AS top, rank() OVER (ORDER BY sum(y)) FROM b GROUP BY k
    SELECT string_agg(s, ',') AS list FROM (SELECT s FROM a ORDER BY id DESC) sorted`,

  'order, sets and windows': `
    SELECT DISTINCT ON (k) k, id FROM a ORDER BY k, x DESC NULLS LAST, id
    SELECT DISTINCT k + 1 AS n FROM b ORDER BY k + 1 DESC LIMIT 2
    SELECT id FROM (SELECT id FROM a ORDER BY x, id) s LIMIT 2
    SELECT 1 AS one, k FROM a ORDER BY 1 FETCH FIRST 1 ROW WITH TIES
    SELECT NULL AS n, '5' AS m UNION SELECT z, k FROM c UNION SELECT y, k FROM b UNION ALL SELECT 0.5, 7
    (SELECT k FROM a ORDER BY id LIMIT 3) INTERSECT ALL (SELECT k FROM b ORDER BY y LIMIT ALL)
    SELECT t FROM b WHERE y = 3 UNION ALL SELECT 'none' LIMIT 1
    SELECT count(*) FROM (SELECT FROM a UNION SELECT FROM b) u
    VALUES (1, 'x'), (2.5, NULL), ((SELECT max(y) FROM b), 'y') ORDER BY 1 DESC LIMIT 2
    SELECT id, sum(x) OVER w AS s, lag(id) OVER (w ROWS 1 PRECEDING) AS l, count(*) OVER (PARTITION BY s) AS n
      FROM a WINDOW w AS (PARTITION BY k ORDER BY id)
    SELECT lag(id) OVER w, row_number() OVER w FROM a WINDOW w AS (PARTITION BY x < ALL (SELECT y FROM b) ORDER BY id)
    SELECT k, unnest(tags) AS tag, generate_series(1, generate_series(1, k)) AS n FROM c`,

  'char values of several lengths': `
    SELECT n::text FROM (SELECT s::char(2) AS n FROM a UNION SELECT t::char(4) FROM b) u
    SELECT s::char(2), k FROM a EXCEPT ALL SELECT t::char(4), k FROM b WHERE y <> 1
    SELECT t::char(4) FROM b INTERSECT SELECT s::char(2) FROM a
    SELECT n::text, m FROM (SELECT COALESCE(s::char(3), 'p') AS n, count(*) AS m FROM a GROUP BY ROLLUP (1)) g
    SELECT count(*) FROM (SELECT DISTINCT COALESCE(s::char(3), 'p') FROM a) d
    SELECT count(DISTINCT COALESCE(s::char(3), 'p')) FROM a
    SELECT n, (SELECT count(*) FROM b WHERE t::char(2) >= n) AS later,
      (SELECT count(*) FROM b WHERE COALESCE(t::char(2), 'p') = n) AS same FROM (SELECT COALESCE(s::char(3), 'p') AS n FROM a) s`,

  recursion: `
    WITH RECURSIVE n(i) AS (SELECT k FROM b UNION ALL SELECT i + 3 FROM n WHERE i < 7) SELECT i FROM n
    WITH RECURSIVE p(id, path) AS (SELECT id, ARRAY[id] FROM a UNION ALL
      SELECT a.id, path || a.id FROM p JOIN a ON a.k = p.id WHERE a.id <> ALL (path)) SELECT * FROM p
    SELECT id, (WITH RECURSIVE r(n) AS (SELECT a.k::bigint UNION SELECT y FROM r JOIN b ON b.k = n AND y <> a.x)
      SELECT count(*) FROM r) AS n FROM a
    WITH RECURSIVE o(n) AS (SELECT 1 UNION SELECT m FROM o,
      LATERAL (WITH RECURSIVE i(m) AS (SELECT n UNION SELECT id FROM i JOIN a ON k = m) SELECT m FROM i) s) TABLE o
    WITH RECURSIVE r(n) AS (SELECT id FROM a UNION ALL (SELECT n + 1 FROM r WHERE n < 8 ORDER BY n LIMIT 2)) TABLE r
    WITH RECURSIVE r(n, place) AS (SELECT k, 0::bigint FROM b UNION
      SELECT n + 1, rank() OVER (ORDER BY n) FROM r WHERE n < 4) TABLE r
    WITH RECURSIVE r(n) AS (SELECT k FROM b UNION (WITH w AS (TABLE r) SELECT p.n + q.n FROM w p, w q WHERE p.n < 9)) TABLE r
    SELECT id, n FROM a, LATERAL (WITH RECURSIVE r(n) AS (SELECT y FROM b WHERE b.k = a.k UNION ALL
      (WITH w AS (TABLE r) SELECT count(*) + COALESCE(max(n), 0) FROM w HAVING COALESCE(max(n), 0) < 6)) TABLE r) s
    WITH RECURSIVE r(n) AS (SELECT 1::bigint UNION SELECT (SELECT max(y) FROM b WHERE k = n) FROM r
      WHERE NOT EXISTS (SELECT FROM a WHERE x = n AND id = 3)) TABLE r
    WITH RECURSIVE first AS (SELECT k FROM second UNION SELECT 0), second AS (SELECT k FROM b) TABLE first`,
};
