// The least that each usage route could do: bare Node and SQL, with no keys, validation or plans.
import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import postgres from 'postgres';

const [databaseUrl, customerCount] = process.argv.slice(2);
const sql = postgres(databaseUrl, { max: 10 });

await sql`create table meters (customer text primary key, used numeric not null default 0, allowance numeric not null)`;
await sql`create table uses (customer text, id text, value numeric not null, at timestamptz not null default now(), primary key (customer, id))`;
await sql`create index on uses (customer, at)`;
await sql`insert into meters (customer, allowance) select 'c' || n, 1e12 from generate_series(1, ${customerCount}::int) n`;

async function check({ customer }) {
  const [meter] = await sql`select used, allowance from meters where customer = ${customer}`;
  return meter;
}

function track({ customer, value }) {
  return sql.begin(async (tx) => {
    const [{ allowed }] =
      await tx`select allowance - used >= ${value} as allowed from meters where customer = ${customer} for update`;
    if (allowed) {
      await tx`insert into uses (customer, id, value) values (${customer}, ${randomUUID()}, ${value})`;
      await tx`update meters set used = used + ${value} where customer = ${customer}`;
    }
    return { allowed };
  });
}

async function ingest({ events }) {
  const [customers, ids, values] = ['customer', 'id', 'value'].map((field) =>
    events.map((event) => event[field]),
  );
  const inserted = await sql`
    insert into uses (customer, id, value) select * from unnest(${customers}::text[], ${ids}::text[], ${values}::numeric[])
    on conflict do nothing`;
  return { accepted: inserted.count };
}

const ROUTES = { '/api/v1/check': check, '/api/v1/track': track, '/api/v1/usage_events': ingest };

const server = createServer((request, response) => {
  json(request)
    .then(ROUTES[request.url])
    .then((answer) => response.end(JSON.stringify(answer)))
    .catch(() => response.writeHead(500).end());
});
server.listen(0, '127.0.0.1', () => process.send(server.address().port));
