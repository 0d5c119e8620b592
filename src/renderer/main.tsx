import '@fontsource-variable/inter/index.css';
import './styles/tokens.css';
import './styles/base.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { HashRouter } from 'react-router';
import { createQueryClient } from './client/query-client.ts';
import { App } from './shell/app.tsx';
import { OfferedKeys } from './ui/offered-keys.tsx';
import { Toasts } from './ui/toasts.tsx';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no root element.');

// The router would get there too, but only after drawing the shell once around nothing.
if (location.hash === '') history.replaceState(null, '', '#/today');

createRoot(root).render(
  <StrictMode>
    <QueryClientProvider client={createQueryClient()}>
      <HashRouter>
        <Toasts>
          <OfferedKeys>
            <App />
          </OfferedKeys>
        </Toasts>
      </HashRouter>
    </QueryClientProvider>
  </StrictMode>,
);
