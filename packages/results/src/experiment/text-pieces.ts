const PIECE_LENGTH = 32 * 1024;

/** Texts as the bytes of a file, a few at a time. Joined first, short lines would take ten times their length. */
export function* textPieces(texts: Iterable<string>): Generator<Uint8Array> {
  let piece = "";
  for (const text of texts) {
    piece += text;
    if (piece.length < PIECE_LENGTH) continue;
    yield Buffer.from(piece);
    piece = "";
  }
  yield Buffer.from(piece);
}
