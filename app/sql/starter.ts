export const STARTER_SCRIPT = `CREATE TABLE orders (
  id integer PRIMARY KEY,
  customer text,
  amount integer
);

CREATE VIEW totals AS
SELECT customer, sum(amount) AS total
FROM orders
WHERE amount > 10
GROUP BY customer;

-- Each statement below is one tick.
INSERT INTO orders VALUES
  (1, 'ada', 250), (2, 'bob', 40),
  (3, 'ada', 5);
UPDATE orders SET amount = 50 WHERE id = 3;
DELETE FROM orders WHERE customer = 'bob';
`;
