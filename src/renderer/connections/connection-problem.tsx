import type { ReactNode } from 'react';
import type { ErrorCode, Problem } from '../../domain/errors.ts';
import { Notice } from '../ui/notice.tsx';

const TITLES: Readonly<Partial<Record<ErrorCode, string>>> = {
  unauthorized: 'The credentials were refused',
  forbidden: 'This account lacks access',
  blocked: 'Something blocks the way to the platform',
  'wrong-address': 'That address is not right',
  unreachable: 'The server cannot be reached',
  timeout: 'The server is not answering',
  certificate: 'The server is not trusted',
  'captive-portal': 'This network wants a sign-in',
};

/** A failed credentials check. The engine's message gives the cause and the way forward. */
export function ConnectionProblem({ problem }: { readonly problem: Problem }): ReactNode {
  return (
    <Notice tone="danger" title={TITLES[problem.code]}>
      {problem.message}
    </Notice>
  );
}
