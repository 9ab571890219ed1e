// A strict OpenID Connect issuer on loopback, which signs in whoever `issuer.person` describes.
import { createHash, generateKeyPairSync, randomUUID, sign } from 'node:crypto';
import { once } from 'node:events';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';

const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');

export async function startOidcIssuer({ clientId, clientSecret, redirectUri }) {
  const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const grants = new Map();
  const people = new Map();
  const app = new Hono();
  const issuer = { url: '', person: {}, stop: () => server.close() };

  app.get('/.well-known/openid-configuration', (c) =>
    c.json({
      issuer: issuer.url,
      authorization_endpoint: `${issuer.url}/authorize`,
      token_endpoint: `${issuer.url}/token`,
      userinfo_endpoint: `${issuer.url}/userinfo`,
      jwks_uri: `${issuer.url}/keys`,
      code_challenge_methods_supported: ['S256'],
    }),
  );
  app.get('/keys', (c) => c.json({ keys: [publicKey.export({ format: 'jwk' })] }));

  app.get('/authorize', (c) => {
    const asked = c.req.query();
    if (asked.client_id !== clientId || asked.redirect_uri !== redirectUri)
      return c.text('Unknown client', 400);
    const code = randomUUID();
    grants.set(code, { ...asked, person: { sub: randomUUID(), ...issuer.person } });
    return c.redirect(`${redirectUri}?${new URLSearchParams({ code, state: asked.state })}`);
  });

  app.post('/token', async (c) => {
    const form = await c.req.parseBody();
    const grant = grants.get(form.code);
    grants.delete(form.code);
    const client = decodeURIComponent(atob(c.req.header('authorization').replace('Basic ', '')));
    const challenge = createHash('sha256').update(String(form.code_verifier)).digest('base64url');
    if (client !== `${clientId}:${clientSecret}`) return c.json({ error: 'invalid_client' }, 401);
    if (challenge !== grant?.code_challenge || form.redirect_uri !== redirectUri) {
      return c.json({ error: 'invalid_grant' }, 400);
    }

    const iat = Math.floor(Date.now() / 1000);
    const claims = {
      iss: issuer.url,
      aud: clientId,
      sub: grant.person.sub,
      nonce: grant.nonce,
      iat,
      exp: iat + 60,
    };
    const signed = `${encode({ alg: 'RS256' })}.${encode(claims)}`;
    const accessToken = randomUUID();
    people.set(`Bearer ${accessToken}`, grant.person);
    return c.json({
      token_type: 'Bearer',
      access_token: accessToken,
      id_token: `${signed}.${sign('sha256', Buffer.from(signed), privateKey).toString('base64url')}`,
    });
  });
  app.get('/userinfo', (c) => c.json(people.get(c.req.header('authorization'))));

  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
  await once(server, 'listening');
  issuer.url = `http://127.0.0.1:${server.address().port}`;
  return issuer;
}
