// What the kernel imports from JavaScript. This file's name is the name of the import module.

/** A random whole number below `bound`. */
export declare function draw(bound: i32): i32;
export declare function checkAbort(): void;
