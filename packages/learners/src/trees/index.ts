export { c45 } from "./c45/c45.ts";
export { cart } from "./cart/cart.ts";
export { extraTrees } from "./forest/extra-trees.ts";
export { forest } from "./forest/forest.ts";
export { randomtree } from "./forest/random-tree.ts";
export { reptree } from "./reptree.ts";
