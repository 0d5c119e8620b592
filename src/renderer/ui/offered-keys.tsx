import {
  createContext,
  use,
  useCallback,
  useEffect,
  useEffectEvent,
  useState,
  type ReactNode,
} from 'react';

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

/** `key` is a command's bare key, or its id if it has no keys. */
export function useOffer(key: string, run: () => void, isOn = true): void {
  const offer = use(OfferContext);
  const onCommand = useEffectEvent(run);
  useEffect(
    () => (isOn ? offer?.({ key, run: () => onCommand() }) : undefined),
    [offer, key, isOn],
  );
}

export function useOfferedKeys(): readonly OfferedKey[] {
  return use(OfferedContext);
}
