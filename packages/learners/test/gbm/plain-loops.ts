// The reference for assembly/gbm.ts.

export const plainLoops = {
  space: {
    floats: (length) => new Float64Array(length),
    wholes: (length) => new Int32Array(length),
    bytes: (length) => new Uint8Array(length),
  },
  addRows(histogram, rows, { starts, entries }, { gradients, hessians }, sign) {
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        histogram[entries[entry]] += sign * gradients[row];
        histogram[entries[entry] + 1] += sign * hessians[row];
        histogram[entries[entry] + 2] += sign;
      }
    }
  },
  subtract(histogram, part) {
    for (let slot = 0; slot < histogram.length; slot++) histogram[slot] -= part[slot];
  },
  part(rows, bins, goesLeft, spare) {
    let kept = 0;
    // Each row is written to both sides and one of them advances, since a branch here could not be predicted.
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      rows[kept] = row;
      spare[at - kept] = row;
      kept += goesLeft[bins[row]];
    }
    rows.set(spare.subarray(0, rows.length - kept), kept);
    return kept;
  },
  trim(rows, { gradients, hessians }, share, steering, following) {
    let influence = 0;
    for (let at = 0; at < rows.length; at++) influence += Math.abs(gradients[rows[at]]) + hessians[rows[at]];
    const least = (share * influence) / rows.length;
    let kept = 0;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      steering[kept] = row;
      following[at - kept] = row;
      kept += Number(Math.abs(gradients[row]) + hessians[row] >= least);
    }
    return kept;
  },
};
