import { Briefcase, Building, Heart, Package, Truck, Wrench, type LucideIcon } from 'lucide-react';
import type { Pack } from '../../domain/packs/format.ts';

const ICONS = {
  package: Package,
  briefcase: Briefcase,
  truck: Truck,
  heart: Heart,
  wrench: Wrench,
  building: Building,
};

export function packIcon({ icon = 'package' }: Pick<Pack, 'icon'>): { icon: LucideIcon } {
  return { icon: ICONS[icon] };
}
