import type { ReactNode } from 'react';
import type { ErrorCode, Problem } from '../../domain/errors.ts';
import { Notice } from '../ui/notice.tsx';

const ADVICE: Readonly<Partial<Record<ErrorCode, readonly [title: string, next: string]>>> = {
  unauthorized: ['The credentials were refused', 'Copy each one afresh, then try again.'],
  forbidden: ['This account lacks access', 'Ask your administrator for API access.'],
  'wrong-address': ['That address is not right', 'Correct the address, then try again.'],
  unreachable: ['The server cannot be reached', 'Try again once you are online or on your VPN.'],
  timeout: ['The server is not answering', 'Wait a moment, then try again.'],
  certificate: ['The server is not trusted', 'Check the address, or ask your administrator.'],
  'captive-portal': ['This network wants a sign-in', 'Sign in with your browser, then try again.'],
};

/** A failed credentials check, with a way forward. */
export function ConnectionProblem({ problem }: { readonly problem: Problem }): ReactNode {
  const [title, next] = ADVICE[problem.code] ?? [];
  return (
    <Notice tone="danger" title={title}>
      <span>{problem.message}</span>
      {next && <span>{next}</span>}
    </Notice>
  );
}
