-- One view for each of the 22 shapes of TPC-H, in its order, on the tables of data.ts.
CREATE VIEW pricing_summary AS
  SELECT returned, carrier, sum(quantity) AS units, sum(price * (1 - rebate)) AS net, sum(price * (1 - rebate) * (1 + tax)) AS gross,
         avg(quantity) AS mean_units, avg(rebate) AS mean_rebate, count(*) AS lines
  FROM item WHERE sent <= DATE '2024-01-01' - INTERVAL '60' DAY GROUP BY returned, carrier ORDER BY returned, carrier;

CREATE VIEW cheapest_vendor AS
  SELECT v.credit, v.vendor_name, c.country_name, p.product_id, p.maker
  FROM product p, vendor v, offer o, country c, area a
  WHERE p.product_id = o.product_id AND v.vendor_id = o.vendor_id AND p.size <= 3 AND p.material LIKE '%brass'
    AND v.country_id = c.country_id AND c.area_id = a.area_id AND a.area_name = 'north'
    AND o.cost = (SELECT min(cost) FROM offer, vendor, country, area
                  WHERE offer.product_id = p.product_id AND vendor.vendor_id = offer.vendor_id
                    AND vendor.country_id = country.country_id AND country.area_id = area.area_id AND area_name = 'north')
  ORDER BY v.credit DESC, c.country_name, v.vendor_name, p.product_id LIMIT 5;

CREATE VIEW unsent_priority AS
  SELECT i.purchase_id, sum(price * (1 - rebate)) AS revenue, placed, urgency
  FROM client c, purchase p, item i
  WHERE trade = 'building' AND c.client_id = p.client_id AND i.purchase_id = p.purchase_id
    AND placed < DATE '2023-09-01' AND sent > DATE '2022-06-01'
  GROUP BY i.purchase_id, placed, urgency ORDER BY revenue DESC, placed LIMIT 4;

CREATE VIEW late_by_urgency AS
  SELECT urgency, count(*) AS purchases FROM purchase p
  WHERE placed >= DATE '2022-04-01' AND placed < DATE '2022-04-01' + INTERVAL '15' MONTH
    AND EXISTS (SELECT * FROM item WHERE purchase_id = p.purchase_id AND promised < arrived)
  GROUP BY urgency;

CREATE VIEW local_revenue AS
  SELECT country_name, sum(price * (1 - rebate)) AS revenue
  FROM client c, purchase p, item i, vendor v, country n, area a
  WHERE c.client_id = p.client_id AND i.purchase_id = p.purchase_id AND i.vendor_id = v.vendor_id AND c.country_id = v.country_id
    AND v.country_id = n.country_id AND n.area_id = a.area_id AND area_name = 'north' AND placed < DATE '2022-09-01' + INTERVAL '1' YEAR
  GROUP BY country_name ORDER BY revenue DESC;

CREATE VIEW rebates_given AS
  SELECT sum(price * rebate) AS lost FROM item
  WHERE sent >= DATE '2023-01-01' AND sent < DATE '2023-01-01' + INTERVAL '1' YEAR AND rebate BETWEEN 0.05 - 0.02 AND 0.05 + 0.02 AND quantity < 24;

CREATE VIEW trade_between AS
  SELECT seller, buyer, year, sum(volume) AS revenue
  FROM (SELECT n1.country_name AS seller, n2.country_name AS buyer, extract(year FROM sent) AS year, price * (1 - rebate) AS volume
        FROM vendor v, item i, purchase p, client c, country n1, country n2
        WHERE v.vendor_id = i.vendor_id AND p.purchase_id = i.purchase_id AND c.client_id = p.client_id
          AND v.country_id = n1.country_id AND c.country_id = n2.country_id
          AND ((n1.country_name = 'Norway' AND n2.country_name = 'Chile') OR (n1.country_name = 'Chile' AND n2.country_name = 'Norway'))
          AND sent BETWEEN DATE '2022-01-01' AND DATE '2023-12-31') AS shipments
  GROUP BY seller, buyer, year;

CREATE VIEW market_share AS
  SELECT year, sum(CASE WHEN seller = 'Kenya' THEN volume ELSE 0 END) / sum(volume) AS share
  FROM (SELECT extract(year FROM placed) AS year, price * (1 - rebate) AS volume, n2.country_name AS seller
        FROM product d, vendor v, item i, purchase p, client c, country n1, country n2, area a
        WHERE d.product_id = i.product_id AND v.vendor_id = i.vendor_id AND i.purchase_id = p.purchase_id AND p.client_id = c.client_id
          AND c.country_id = n1.country_id AND n1.area_id = a.area_id AND area_name = 'south' AND v.country_id = n2.country_id
          AND material <> 'plain tin') AS sales
  GROUP BY year;

CREATE VIEW profit_by_country AS
  SELECT country_name, year, sum(amount) AS profit
  FROM (SELECT country_name, extract(year FROM placed) AS year, price * (1 - rebate) - cost * quantity AS amount
        FROM product d, vendor v, item i, offer o, purchase p, country n
        WHERE v.vendor_id = i.vendor_id AND o.vendor_id = i.vendor_id AND o.product_id = i.product_id AND d.product_id = i.product_id
          AND p.purchase_id = i.purchase_id AND v.country_id = n.country_id AND title LIKE '%green%') AS margins
  GROUP BY country_name, year ORDER BY country_name, year DESC;

CREATE VIEW most_returns AS
  SELECT c.client_id, client_name, sum(price * (1 - rebate)) AS revenue, balance, country_name, phone
  FROM client c, purchase p, item i, country n
  WHERE c.client_id = p.client_id AND i.purchase_id = p.purchase_id AND returned = 'R' AND c.country_id = n.country_id AND placed >= DATE '2022-03-01'
  GROUP BY c.client_id, client_name, balance, phone, country_name ORDER BY revenue DESC LIMIT 5;

CREATE VIEW important_stock AS
  SELECT product_id, sum(cost * stock) AS worth FROM offer o, vendor v, country n
  WHERE o.vendor_id = v.vendor_id AND v.country_id = n.country_id AND country_name = 'Canada'
  GROUP BY product_id
  HAVING sum(cost * stock) > (SELECT sum(cost * stock) * 0.08 FROM offer o, vendor v, country n
                              WHERE o.vendor_id = v.vendor_id AND v.country_id = n.country_id AND country_name = 'Canada');

CREATE VIEW late_by_carrier AS
  SELECT carrier, sum(CASE WHEN urgency = 'urgent' OR urgency = 'high' THEN 1 ELSE 0 END) AS pressing,
         sum(CASE WHEN urgency <> 'urgent' AND urgency <> 'high' THEN 1 ELSE 0 END) AS others
  FROM purchase p, item i
  WHERE p.purchase_id = i.purchase_id AND carrier IN ('air', 'ship') AND promised < arrived AND sent < promised
  GROUP BY carrier;

CREATE VIEW purchases_per_client AS
  SELECT purchases, count(*) AS clients
  FROM (SELECT c.client_id, count(purchase_id) FROM client c LEFT OUTER JOIN purchase p ON c.client_id = p.client_id AND note NOT LIKE '%leave%door%'
        GROUP BY c.client_id) AS counted (client_id, purchases)
  GROUP BY purchases ORDER BY clients DESC, purchases DESC;

CREATE VIEW sale_effect AS
  SELECT 100.00 * sum(CASE WHEN material LIKE 'sale%' THEN price * (1 - rebate) ELSE 0 END) / sum(price * (1 - rebate)) AS percent
  FROM item i, product d WHERE i.product_id = d.product_id AND sent >= DATE '2022-09-01' AND sent < DATE '2022-09-01' + INTERVAL '9' MONTH;

CREATE VIEW top_vendor AS
  WITH takings (vendor_id, revenue) AS (SELECT vendor_id, sum(price * (1 - rebate)) FROM item WHERE sent >= DATE '2023-01-01' GROUP BY vendor_id)
  SELECT v.vendor_id, vendor_name, revenue FROM vendor v, takings t
  WHERE v.vendor_id = t.vendor_id AND revenue = (SELECT max(revenue) FROM takings);

CREATE VIEW choice_of_vendors AS
  SELECT maker, material, size, count(DISTINCT vendor_id) AS vendors FROM offer o, product d
  WHERE d.product_id = o.product_id AND maker <> 'borg' AND material NOT LIKE 'sale%' AND size IN (1, 2, 4)
    AND vendor_id NOT IN (SELECT vendor_id FROM vendor WHERE remark LIKE '%late%complaints%')
  GROUP BY maker, material, size;

CREATE VIEW small_lots AS
  SELECT sum(price) / 2.0 AS yearly FROM item i, product d
  WHERE d.product_id = i.product_id AND maker = 'acme' AND packing = 'box'
    AND quantity < (SELECT 0.7 * avg(quantity) FROM item WHERE product_id = d.product_id);

CREATE VIEW large_purchases AS
  SELECT client_name, c.client_id, p.purchase_id, placed, total, sum(quantity) FROM client c, purchase p, item i
  WHERE p.purchase_id IN (SELECT purchase_id FROM item GROUP BY purchase_id HAVING sum(quantity) > 60)
    AND c.client_id = p.client_id AND p.purchase_id = i.purchase_id
  GROUP BY client_name, c.client_id, p.purchase_id, placed, total ORDER BY total DESC, placed LIMIT 6;

-- The key is inside each branch of the OR.
CREATE VIEW chosen_revenue AS
  SELECT sum(price * (1 - rebate)) AS revenue FROM item i, product d
  WHERE (d.product_id = i.product_id AND maker = 'acme' AND packing IN ('box', 'bag') AND quantity BETWEEN 1 AND 15 AND carrier IN ('air', 'rail'))
     OR (d.product_id = i.product_id AND maker = 'borg' AND size BETWEEN 1 AND 3 AND quantity >= 10 AND carrier IN ('air', 'rail'))
     OR (d.product_id = i.product_id AND packing = 'crate' AND quantity > 25 AND carrier IN ('air', 'rail'));

CREATE VIEW overstocked AS
  SELECT vendor_name, remark FROM vendor v, country n
  WHERE vendor_id IN (SELECT vendor_id FROM offer o
                      WHERE product_id IN (SELECT product_id FROM product WHERE title LIKE '%lamp')
                        AND stock > (SELECT 1.5 * sum(quantity) FROM item
                                     WHERE product_id = o.product_id AND vendor_id = o.vendor_id AND sent >= DATE '2022-07-01'))
    AND v.country_id = n.country_id AND country_name <> 'Kenya';

CREATE VIEW only_late_vendor AS
  SELECT vendor_name, count(*) AS waits FROM vendor v, item i1, purchase p, country n
  WHERE v.vendor_id = i1.vendor_id AND p.purchase_id = i1.purchase_id AND state = 'F' AND i1.arrived > i1.promised
    AND EXISTS (SELECT * FROM item i2 WHERE i2.purchase_id = i1.purchase_id AND i2.vendor_id <> i1.vendor_id)
    AND NOT EXISTS (SELECT * FROM item i3 WHERE i3.purchase_id = i1.purchase_id AND i3.vendor_id <> i1.vendor_id AND i3.arrived > i3.promised)
    AND v.country_id = n.country_id AND country_name <> 'Chile'
  GROUP BY vendor_name ORDER BY waits DESC, vendor_name LIMIT 4;

CREATE VIEW idle_clients AS
  SELECT code, count(*) AS clients, sum(balance) AS held
  FROM (SELECT substring(phone FROM 1 FOR 2) AS code, balance FROM client c
        WHERE substring(phone FROM 1 FOR 2) IN ('10', '11', '12', '13')
          AND balance > (SELECT avg(balance) FROM client WHERE balance > 0.00 AND substring(phone FROM 1 FOR 2) IN ('10', '11', '12'))
          AND NOT EXISTS (SELECT * FROM purchase WHERE client_id = c.client_id)) AS idle
  GROUP BY code;
