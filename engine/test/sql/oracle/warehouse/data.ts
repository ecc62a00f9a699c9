/** A wholesaler's eight tables, shaped like TPC-H's, with a little seeded data and changes to it. */
import { seededRandom } from '../../../../src/inspect/equivalence/random-ticks.js';

export const TABLES = `
CREATE TABLE area (area_id integer PRIMARY KEY, area_name char(10) NOT NULL);
CREATE TABLE country (country_id integer PRIMARY KEY, country_name varchar(12) NOT NULL, area_id integer NOT NULL);
CREATE TABLE vendor (vendor_id integer PRIMARY KEY, vendor_name text, country_id integer, credit numeric(12,2), remark text);
CREATE TABLE client (client_id integer PRIMARY KEY, client_name text, country_id integer, phone char(8), balance numeric(12,2), trade char(8));
CREATE TABLE product (product_id integer PRIMARY KEY, title text, maker char(6), material varchar(20), size integer, packing char(6));
CREATE TABLE offer (product_id integer, vendor_id integer, stock integer, cost numeric(12,2), PRIMARY KEY (product_id, vendor_id));
CREATE TABLE purchase (purchase_id integer PRIMARY KEY, client_id integer, state char(1), total numeric(12,2), placed date, urgency varchar(8), note text);
CREATE TABLE item (
  purchase_id integer, line integer, product_id integer, vendor_id integer, quantity numeric(12,2), price numeric(12,2),
  rebate numeric(4,2), tax numeric(4,2), returned char(1), sent date, promised date, arrived date, carrier char(5),
  PRIMARY KEY (purchase_id, line)
);`;

const SIZES = { vendors: 8, clients: 15, products: 14, purchases: 50 };

/** One statement or transaction for each tick: a load, then inserts, updates and deletes on every table. */
export function changes(): string[] {
  const below = seededRandom(22);
  const pick = (...choices: string[]) => `'${choices[below(choices.length)]}'`;
  const money = (low: number, high: number) => ((low * 100 + below((high - low) * 100)) / 100).toFixed(2);
  const day = (number: number) => `'${new Date(Date.UTC(2022, 0, 1 + number)).toISOString().slice(0, 10)}'`;
  const range = (count: number, first = 0) => Array.from({ length: count }, (_, i) => first + i);
  const insert = (table: string, rows: (string | number)[][]) =>
    `INSERT INTO ${table} VALUES ${rows.map((row) => `(${row.join(', ')})`).join(', ')};`;
  const vendorOf = (product: number, nth: number) => (product + 3 * nth) % SIZES.vendors;
  const transaction = (...statements: string[]) => `BEGIN; ${statements.join('\n')} COMMIT;`;

  function purchases(first: number, count: number): string[] {
    const placed = range(count, first).map((id) => ({ id, on: below(730) }));
    const header = ({ id, on }: (typeof placed)[number]) => [
      id,
      below(SIZES.clients - 4),
      pick('F', 'F', 'O'),
      money(100, 9000),
      day(on),
      pick('urgent', 'high', 'low'),
      pick('gift wrap', 'leave at door', 'ring twice'),
    ];
    const lines = ({ id, on }: (typeof placed)[number]) =>
      range(1 + below(4)).map((line) => {
        const [product, sent] = [below(SIZES.products), on + 1 + below(40)];
        return [
          id,
          line,
          product,
          vendorOf(product, below(3)),
          1 + below(30),
          money(10, 2000),
          below(10) / 100,
          below(9) / 100,
          pick('R', 'N', 'A'),
          day(sent),
          day(on + 15 + below(30)),
          day(sent + 1 + below(20)),
          pick('air', 'rail', 'ship'),
        ];
      });
    return [insert('purchase', placed.map(header)), insert('item', placed.flatMap(lines))];
  }

  return [
    transaction(
      "INSERT INTO area VALUES (0, 'north'), (1, 'south');",
      "INSERT INTO country VALUES (0, 'Norway', 0), (1, 'Canada', 0), (2, 'Chile', 1), (3, 'Kenya', 1);",
      insert(
        'vendor',
        range(SIZES.vendors).map((id) => [
          id,
          `'vendor ${id}'`,
          id % 4,
          money(-100, 900),
          pick('reliable', 'reliable', 'often late, some complaints'),
        ]),
      ),
      insert(
        'client',
        range(SIZES.clients).map((id) => [
          id,
          `'client ${id}'`,
          id % 4,
          `'${10 + (id % 4)}-${1000 + id}'`,
          money(-100, 900),
          pick('retail', 'building'),
        ]),
      ),
      insert(
        'product',
        range(SIZES.products).map((id) => [
          id,
          pick('green lamp', 'red lamp', 'dark green rug'),
          pick('acme', 'borg'),
          pick('sale brass', 'plain brass', 'plain tin'),
          1 + below(4),
          pick('box', 'crate'),
        ]),
      ),
      insert(
        'offer',
        range(SIZES.products).flatMap((id) =>
          range(3).map((nth) => [id, vendorOf(id, nth), below(100), money(1, 40)]),
        ),
      ),
      ...purchases(0, SIZES.purchases),
    ),
    transaction(...purchases(SIZES.purchases, 8)),
    transaction(
      'DELETE FROM item WHERE purchase_id % 6 = 0;',
      'DELETE FROM purchase WHERE purchase_id % 6 = 0;',
    ),
    'UPDATE item SET rebate = rebate + 0.01, arrived = arrived + 9, quantity = quantity + 5 WHERE line = 1;',
    transaction(
      'UPDATE offer SET cost = 41 - cost, stock = stock / 4 WHERE vendor_id < 3;',
      'UPDATE vendor SET country_id = 3 - country_id WHERE vendor_id > 4;',
    ),
    transaction(
      'UPDATE client SET balance = 800 - balance, country_id = 0 WHERE client_id % 3 = 1;',
      "UPDATE product SET maker = 'acme', size = 2 WHERE product_id % 4 = 0;",
    ),
    'UPDATE purchase SET total = total;',
    transaction(
      'DELETE FROM vendor WHERE vendor_id = 1;',
      'DELETE FROM client WHERE client_id IN (2, 13);',
      'DELETE FROM product WHERE product_id = 3;',
    ),
    'UPDATE country SET area_id = 1 - area_id WHERE country_id IN (1, 2);',
  ];
}
