import { HTTPException } from 'hono/http-exception';

/** Ends the request, from however deep, with this JSON reply. */
export function refuseWith(status: 400 | 401 | 403 | 404 | 409 | 500, body: unknown): never {
  throw new HTTPException(status, { res: Response.json(body, { status }) });
}
