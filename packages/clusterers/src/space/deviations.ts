import { copyPoint, type Points } from "./points.ts";

/** Per numeric axis, the sample standard deviation of the members' known coordinates; 0 if they weigh 1 or less. */
export function deviationsOf(points: Points, isMember: (point: number) => boolean): Float64Array {
  const { numericCount } = points.space;
  const [known, means, squares] = Array.from({ length: 3 }, () => new Float64Array(numericCount));
  const coordinates = new Float64Array(points.width);
  for (let point = 0; point < points.count; point++) {
    if (!isMember(point)) continue;
    copyPoint(points, point, coordinates);
    const weight = points.weights[point];
    for (let axis = 0; axis < numericCount; axis++) {
      const gap = coordinates[axis] - means[axis];
      if (Number.isNaN(gap)) continue;
      known[axis] += weight;
      means[axis] += gap * (weight / known[axis]);
      squares[axis] += weight * gap * (coordinates[axis] - means[axis]);
    }
  }
  return squares.map((sum, axis) => (known[axis] > 1 ? Math.sqrt(Math.max(0, sum) / (known[axis] - 1)) : 0));
}
