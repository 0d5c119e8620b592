import { z } from 'zod';
import type { Hint } from '../domain/hints.ts';

export interface Delivery {
  readonly query: URLSearchParams;
  readonly headers: Headers;
  /** Exactly as it arrived. */
  readonly body: Uint8Array;
  readonly receivedAt: number;
}

/** A null hint is a genuine event that names no record. A refusal never quotes the request. */
export type Reading = { readonly hint: Hint | null } | { readonly refusal: string };

/** How a platform's webhook is verified and read. */
export interface Webhook {
  readonly method: 'GET' | 'POST';
  readonly isSigned: boolean;
  /** Where a user pastes the address. */
  readonly help: string;
  /** `signingSecret` is empty unless it is signed. */
  read(delivery: Delivery, signingSecret: string): Reading;
}

/** Bounds what a caller can have stored. */
export const hintId = z.string().min(1).max(200);
