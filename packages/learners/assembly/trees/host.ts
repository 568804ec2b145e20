// What the kernel imports from JavaScript. This file's name is the name of the import module.

/** A random whole number below `bound`. */
export declare function draw(bound: i32): i32;
/** A stored row's value of a numeric attribute. */
export declare function numberAt(attribute: i32, row: i32): f64;
/** The errors to expect of a leaf that gets `errors` of `weight` training rows wrong. */
export declare function estimateErrors(weight: f64, errors: f64): f64;
export declare function checkAbort(): void;
/** It throws. */
export declare function outOfRoom(): void;
