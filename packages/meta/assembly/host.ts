// How the kernel hands its findings to src/characteristics/kernel.ts.

export declare function report(name: string, value: f64): void;
/** `names` are set apart by spaces. */
export declare function inapplicable(names: string, reason: string): void;
/** The reason for all the measures that are not reported. */
export declare function giveUp(reason: string): void;
/** `input` is a position in the sample. */
export declare function reportAttribute(name: string, input: i32, value: f64): void;
/** A kind of measure could use only so many of the rows or columns. */
export declare function reportPart(kind: string, used: i32, all: i32): void;
