// C4.5's options and constants. src/trees/c45 says what each is for.

export const WEIGHT_SLACK = 1e-6;
export const TOLERANCE = 1e-6;
export const AVERAGE_SLACK = 1e-3;
export const SIDE_SHARE = 0.1;
export const MAX_SIDE_WEIGHT = 25.0;
export const MANY_LABELS_PER_ROW = 0.3;
export const SIMPLICITY_BONUS = 0.1 + 1e-6;
export const COLLAPSE_SLACK = 1e-3;

@unmanaged
export class Rules {
  minLeaf: f64;
  binary: bool;
  mdl: bool;
  actualThresholds: bool;
  mergeClose: bool;
}

export const rules = changetype<Rules>(memory.data(offsetof<Rules>(), 8));

export function setRules(minLeaf: f64, binary: bool, mdl: bool, actualThresholds: bool, mergeClose: bool): void {
  rules.minLeaf = minLeaf;
  rules.binary = binary;
  rules.mdl = mdl;
  rules.actualThresholds = actualThresholds;
  rules.mergeClose = mergeClose;
}
