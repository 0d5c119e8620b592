import { z } from 'zod';
import type { HttpClient } from '../http/client.ts';
import { reasonIn } from '../http/reasons.ts';
import { refusal, type JsonObject } from '../wire-values.ts';

const resultShape = z.union([
  z.object({
    successful: z.boolean(),
    id: z.string().nullish(),
    data: z.object({ id: z.string().nullish() }).nullish(),
    warnings: z.array(z.unknown()).nullish(),
  }),
  // Older servers answer with the record itself.
  z.object({ id: z.string(), successful: z.undefined().optional() }).transform(({ id }) => ({
    id,
    successful: true,
    data: null,
    warnings: null,
  })),
]);

/** Sends one operation, since a batch may not be atomic. Gives the record's id if the reply has it. */
export async function perform(http: HttpClient, operation: JsonObject): Promise<string | null> {
  const request = { method: 'POST', path: '/tickets/multi', body: [operation] } as const;
  const [result] = await http.write({ ...request, mayRefuseIn200: true }, z.tuple([resultShape]));
  if (result.successful) return result.data?.id ?? result.id ?? null;
  throw refusal(`Comind.work refused this. ${reasonIn(result.warnings) || 'It gave no reason.'}`);
}

/** Marks HTML, which would otherwise be read as Markdown. */
export const HTML_MARK = '<!-- html -->';
