-- A delete on either side of a join removes exactly the pairs that the row was in.
CREATE TABLE buyer (id serial PRIMARY KEY, name text NOT NULL, plan text NOT NULL DEFAULT 'basic');
CREATE TABLE sale (id serial PRIMARY KEY, buyer_id integer, price numeric(10,2));
CREATE VIEW receipts AS SELECT b.name, b.plan, s.price FROM sale s JOIN buyer b ON s.buyer_id = b.id;
INSERT INTO buyer VALUES (1, 'ines', 'gold'), (2, 'omar', DEFAULT);
INSERT INTO sale VALUES (1, 1, 50.00), (2, 1, 30.00), (3, 2, 75.00);
DELETE FROM sale WHERE id = 2;
DELETE FROM buyer WHERE id = 2;
