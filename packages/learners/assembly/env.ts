// What the kernel imports from JavaScript. This file's name is the name of the import module.

/** The address of so many new bytes, which are not zeroed. */
export declare function reserve(bytes: f64): usize;
