-- Each way in which a delete meets a grouped sum.
CREATE TABLE sale (id serial PRIMARY KEY, buyer text NOT NULL, price numeric(10,2) NOT NULL);
CREATE VIEW spending AS SELECT buyer, sum(price) AS spent, count(*) AS sales FROM sale GROUP BY buyer;
INSERT INTO sale (buyer, price) VALUES ('ines', 50.00), ('ines', 30.00), ('omar', 75.00), ('omar', 25.00);
-- The group shrinks, and then goes with its last row.
DELETE FROM sale WHERE id = 2;
DELETE FROM sale WHERE id = 1;
-- All the rows of a group go in one tick.
BEGIN;
DELETE FROM sale WHERE id = 3;
DELETE FROM sale WHERE id = 4;
COMMIT;
-- A row that comes and goes within a tick is never seen.
BEGIN;
INSERT INTO sale (buyer, price) VALUES ('yuki', 200.00);
DELETE FROM sale WHERE buyer = 'yuki';
COMMIT;
INSERT INTO sale (buyer, price) VALUES ('ines', 50.00), ('ines', 30.00), ('omar', 75.00), ('omar', 25.00), ('omar', 75.00);
-- Nor is the value that a row takes just before it goes.
BEGIN;
UPDATE sale SET price = 999.99 WHERE id = 8;
DELETE FROM sale WHERE id = 8;
COMMIT;
-- One statement takes rows from several groups.
DELETE FROM sale WHERE price < 50.00;
TRUNCATE sale;
