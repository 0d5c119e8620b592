import { createContext, use, useCallback, useState, type ReactNode } from 'react';

interface OfferedKey {
  readonly key: string;
  readonly run: () => void;
}

/** Gives the function that withdraws the offer. */
type Offer = (offered: OfferedKey) => () => void;

const OfferContext = createContext<Offer | null>(null);
const OfferedContext = createContext<readonly OfferedKey[]>([]);

/** Knows which bare keys the screen answers now, so that the palette and the menu can run them too. */
export function OfferedKeys({ children }: { readonly children: ReactNode }): ReactNode {
  const [all, setAll] = useState<readonly OfferedKey[]>([]);
  const offer = useCallback<Offer>((offered) => {
    setAll((others) => [...others, offered]);
    return () => setAll((others) => others.filter((other) => other !== offered));
  }, []);
  return (
    <OfferContext value={offer}>
      <OfferedContext value={all}>{children}</OfferedContext>
    </OfferContext>
  );
}

export function useOffer(): Offer | null {
  return use(OfferContext);
}

export function useOfferedKeys(): readonly OfferedKey[] {
  return use(OfferedContext);
}
