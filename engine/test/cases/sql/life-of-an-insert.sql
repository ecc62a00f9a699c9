-- One row's whole life in a grouped sum: its insert makes the group, its update moves the sum, its delete ends the group.
CREATE TABLE sale (id serial PRIMARY KEY, buyer text NOT NULL, price numeric(10,2) NOT NULL);
CREATE VIEW spending AS SELECT buyer, sum(price) AS spent, count(*) AS sales FROM sale GROUP BY buyer;
INSERT INTO sale (buyer, price) VALUES ('ines', 49.99);
UPDATE sale SET price = 59.99 WHERE id = 1;
DELETE FROM sale WHERE id = 1;
