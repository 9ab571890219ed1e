import { Hono } from 'hono';
import { authenticateKey } from '@/lib/auth/api-keys';
import { newId } from '@/lib/core/ids';
import { toAppError } from '@/lib/operation/execute';
import { readBearerToken, readJsonObject } from '../request-input';
import { errorResponse } from '../responses';

export const MCP_PATH = '/api/mcp';

export const mcpApi = new Hono();

mcpApi.post(MCP_PATH, async ({ req }) => {
  const { environment, actor } = await authenticateKey(readBearerToken(req));
  const message = await readJsonObject(req);
  // Loaded on first use, since most installations never see an agent.
  const { answerAgent } = await import('./server');
  return answerAgent({ environment, actor: { ...actor, viaAgent: true } }, req.raw, message);
});

// The server never speaks first, so there is no stream to open.
mcpApi.all(MCP_PATH, () => new Response(null, { status: 405, headers: { allow: 'POST' } }));

mcpApi.onError((error) => {
  const requestId = newId('req');
  return errorResponse(toAppError(error, requestId), requestId);
});
