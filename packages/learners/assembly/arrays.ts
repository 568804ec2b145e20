// In a kernel an array is its address.

export function at<Value>(array: usize, index: i32): Value {
  return load<Value>(array + <usize>index * sizeof<Value>());
}

export function put<Value>(array: usize, index: i32, value: Value): void {
  store<Value>(array + <usize>index * sizeof<Value>(), value);
}

/** One of the records that lie side by side from `first` on. */
export function nth<Record>(first: Record, index: i32): Record {
  return changetype<Record>(changetype<usize>(first) + <usize>index * offsetof<Record>());
}
